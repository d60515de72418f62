/**
 * Walking the lines of a byte string without copying them.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { bytePattern, Matches } from "./_search/mod.ts";
import type { BytesLike, Viewable } from "./bytes_like.ts";
import { endOfLine, LINE_FEED } from "./line_end.ts";

/**
 * Yields a view of each line, without its `\n` or `\r\n`, valid as long as `s`
 * is. A line end at the very end starts no further line. It looks ahead, so
 * change only the lines that it has given.
 *
 * @example
 * ```ts
 * import { lines, decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...lines("a\r\n\nb\n")].map(decode), ["a", "", "b"]);
 * ```
 */
export function lines<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
): IterableIterator<Uint8Array<B>>;
/** The same views of any input, in whichever kind of buffer that lies. */
export function lines(s: BytesLike): IterableIterator<Uint8Array>;
export function lines(s: BytesLike): IterableIterator<Uint8Array> {
  const bytes = bytesOf(s, "split lines", "the input");
  return linesOf(new Matches(bytePattern(LINE_FEED), bytes));
}

function* linesOf(ends: Matches): IterableIterator<Uint8Array> {
  let start = 0;
  for (let end; (end = ends.next()) >= 0; start = end + 1) {
    const bytes = ends.haystack;
    yield bytes.subarray(start, endOfLine(bytes, start, end));
  }
  if (start < ends.length) yield ends.haystack.subarray(start, ends.length);
}
