import { ByteSet } from "./byte_set.ts";
import { frequencies } from "./frequency.ts";
import { COMPARED_LENGTH, Probes } from "./probes.ts";
import type { Filter } from "./vector.ts";

/** What is sought. It holds no state of a search, so many can share it. */
export interface Pattern {
  /** None is empty, and none may change while the pattern is in use. */
  readonly needles: readonly Uint8Array[];
  readonly ignoreCase: boolean;
  /** The length of the shortest needle. */
  readonly length: number;
  readonly filter: Filter;
  /** Whether the kernel's candidates are all matches, and all of that length. */
  readonly exact: boolean;
}

/** The pattern of one needle. */
export function patternOf(needle: Uint8Array, ignoreCase: boolean): Pattern {
  const { length } = needle;
  const filter = length === 1 && !ignoreCase
    ? new ByteSet(needle, 0)
    : new Probes(needle, ignoreCase);
  const exact = length <= COMPARED_LENGTH;
  return { needles: [needle], ignoreCase, length, filter, exact };
}

/** The pattern of any number of needles. Where several match, the longest counts. */
export function anyOf(needles: readonly Uint8Array[]): Pattern {
  if (needles.length === 1) return patternOf(needles[0], false);
  let length = needles[0]?.length ?? 1;
  for (const needle of needles) length = Math.min(length, needle.length);
  const offset = rarestColumn(needles, Math.min(length, COMPARED_LENGTH));
  const filter = new ByteSet(needles.map((needle) => needle[offset]), offset);
  const exact = needles.every((needle) => needle.length === 1);
  return { needles, ignoreCase: false, length, filter, exact };
}

/** The offset below `end` at which the needles' bytes are rarest. */
function rarestColumn(needles: readonly Uint8Array[], end: number): number {
  let best = 0;
  let lowest = Infinity;
  for (let offset = 0; offset < end; offset++) {
    let sum = 0;
    for (const needle of needles) sum += frequencies()[needle[offset]];
    if (sum < lowest) [best, lowest] = [offset, sum];
  }
  return best;
}
