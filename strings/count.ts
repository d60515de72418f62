/**
 * Counting the occurrences of one byte string in another.
 *
 * @module
 */

import { countMatches, patternOf } from "./_search/mod.ts";
import { filledNeedleOf, haystackOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/**
 * Counts the occurrences of `needle` that do not overlap, from the left. An
 * empty needle is a `RangeError`.
 *
 * @example
 * ```ts
 * import { count } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(count("one\ntwo\n", "\n"), 2);
 * assertEquals(count("aaaaa", "aa"), 2);
 * ```
 */
export function count(haystack: BytesLike, needle: Needle): number {
  const bytes = haystackOf(haystack);
  const sought = filledNeedleOf(needle, "count", "the needle");
  return countMatches(patternOf(sought, false), bytes);
}
