/**
 * Testing whether a byte string begins with another.
 *
 * @module
 */

import { leftOperand, occursAt } from "./_order.ts";
import { needleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/**
 * Whether `s` begins with `prefix`.
 *
 * @example
 * ```ts
 * import { startsWith } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(startsWith("%PDF-1.7", "%PDF"));
 * ```
 */
export function startsWith(s: BytesLike, prefix: Needle): boolean {
  return occursAt(
    leftOperand(s),
    0,
    needleOf(prefix, "compare", "the prefix"),
    false,
  );
}

/**
 * As {@linkcode startsWith}, with ASCII letters equal in either case.
 *
 * @example
 * ```ts
 * import { startsWithIgnoreCase } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(startsWithIgnoreCase("<!DOCTYPE html>", "<!doctype"));
 * ```
 */
export function startsWithIgnoreCase(s: BytesLike, prefix: Needle): boolean {
  return occursAt(
    leftOperand(s),
    0,
    needleOf(prefix, "compare", "the prefix"),
    true,
  );
}
