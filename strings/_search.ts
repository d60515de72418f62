// Substring search: probe a few bytes at each position, and compare the whole
// needle only where they pass. Near the start, and without WebAssembly, a plain
// loop probes; further on the vector sieve does, or for a long needle the skipper.
// The bytes spent on near misses are counted, and once they outgrow the distance
// covered the search goes on with Knuth-Morris-Pratt, so it is linear on any input.

import { hop, isWorthHopping } from "./_hop.ts";
import { kmpSearch, type Visitor } from "./_kmp.ts";
import { matchLength } from "./_match_length.ts";
import { probeEnds, probeWord } from "./_plain_probes.ts";
import { chooseProbes, type Probes } from "./_probes.ts";
import { searchKernel } from "./_search_kernel.ts";
import { Sieve } from "./_sieve.ts";
import { isWorthSkipping, Skipper } from "./_skipper.ts";

/** The positions tried by each plain loop before the sieve is worth starting. */
const WORD_POSITIONS = 160;
const ENDS_POSITIONS = 96;

/**
 * As `search`, forwards and heeding case, for a needle of 4 bytes or more that
 * fits at `from`. Most such searches end within a few positions, and this is
 * small enough for engines to compile well however `search` is used.
 */
export function searchNearFirst(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  probes?: Probes,
): number {
  const { length } = needle;
  const stop = haystack.length - length + 1;
  const near = Math.min(from + 2 * WORD_POSITIONS, stop);
  let at = probeWord(haystack, needle, from, near);
  if (at === near && isWorthHopping(haystack, length, at)) {
    probes ??= chooseProbes(needle, false);
    at = hop(haystack, needle, probes.offset0, at, stop);
  }
  if (at === stop) return -1;
  return matchLength(haystack, at, needle, length, false) === length
    ? at
    : search(haystack, needle, at, 1, false, undefined, probes);
}

/**
 * Moves from position `from` by `step`, 1 or -1, and returns the first match or
 * -1. The needle is not empty, and fits at `from` if `step` is -1. `visit`, for
 * forward searches, sees each match that does not overlap an earlier one, and
 * must not search itself. `probes` saves choosing them again.
 */
export function search(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  step: number,
  ignoreCase: boolean,
  visit?: Visitor,
  probes?: Probes,
): number {
  const { length } = needle;
  const stop = step > 0 ? haystack.length - length + 1 : -1;
  const byWord = step > 0 && !ignoreCase && length >= 4;
  const plain = byWord ? WORD_POSITIONS : ENDS_POSITIONS;
  let plainStop = (stop - from) * step > 2 * plain ? from + plain * step : stop;
  let sieve: Sieve | undefined;
  let skipper: Skipper | undefined;
  let wasted = 0;
  for (let at = from; (stop - at) * step > 0;) {
    if (sieve !== undefined) at = sieve.next(at, stop, step);
    else if (skipper?.pays) at = skipper.next(at, stop);
    else if ((plainStop - at) * step > 0) {
      at = byWord
        ? probeWord(haystack, needle, at, plainStop)
        : probeEnds(haystack, needle, at, plainStop, step, ignoreCase);
      if (at === plainStop) continue;
    } else if (
      !skipper && byWord && isWorthSkipping(haystack, length, at)
    ) {
      skipper = new Skipper(haystack, needle, at);
      continue;
    } else {
      const scratch = searchKernel.scratch();
      if (scratch === undefined) plainStop = stop;
      else {
        probes ??= chooseProbes(needle, ignoreCase);
        sieve = new Sieve(
          haystack,
          byWord ? needle : undefined,
          probes,
          scratch,
        );
      }
      continue;
    }
    if (at === stop) break;
    const matched = matchLength(haystack, at, needle, length, ignoreCase);
    if (matched === length) {
      if (visit === undefined || !visit(at)) return at;
      at += length;
    } else if ((wasted += matched) > 2 * ((at - from) * step + length) + 64) {
      return kmpSearch(haystack, needle, at, step, ignoreCase, visit);
    } else at += step;
  }
  return -1;
}
