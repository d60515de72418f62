/**
 * Testing whether two byte strings hold the same bytes.
 *
 * @module
 */

import { leftOperand, occursAt, rightOperand } from "./_order.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * Whether `a` and `b` hold the same bytes. The time taken depends on the
 * contents, so it is not for secrets.
 *
 * @example
 * ```ts
 * import { equals } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(equals(Uint8Array.of(0x68, 0x69), "hi"));
 * ```
 */
export function equals(a: BytesLike, b: BytesLike): boolean {
  return same(leftOperand(a), rightOperand(b), false);
}

/**
 * As {@linkcode equals}, with ASCII letters equal in either case.
 *
 * @example
 * ```ts
 * import { equalsIgnoreCase } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(equalsIgnoreCase("Keep-Alive", "keep-alive"));
 * ```
 */
export function equalsIgnoreCase(a: BytesLike, b: BytesLike): boolean {
  return same(leftOperand(a), rightOperand(b), true);
}

function same(a: Uint8Array, b: Uint8Array, ignoreCase: boolean): boolean {
  return a.length === b.length && occursAt(a, 0, b, ignoreCase);
}
