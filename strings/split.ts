/**
 * Splitting a byte string at a delimiter, into views.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { checkLimit } from "../internal/guards.ts";
import { Matches, patternOf } from "./_search/mod.ts";
import { filledNeedleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle, Viewable } from "./bytes_like.ts";

/** Each view takes about 100 bytes of heap, and running out ends the process. */
const MAX_PARTS = 16_777_216;

/**
 * Splits `s` at each `delimiter`, which must not be empty, into views that are
 * valid as long as `s` is. Empty parts are kept. With a `limit` on the number
 * of parts, the last one holds the rest. More than 2^24 parts are a `RangeError`:
 * walk so many with a `Tokenizer`.
 *
 * @example
 * ```ts
 * import { split, decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(split("a,,b", ",").map(decode), ["a", "", "b"]);
 * assertEquals(split("k=v=w", "=", 2).map(decode), ["k", "v=w"]);
 * ```
 */
export function split<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
  delimiter: Needle,
  limit?: number,
): Uint8Array<B>[];
/** The same views of any input, in whichever kind of buffer that lies. */
export function split(
  s: BytesLike,
  delimiter: Needle,
  limit?: number,
): Uint8Array[];
export function split(
  s: BytesLike,
  delimiter: Needle,
  limit: number = Infinity,
): Uint8Array[] {
  const bytes = bytesOf(s, "split", "the input");
  const needle = filledNeedleOf(delimiter, "split", "the delimiter");
  checkLimit(limit, 1, "split", "limit");
  const matches = new Matches(patternOf(needle, false), bytes);
  const ends: number[] = [];
  for (let end; ends.length < limit - 1 && (end = matches.next()) >= 0;) {
    if (ends.push(end) === MAX_PARTS) {
      throw new RangeError(
        `Cannot split: there are more than ${MAX_PARTS} parts; give a limit, or use a Tokenizer`,
      );
    }
  }
  ends.push(matches.length);
  const parts = new Array<Uint8Array>(ends.length);
  for (
    let i = 0, start = 0;
    i < ends.length;
    start = ends[i++] + matches.width
  ) {
    parts[i] = matches.haystack.subarray(start, ends[i]);
  }
  return parts;
}
