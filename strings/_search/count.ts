import { Matches } from "./matches.ts";
import type { Pattern } from "./pattern.ts";
import { chooseStrategy, VECTOR } from "./strategy.ts";
import { BLOCK, countInBlocks } from "./vector.ts";

/**
 * The number of matches that do not overlap. Listing the positions of
 * a byte, such as a line feed, would take five times as long as counting them.
 */
export function countMatches(pattern: Pattern, haystack: Uint8Array): number {
  if (pattern.needle.length !== 1 || pattern.ignoreCase) {
    return new Matches(pattern, haystack).count(Infinity);
  }
  const { length } = haystack;
  const byte = pattern.needle[0];
  const vector = chooseStrategy(haystack, length, 1, VECTOR) === VECTOR;
  let total = vector ? countInBlocks(haystack, byte) : 0;
  for (let at = vector ? length - length % BLOCK : 0; at < length; at++) {
    if (haystack[at] === byte) total++;
  }
  return total;
}
