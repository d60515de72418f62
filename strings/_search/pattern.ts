import { ByteSet } from "./byte_set.ts";
import { COMPARED_LENGTH, frequencies, Probes } from "./probes.ts";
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

const bytePatterns: Pattern[] = [];

/** The pattern of one byte value. */
export function bytePattern(byte: number): Pattern {
  return bytePatterns[byte] ??= setPattern([byte], [Uint8Array.of(byte)]);
}

/** The pattern of a set of bytes. It needs `needles` only to say which one matched. */
export function setPattern(
  set: ArrayLike<number>,
  needles: Pattern["needles"],
): Pattern {
  const filter = new ByteSet(set, 0);
  return { needles, ignoreCase: false, length: 1, filter, exact: true };
}

/** The pattern of one needle. */
export function patternOf(needle: Uint8Array, ignoreCase: boolean): Pattern {
  const { length } = needle;
  if (length === 1 && !ignoreCase) return bytePattern(needle[0]);
  const filter = new Probes(needle, ignoreCase);
  const exact = length <= COMPARED_LENGTH;
  return { needles: [needle], ignoreCase, length, filter, exact };
}

/**
 * The pattern of any number of needles. Its filter seeks their bytes at the one
 * offset where those are rarest: in UTF-8, first bytes may be half of the text.
 */
export function anyOf(needles: readonly Uint8Array[]): Pattern {
  if (needles.length === 1) return patternOf(needles[0], false);
  const column = (offset: number) => needles.map((needle) => needle[offset]);
  const isSet = needles.every(({ length }) => length === 1);
  if (isSet) return setPattern(column(0), needles);
  const length = needles.reduce((min, n) => Math.min(min, n.length), Infinity);
  const commonness = Array.from(
    { length: Math.min(length, COMPARED_LENGTH) },
    (_, offset) => column(offset).reduce((sum, b) => sum + frequencies()[b], 0),
  );
  const offset = commonness.indexOf(Math.min(...commonness));
  const filter = new ByteSet(column(offset), offset);
  return { needles, ignoreCase: false, length, filter, exact: false };
}
