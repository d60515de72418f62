// An Aho-Corasick automaton of the reversed needles, which reads a window backwards.
// After each byte its state names the longest needle that starts there, which is all
// that a leftmost-longest search needs. Read forwards, it would name needles by their
// ends, and have to go back after each match: with `a` and `aaa…ab`, a long way.
//
// A state is a suffix of some needle. States are numbered breadth first, so those
// that ordinary text reaches come first. They have a row in the table of transitions.
// The rest have only their children and a failure link, so a large set's memory does
// not grow with its alphabet. The table is stored by columns, which puts the most
// used entries side by side in the cache.

import type { NeedleList } from "./needle_list.ts";

/** The most entries in the table, of four bytes each. */
const MAX_TABLE = 1_000_000;

/** Lists the longest needle at each position of a window. */
export class Automaton {
  /** What the last scan found, from right to left: a position, then its needle. */
  readonly hits: number[] = [];
  /** Those in the window's left half, until they can follow the others. */
  readonly #leftHits: number[] = [];
  readonly #longest: number;
  /** The next state, or its complement if that has a needle or has no row. */
  readonly #table: Int32Array;
  readonly #rows: number;
  /** Where each byte's column starts. The bytes that no needle has share the first. */
  readonly #columns = new Int32Array(256);
  /** By state: its first byte, which leads to it from its parent. */
  readonly #labels: Uint8Array;
  /** Its first child. The last comes just before the next state's first. */
  readonly #children: Int32Array;
  /** Its longest proper prefix that is a state too. */
  readonly #failures: Int32Array;
  /** The longest needle that it starts with, or -1. */
  readonly #needles: Int32Array;

  constructor(list: NeedleList) {
    const most = list.bytes.length + 1;
    this.#longest = list.longest;
    this.#labels = new Uint8Array(most);
    this.#children = new Int32Array(most + 1);
    this.#failures = new Int32Array(most);
    this.#needles = new Int32Array(most).fill(-1);
    const states = this.#addStates(list);
    const alphabet = alphabetOf(list.bytes);
    const width = alphabet.length + 1;
    const rows = this.#rows = Math.min(states, MAX_TABLE / width | 0);
    const columns = this.#columns;
    alphabet.forEach((byte, i) => {
      columns[byte] = columns[list.otherCase(byte)] = (i + 1) * rows;
    });
    this.#table = new Int32Array(width * rows);
    for (let state = 0; state < states; state++) this.#link(state);
  }

  /**
   * Fills `hits` for the positions from `start` up to `stop`, and gives its length.
   *
   * Each step waits for the load of the one before, so it reads the window's two
   * halves side by side, which is 1.7 times as fast. Each sets out from as far to its
   * right as a needle can reach.
   */
  scan(haystack: Uint8Array, start: number, stop: number): number {
    const { hits } = this;
    const leftHits = this.#leftHits;
    const table = this.#table;
    const columns = this.#columns;
    const needles = this.#needles;
    const reach = this.#longest - 1;
    const end = Math.min(stop + reach, haystack.length);
    const half = Math.max(end - start - reach, 0) >> 1;
    let size = 0;
    let leftSize = 0;
    for (let at = end - half, left = 0, right = 0; at > start;) {
      if (left < this.#rows && right < this.#rows) {
        do {
          left = table[left + columns[haystack[--at]] | 0];
          right = table[right + columns[haystack[at + half]] | 0];
        } while ((left | right) >= 0 && at > start);
        left ^= left >> 31;
        right ^= right >> 31;
      } else {
        left = this.#next(left, haystack[--at]);
        right = this.#next(right, haystack[at + half]);
      }
      if (needles[left] >= 0 && at < start + half) {
        leftHits[leftSize++] = at;
        leftHits[leftSize++] = needles[left];
      }
      if (needles[right] >= 0 && at + half < stop) {
        hits[size++] = at + half;
        hits[size++] = needles[right];
      }
    }
    for (let i = 0; i < leftSize; i++) hits[size++] = leftHits[i];
    return size;
  }

  /** The state that `byte` leads to. */
  #next(state: number, byte: number): number {
    const children = this.#children;
    const columns = this.#columns;
    const column = columns[byte];
    for (; state >= this.#rows; state = this.#failures[state]) {
      for (let child = children[state]; child < children[state + 1]; child++) {
        if (columns[this.#labels[child]] === column) return child;
      }
    }
    const entry = this.#table[column + state];
    return entry < 0 ? ~entry : entry;
  }

  /**
   * Makes the states breadth first, and gives their number. Each that awaits its turn
   * has a linked list of the needles that go on from it, and then shares them out
   * among its children.
   */
  #addStates({ bytes, starts, lengths }: NeedleList): number {
    const needles = this.#needles;
    const children = this.#children;
    // A state has no children before its turn, so its list starts in their place.
    const heads = children.fill(-1);
    const links = new Int32Array(starts.length).map((_, i) => i - 1);
    const latestChild = new Int32Array(256);
    heads[0] = starts.length - 1;
    let count = 1;
    for (let state = 0, depth = 0, levelEnd = 0; state < count; state++) {
      if (state === levelEnd) {
        depth++;
        levelEnd = count;
      }
      let needle = heads[state];
      children[state] = count;
      while (needle >= 0) {
        const next = links[needle];
        const offset = lengths[needle] - depth;
        const byte = bytes[starts[needle] + offset];
        if (latestChild[byte] < children[state]) {
          this.#labels[latestChild[byte] = count++] = byte;
        }
        const child = latestChild[byte];
        if (offset > 0) {
          links[needle] = heads[child];
          heads[child] = needle;
        } else if (needles[child] < 0 || needle < needles[child]) {
          needles[child] = needle;
        }
        needle = next;
      }
    }
    return children[count] = count;
  }

  /** Fills in a state's row and its children's failure links, from earlier states. */
  #link(state: number): void {
    const table = this.#table;
    const children = this.#children;
    const failures = this.#failures;
    const needles = this.#needles;
    const rows = this.#rows;
    const failure = failures[state];
    for (
      let column = 0;
      state < rows && column < table.length;
      column += rows
    ) {
      table[column + state] = table[column + failure];
    }
    for (let child = children[state]; child < children[state + 1]; child++) {
      const byte = this.#labels[child];
      if (state > 0) failures[child] = this.#next(failure, byte);
      if (needles[child] < 0) needles[child] = needles[failures[child]];
      if (state >= rows) continue;
      const isPlain = child < rows && needles[child] < 0;
      table[this.#columns[byte] + state] = isPlain ? child : ~child;
    }
  }
}

/** Each value that occurs in `bytes`, once. */
function alphabetOf(bytes: Uint8Array): number[] {
  const seen = new Uint8Array(256);
  const alphabet = [];
  for (let i = 0; i < bytes.length; i++) {
    if (seen[bytes[i]] === 0) alphabet.push(bytes[i]);
    seen[bytes[i]] = 1;
  }
  return alphabet;
}
