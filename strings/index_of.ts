/**
 * Finding one byte string in another, from either end.
 *
 * @module
 */

import { findByte, findFirst, findLast } from "./_search/mod.ts";
import { haystackOf, needleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/**
 * The byte index of the first `needle` at or after `from`, or -1. It takes
 * linear time on any input. An empty needle matches at every index up to the
 * length.
 *
 * @example
 * ```ts
 * import { indexOf } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indexOf("añob", "b"), 4);
 * assertEquals(indexOf("a,b,c", 0x2c, 2), 3);
 * ```
 */
export function indexOf(
  haystack: BytesLike,
  needle: Needle,
  from: number = 0,
): number {
  const bytes = haystackOf(haystack);
  return typeof needle === "number" && (needle & 0xff) === needle
    ? findByte(bytes, needle, from)
    : findFirst(bytes, needleOf(needle), from, false);
}

/**
 * As {@linkcode indexOf}, with ASCII letters matching in either case.
 *
 * @example
 * ```ts
 * import { indexOfIgnoreCase } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indexOfIgnoreCase("Content-Type: text", "content-type"), 0);
 * ```
 */
export function indexOfIgnoreCase(
  haystack: BytesLike,
  needle: Needle,
  from: number = 0,
): number {
  return findFirst(haystackOf(haystack), needleOf(needle), from, true);
}

/**
 * The byte index of the last `needle` that starts at or before `from`, or -1.
 * It takes linear time on any input.
 *
 * @example
 * ```ts
 * import { lastIndexOf } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lastIndexOf("archive.tar.gz", "."), 11);
 * ```
 */
export function lastIndexOf(
  haystack: BytesLike,
  needle: Needle,
  from?: number,
): number {
  return findLast(haystackOf(haystack), needleOf(needle), from, false);
}

/**
 * Whether `needle` occurs at or after `from`.
 *
 * @example
 * ```ts
 * import { includes } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(includes("GET /index.html", ".html"));
 * ```
 */
export function includes(
  haystack: BytesLike,
  needle: Needle,
  from: number = 0,
): boolean {
  return indexOf(haystack, needle, from) >= 0;
}
