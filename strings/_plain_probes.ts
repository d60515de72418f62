// The loops that find likely positions without vectors. They need no setting up,
// so they serve short haystacks and the start of long ones.

import { foldBit } from "./_probes.ts";

/** The first position from `at` up that holds the needle's first 4 bytes, or `stop`. */
export function probeWord(
  haystack: Uint8Array,
  needle: Uint8Array,
  at: number,
  stop: number,
): number {
  const wanted = needle[0] << 24 | needle[1] << 16 | needle[2] << 8 | needle[3];
  let seen = haystack[at] << 16 | haystack[at + 1] << 8 | haystack[at + 2];
  let i = at + 3;
  for (const end = stop + 3; i < end; i++) {
    if ((seen = seen << 8 | haystack[i]) === wanted) break;
  }
  return i - 3;
}

/** The first position where the needle's first and last bytes fit, or `stop`. */
export function probeEnds(
  haystack: Uint8Array,
  needle: Uint8Array,
  at: number,
  stop: number,
  step: number,
  ignoreCase: boolean,
): number {
  const offset = needle.length - 1;
  const firstFold = foldBit(needle[0], ignoreCase);
  const lastFold = foldBit(needle[offset], ignoreCase);
  const first = needle[0] | firstFold;
  const last = needle[offset] | lastFold;
  // One test for both bytes: a branch on the first alone is often mispredicted.
  while (
    at !== stop &&
    ((haystack[at] | firstFold) ^ first |
        (haystack[at + offset] | lastFold) ^ last) !== 0
  ) at += step;
  return at;
}
