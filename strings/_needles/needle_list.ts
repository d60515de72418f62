import { lowerByte } from "../../internal/ascii.ts";
import { filledNeedleOf } from "../_search_arguments.ts";
import type { Needle } from "../bytes_like.ts";

/** The most bytes in all of a set's needles. Its tables take up to 40 times as many. */
const MAX_BYTES = 16_777_216;

/** A copy of some needles, end to end. An array for each would be slow to make. */
export class NeedleList {
  /** In lower case, if case is ignored. */
  readonly bytes: Uint8Array;
  readonly starts: number[] = [];
  readonly lengths: number[] = [];
  /** The least and the greatest length. Both are 1 in an empty list. */
  readonly shortest: number;
  readonly longest: number;
  /** For each byte, the one that stands for it in `bytes`. */
  readonly fold: Uint8Array;

  constructor(
    needles: readonly Needle[],
    ignoreCase: boolean,
    action: string,
    name: string,
  ) {
    // Measuring comes first, so that a list that is too large costs no memory.
    const bytes = this.bytes = new Uint8Array(totalSize(needles, action, name));
    const { starts, lengths } = this;
    let size = 0;
    let shortest = needles.length === 0 ? 1 : MAX_BYTES;
    let longest = 1;
    for (let i = 0; i < needles.length; i++) {
      const needle = filledNeedleOf(needles[i], action, name);
      const { length } = needle;
      bytes.set(needle, size);
      starts[i] = size;
      size += lengths[i] = length;
      shortest = Math.min(shortest, length);
      longest = Math.max(longest, length);
    }
    const fold = this.fold = foldTable(ignoreCase);
    for (let i = 0; ignoreCase && i < size; i++) bytes[i] = fold[bytes[i]];
    this.shortest = shortest;
    this.longest = longest;
  }

  /** A view of the needle of index `needle`. */
  view(needle: number): Uint8Array {
    const start = this.starts[needle];
    return this.bytes.subarray(start, start + this.lengths[needle]);
  }

  /** The other byte that `byte` of a needle matches, or else `byte` itself. */
  otherCase(byte: number): number {
    return this.fold[byte ^ 0x20] === byte ? byte ^ 0x20 : byte;
  }

  /** Whether the needle of index `needle` occurs at `at`. Of index -1, none does. */
  occursAt(haystack: Uint8Array, at: number, needle: number): boolean {
    if (needle < 0) return false;
    const length = this.lengths[needle];
    return this.mismatch(haystack, at, this.starts[needle], 0, length) ===
      length;
  }

  /**
   * Compares the haystack at `at` with the needle that begins at `start`, from the
   * offset `from` up to `to`. Gives the first offset where they differ, or `to`.
   */
  mismatch(
    haystack: Uint8Array,
    at: number,
    start: number,
    from: number,
    to: number,
  ): number {
    const { bytes, fold } = this;
    let i = from;
    while (i < to && fold[haystack[at + i]] === bytes[start + i]) i++;
    return i;
  }
}

function totalSize(
  needles: readonly Needle[],
  action: string,
  name: string,
): number {
  let size = 0;
  for (let i = 0; i < needles.length; i++) {
    size += filledNeedleOf(needles[i], action, name).length;
    if (size > MAX_BYTES) throw tooLarge(action, i + 1, size);
  }
  return size;
}

const foldTables: Uint8Array[] = [];

function foldTable(ignoreCase: boolean): Uint8Array {
  return foldTables[+ignoreCase] ??= new Uint8Array(256).map((_, byte) =>
    ignoreCase ? lowerByte(byte) : byte
  );
}

function tooLarge(action: string, count: number, size: number): RangeError {
  return new RangeError(
    `Cannot ${action}: a list may hold ${MAX_BYTES} bytes in all, but has ${size} by item ${count}`,
  );
}
