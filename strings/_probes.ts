// Chooses which bytes of a needle to test first. The rarer they are in the
// haystack, the fewer positions need a full comparison. The choice rests on a
// fixed guess at frequencies, and affects speed only.

import { lowerByte } from "../internal/ascii.ts";
import { NO_WORD_FILTER, type WordFilter, wordFilter } from "./_word_filter.ts";

/** Bytes of text, source code and binary data, the most common first. */
const COMMON = " \0etaoinsrhl\xffdcu\nmfpgwy,.b\"01v-\t\r_/=2k:()'TSAIECx";

/** Probes lie this near the needle's start, so a window fits scratch memory. */
const MAX_SPAN = 32768;

/** Four tests that every match passes; see `find` in `_search.wat`. */
export interface Probes {
  readonly offset0: number;
  readonly offset1: number;
  readonly offset2: number;
  readonly offset3: number;
  readonly values: number;
  readonly folds: number;
  /** No offset is greater than this. */
  readonly reach: number;
  readonly words: WordFilter;
}

let commonness: Uint8Array | undefined;

function rankBytes(): Uint8Array {
  // In text that is not English, a few UTF-8 lead bytes make up half the data,
  // while the rest is spread over the 64 continuation bytes.
  const ranks = new Uint8Array(256).fill(20, 0x80, 0xc0).fill(60, 0xc2, 0xf1);
  for (let i = 0; i < COMMON.length; i++) {
    ranks[COMMON.charCodeAt(i)] = COMMON.length - i;
  }
  return ranks;
}

/** The bit to set in a haystack byte before it is compared with `byte`. */
export function foldBit(byte: number, ignoreCase: boolean): number {
  return ignoreCase && ((byte | 0x20) - 0x61) >>> 0 < 26 ? 0x20 : 0;
}

/** The offset of the rarest byte other than `except`, or 0 if there is none. */
function rarest(
  needle: Uint8Array,
  reach: number,
  ignoreCase: boolean,
  except: number,
): number {
  const ranks = commonness ??= rankBytes();
  let best = 0;
  let bestRank = 256;
  for (let i = 0; i <= reach; i++) {
    const byte = ignoreCase ? lowerByte(needle[i]) : needle[i];
    if (ranks[byte] < bestRank && byte !== except) {
      best = i;
      bestRank = ranks[byte];
    }
  }
  return best;
}

/** The two words, apart if they can be, that lie among the rarest bytes. */
function chooseWords(needle: Uint8Array, reach: number): WordFilter {
  const a = rarestWord(needle, reach, -2);
  return wordFilter(needle, a, rarestWord(needle, reach, a));
}

function rarestWord(needle: Uint8Array, reach: number, taken: number): number {
  const ranks = commonness ??= rankBytes();
  let best = 1;
  let bestRank = 1 << 16;
  for (let i = 1; i < reach; i++) {
    const rank = ranks[needle[i - 1]] + 2 * ranks[needle[i]] +
      ranks[needle[i + 1]] +
      256 * Math.max(2 - Math.abs(i - taken), 0);
    if (rank < bestRank) {
      best = i;
      bestRank = rank;
    }
  }
  return best;
}

/** Probes the two rarest different bytes, and the outermost of the others. */
export function chooseProbes(needle: Uint8Array, ignoreCase: boolean): Probes {
  const reach = Math.min(needle.length, MAX_SPAN) - 1;
  const offset0 = rarest(needle, reach, ignoreCase, -1);
  const first = needle[offset0] | foldBit(needle[offset0], ignoreCase);
  let offset1 = rarest(needle, reach, ignoreCase, first);
  if (offset1 === offset0) offset1 = reach;
  let offset2 = 0;
  while (offset2 < reach && (offset2 === offset0 || offset2 === offset1)) {
    offset2++;
  }
  let offset3 = reach;
  while (offset3 > 0 && (offset3 === offset0 || offset3 === offset1)) offset3--;
  const bytes = needle[offset0] | needle[offset1] << 8 | needle[offset2] << 16 |
    needle[offset3] << 24;
  let folds = 0;
  for (let shift = 0; ignoreCase && shift < 32; shift += 8) {
    folds |= foldBit(bytes >>> shift & 0xff, true) << shift;
  }
  return {
    offset0,
    offset1,
    offset2,
    offset3,
    values: bytes | folds,
    folds,
    reach,
    words: ignoreCase || reach < 3
      ? NO_WORD_FILTER
      : chooseWords(needle, reach),
  };
}
