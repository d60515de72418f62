import { lowerByte } from "../../internal/ascii.ts";
import { matchLength, occursAt } from "../_order.ts";
import type { Pattern } from "./pattern.ts";
import { COMPARED_LENGTH } from "./probes.ts";

/** A long needle's first `matched` bytes are known to lie just before `end`. */
type Progress = { matched: number; end: number; borders?: Uint32Array };

/**
 * Says which needle occurs at each of a rising series of candidates, in linear time.
 * Where one lies inside a long needle's last partial match, the failure function of
 * Knuth, Morris and Pratt says what matches there without reading it again.
 */
export class Verifier {
  readonly lengths: number[];
  /** Lists of needles, longest first: a head for each first byte, then each one's link. */
  readonly lists: number[] = [];
  /** By needle. A search that starts anew empties it. */
  progress: Progress[] = [];
  readonly #pattern: Pattern;

  constructor(pattern: Pattern) {
    const { needles } = this.#pattern = pattern;
    const lengths = this.lengths = needles.map(({ length }) => length);
    if (needles.length === 1) return;
    const lists = this.lists = new Array(256 + needles.length).fill(-1);
    const order = [...needles.keys()].reverse();
    for (const which of order.sort((a, b) => lengths[a] - lengths[b])) {
      lists[256 + which] = lists[needles[which][0]];
      lists[needles[which][0]] = which;
    }
  }

  /** The index of the longest needle that occurs at `at`, or -1. */
  longestAt(haystack: Uint8Array, at: number): number {
    let which = this.lengths.length === 1 ? 0 : this.lists[haystack[at]];
    while (which >= 0 && !this.#occurs(haystack, at, which)) {
      which = this.lengths.length === 1 ? -1 : this.lists[256 + which];
    }
    return which;
  }

  #occurs(haystack: Uint8Array, at: number, which: number): boolean {
    const { needles, ignoreCase } = this.#pattern;
    const needle = needles[which];
    if (needle.length <= COMPARED_LENGTH) {
      return occursAt(haystack, at, needle, ignoreCase);
    }
    if (at + needle.length > haystack.length) return false;
    const last = this.progress[which] ??= { matched: 0, end: 0 };
    const known = Math.max(last.end - at, 0);
    if (known > 0) {
      const borders = last.borders ??= bordersOf(needle, ignoreCase);
      while (last.matched > known) last.matched = borders[last.matched - 1];
      if (last.matched < known) return false;
    }
    last.matched = matchLength(haystack, at, needle, known, ignoreCase);
    last.end = at + last.matched;
    return last.matched === needle.length;
  }
}

/** For each prefix, the length of its longest proper prefix that is also a suffix. */
function bordersOf(needle: Uint8Array, ignoreCase: boolean): Uint32Array {
  if (ignoreCase) needle = new Uint8Array(needle).map(lowerByte);
  const borders = new Uint32Array(needle.length);
  for (let i = 1, length = 0; i < needle.length; i++) {
    while (length > 0 && needle[i] !== needle[length]) {
      length = borders[length - 1];
    }
    if (needle[i] === needle[length]) length++;
    borders[i] = length;
  }
  return borders;
}
