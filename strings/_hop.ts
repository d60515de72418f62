// Where the platform finds one byte at the speed of memchr, nothing beats hopping
// between the places of a needle's rarest byte, as long as they are far apart.

import { matchLength } from "./_match_length.ts";
import { nativeIndexOf, searchesNatively } from "./_native_buffer.ts";

/** The mean length from which hops pay. */
const MIN_HOP = 2048;

/** Comparing a needle costs less than a hop, which keeps the search linear. */
const MAX_NEEDLE = 256;

/** Whether to hop from `at`, for a needle of `length` bytes. */
export function isWorthHopping(
  haystack: Uint8Array,
  length: number,
  at: number,
): boolean {
  return length <= MAX_NEEDLE && haystack.length - at >= 2 * MIN_HOP &&
    searchesNatively(haystack, 1);
}

/** A position from `from` to `stop` with no match before it. */
export function hop(
  haystack: Uint8Array,
  needle: Uint8Array,
  rarest: number,
  from: number,
  stop: number,
): number {
  const { length } = needle;
  let at = from;
  for (
    let hops = 0;
    at < stop && (hops - 1) * MIN_HOP <= at - from;
    hops++, at++
  ) {
    at = nativeIndexOf(haystack, needle[rarest], at + rarest) - rarest;
    if (at < 0 || at >= stop) return stop;
    if (matchLength(haystack, at, needle, length, false) === length) break;
  }
  return at;
}
