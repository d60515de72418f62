/**
 * Finding the first byte that belongs to a set.
 *
 * @module
 */

import { findAny } from "./_search/mod.ts";
import { haystackOf, needleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/**
 * The index of the first byte at or after `from` that is one of `bytes`, or -1.
 *
 * @example
 * ```ts
 * import { indexOfAny } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indexOfAny("key: value", "=:"), 3);
 * ```
 */
export function indexOfAny(
  haystack: BytesLike,
  bytes: Needle,
  from: number = 0,
): number {
  const text = haystackOf(haystack);
  return findAny(text, needleOf(bytes, "search", "the set of bytes"), from);
}
