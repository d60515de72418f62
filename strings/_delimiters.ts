// Finds the delimiters of a tokenizer, from left to right.

import { findFirst } from "./_find.ts";

/** A set of delimiters over one input. */
export interface Delimiters {
  /** The length of the delimiter last found. */
  readonly width: number;
  /**
   * The first delimiter at or after `from`, or the input's length. `from` is 0 at
   * first, and then just past the delimiter last found.
   */
  next(from: number): number;
}

/**
 * Delimiters of one byte each. They are marked 32 bytes at a time with no branch
 * on the data, since the length of a token cannot be predicted.
 */
export class ByteDelimiters implements Delimiters {
  readonly width = 1;
  readonly #bytes: Uint8Array;
  readonly #table = new Uint8Array(256);
  /** The delimiters not yet given among the 32 bytes from `base`. */
  #marks = 0;
  #base = -32;

  constructor(bytes: Uint8Array, values: number[]) {
    this.#bytes = bytes;
    for (const value of values) this.#table[value] = 1;
  }

  next(): number {
    const marks = this.#marks === 0 ? this.#mark() : this.#marks;
    if (marks === 0) return this.#bytes.length;
    this.#marks = marks & marks - 1;
    return this.#base + 31 - Math.clz32(marks & -marks);
  }

  #mark(): number {
    const bytes = this.#bytes;
    const table = this.#table;
    let marks = 0;
    while (marks === 0 && this.#base + 32 < bytes.length) {
      const base = this.#base += 32;
      let at = Math.min(base + 32, bytes.length);
      while (at - 4 >= base) {
        at -= 4;
        marks = marks << 4 | table[bytes[at + 3]] << 3 |
          table[bytes[at + 2]] << 2 | table[bytes[at + 1]] << 1 |
          table[bytes[at]];
      }
      while (at > base) marks = marks << 1 | table[bytes[--at]];
    }
    return marks;
  }
}

/** Delimiters of any length. Each is sought again only once it has been passed. */
export class StringDelimiters implements Delimiters {
  width = 0;
  readonly #bytes: Uint8Array;
  /** The longest first, each with where it next occurs. */
  readonly #sought: { needle: Uint8Array; next: number }[];

  constructor(bytes: Uint8Array, needles: Uint8Array[]) {
    this.#bytes = bytes;
    this.#sought = needles.map((needle) => ({
      needle: new Uint8Array(needle),
      next: -1,
    }))
      .sort((a, b) => b.needle.length - a.needle.length);
  }

  next(from: number): number {
    let first = this.#sought[0];
    for (const each of this.#sought) {
      if (each.next < from) {
        const index = findFirst(this.#bytes, each.needle, from, false);
        each.next = index < 0 ? this.#bytes.length : index;
      }
      if (each.next < first.next) first = each;
    }
    this.width = first.needle.length;
    return first.next;
  }
}
