import { nextByte, nextInSet } from "./plain.ts";
import type { Filter, SearchKernel } from "./vector.ts";

/** The filter that passes a position if the byte `reach` further on is in a set. */
export class ByteSet implements Filter {
  readonly reach: number;
  readonly #members: ArrayLike<number>;
  #rows: number[] | undefined;

  constructor(members: ArrayLike<number>, reach: number) {
    this.reach = reach;
    this.#members = members;
  }

  /** Whether it has from one to three members, which the kernel compares directly. */
  get isSmall(): boolean {
    return this.#members.length > 0 && this.#members.length <= 3;
  }

  next(haystack: Uint8Array, at: number, stop: number): number {
    const { reach } = this;
    const members = this.#members;
    const found = members.length === 1
      ? nextByte(haystack, members[0], at + reach, stop + reach)
      : nextInSet(haystack, members, at + reach, stop + reach);
    return found - reach;
  }

  scan(kernel: SearchKernel, at: number, count: number, first: number): number {
    const members = this.#members;
    const last = members.length - 1;
    at += this.reach;
    // Where nothing matches, comparing takes a third of the time of the look-ups.
    if (this.isSmall) {
      // deno-fmt-ignore
      return kernel.scanBytes(at, count, first, members[0], members[last >> 1], members[last]);
    }
    const r = this.#rows ??= rowsOf(members);
    // deno-fmt-ignore
    return kernel.scanSet(at, count, first, r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7]);
  }
}

/** The 32 rows of `scanSet`, four to a word. */
function rowsOf(members: ArrayLike<number>): number[] {
  const words = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < members.length; i++) {
    const row = members[i] >> 7 << 4 | members[i] & 15;
    words[row >> 2] |= 1 << 8 * (row & 3) + (members[i] >> 4 & 7);
  }
  return words;
}
