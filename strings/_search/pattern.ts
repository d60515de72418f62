import { ByteSet } from "./byte_set.ts";
import { COMPARED_LENGTH, Probes } from "./probes.ts";
import type { Filter } from "./vector.ts";

/** What is sought. It holds no state of a search, so many can share it. */
export interface Pattern<Set extends SetOfNeedles = SetOfNeedles> {
  /** A lone needle, which must not change while the pattern is in use. */
  readonly needle: Uint8Array;
  /** Whether the lone needle's case is ignored. */
  readonly ignoreCase: boolean;
  /** Or several needles. */
  readonly set: Set | undefined;
  /**
   * Starts a search for those, unless they are all single bytes. With `overlap`, a
   * match may start inside the one before it.
   */
  readonly search: ((overlap: boolean) => BatchSearch) | undefined;
  /** The length of the shortest needle. */
  readonly length: number;
  readonly filter: Filter;
  /** Whether the kernel's candidates are all matches, and all of that length. */
  readonly exact: boolean;
}

/** What the engine needs of several needles. ../_needles provides it. */
export interface SetOfNeedles {
  /** The length of the longest. */
  readonly longest: number;
  /** For each byte, the needle that it is, if it starts no longer one; or else -1. */
  readonly byByte: readonly number[];
}

/** Finds the matches of several needles, a batch at a time. */
export interface BatchSearch {
  /** The length of each needle. */
  readonly lengths: readonly number[];
  /** For each of `size` matches, its position counted from `base`, then its needle. */
  readonly batch: Int32Array;
  readonly base: number;
  readonly size: number;
  /** Prepares for a search from `start`, in any haystack. */
  restart(start: number): void;
  /**
   * Makes a batch of the first matches from `at` up to `stop`, and gives where to go
   * on. Read its first match before any other code runs.
   */
  fill(haystack: Uint8Array, at: number, stop: number): number;
}

/** The method by which a `Finder` gives its pattern to code that does not load it. */
export const PATTERN: unique symbol = /* @__PURE__ */ Symbol("pattern");

const NO_NEEDLE = /* @__PURE__ */ new Uint8Array(0);

const bytePatterns: Pattern<never>[] = [];

/** The pattern of one byte value. */
export function bytePattern(byte: number): Pattern<never> {
  return bytePatterns[byte] ??= {
    ...setPattern<never>(new ByteSet([byte], 0), 1),
    needle: Uint8Array.of(byte),
  };
}

/** The pattern of one needle. */
export function patternOf(
  needle: Uint8Array,
  ignoreCase: boolean,
): Pattern<never> {
  const { length } = needle;
  if (length === 1 && !ignoreCase) return bytePattern(needle[0]);
  const filter = new Probes(needle, ignoreCase);
  const exact = length <= COMPARED_LENGTH;
  return {
    needle,
    ignoreCase,
    set: undefined,
    search: undefined,
    length,
    filter,
    exact,
  };
}

/** The pattern of several needles. Single bytes need `set` only to say which matched. */
export function setPattern<Set extends SetOfNeedles>(
  filter: ByteSet,
  length: number,
  set?: Set,
  search?: Pattern["search"],
): Pattern<Set> {
  const exact = search === undefined;
  return {
    needle: NO_NEEDLE,
    ignoreCase: false,
    set,
    search,
    length,
    filter,
    exact,
  };
}
