/** With 32 bits to a word, this many levels reduce 2^28 units to one word. */
const LEVELS = 6;

/**
 * The set of live and cached blocks, as a bitmap with one bit for each unit.
 * Each further level has one bit for each word of the level below, set if that
 * word is not zero, so the block around any address is found in a few steps.
 */
export class BlockStarts {
  readonly #first: number;
  readonly #levels = Array.from({ length: LEVELS }, () => new Int32Array(0));
  #bottom = this.#levels[0];

  /** `first` is the lowest unit at which a block can start. */
  constructor(first: number) {
    this.#first = first;
  }

  /** Makes room for the blocks up to `end`. */
  cover(end: number): void {
    let words = (end - this.#first >>> 5) + 1;
    if (words <= this.#bottom.length) return;
    words = Math.max(words, 2 * this.#bottom.length);
    for (const [level, old] of this.#levels.entries()) {
      (this.#levels[level] = new Int32Array(words)).set(old);
      words = (words >>> 5) + 1;
    }
    this.#bottom = this.#levels[0];
  }

  has(block: number): boolean {
    const bit = block - this.#first;
    return bit >>> 5 < this.#bottom.length &&
      (this.#bottom[bit >>> 5] & 1 << bit) !== 0;
  }

  /** Adds a block that is absent, or removes one that is present. */
  toggle(block: number): void {
    let bit = block - this.#first;
    for (let level = 0; level < LEVELS; level++, bit >>>= 5) {
      const words = this.#levels[level];
      const others = words[bit >>> 5] & ~(1 << bit);
      words[bit >>> 5] ^= 1 << bit;
      if (others !== 0) return;
    }
  }

  /** The last block at or before `unit`, or 0. */
  atOrBefore(unit: number): number {
    const last = Math.min(unit - this.#first, 32 * this.#bottom.length - 1);
    const bit = this.#lastSet(0, last);
    return bit < 0 ? 0 : this.#first + bit;
  }

  /** The last set bit of a level at or before `bit`, or -1. */
  #lastSet(level: number, bit: number): number {
    if (bit < 0) return -1;
    const words = this.#levels[level];
    let index = bit >>> 5;
    let word = words[index] & -1 >>> 31 - (bit & 31);
    if (word === 0) {
      index = this.#lastSet(level + 1, index - 1);
      if (index < 0) return -1;
      word = words[index];
    }
    return 32 * index + 31 - Math.clz32(word);
  }
}
