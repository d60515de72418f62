/**
 * Testing whether a byte string ends with another.
 *
 * @module
 */

import { leftOperand, occursAt } from "./_order.ts";
import { needleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/**
 * Whether `s` ends with `suffix`.
 *
 * @example
 * ```ts
 * import { endsWith } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(endsWith("line\r\n", "\r\n"));
 * ```
 */
export function endsWith(s: BytesLike, suffix: Needle): boolean {
  return occursAtEnd(leftOperand(s), suffix, false);
}

/**
 * As {@linkcode endsWith}, with ASCII letters equal in either case.
 *
 * @example
 * ```ts
 * import { endsWithIgnoreCase } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(endsWithIgnoreCase("PHOTO.JPG", ".jpg"));
 * ```
 */
export function endsWithIgnoreCase(s: BytesLike, suffix: Needle): boolean {
  return occursAtEnd(leftOperand(s), suffix, true);
}

function occursAtEnd(
  s: Uint8Array,
  suffix: Needle,
  ignoreCase: boolean,
): boolean {
  const part = needleOf(suffix, "compare", "the suffix");
  return occursAt(s, s.length - part.length, part, ignoreCase);
}
