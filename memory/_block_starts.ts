/**
 * A bit for each place where a block may start, set if a live or cached one does.
 * It lies outside the managed memory, so nothing written there can make a stray
 * address look like a block.
 */
export class BlockStarts {
  readonly #first: number;
  #bits: Int32Array = new Int32Array(0);

  /** `first` is the lowest name that a block can have. */
  constructor(first: number) {
    this.#first = first & ~31;
  }

  /** Makes room for names below `end`. */
  cover(end: number): void {
    const needed = (end - this.#first >>> 5) + 1;
    if (needed <= this.#bits.length) return;
    const bits = new Int32Array(Math.max(needed, 2 * this.#bits.length));
    bits.set(this.#bits);
    this.#bits = bits;
  }

  has(block: number): boolean {
    const index = block - this.#first >>> 5;
    return index < this.#bits.length && (this.#bits[index] & 1 << block) !== 0;
  }

  toggle(block: number): void {
    this.#bits[block - this.#first >>> 5] ^= 1 << block;
  }

  /** The last block at or before `name`, or 0. */
  atOrBefore(name: number): number {
    let index = name - this.#first >> 5;
    if (index < 0 || index >= this.#bits.length) return 0;
    let word = this.#bits[index] & -1 >>> 31 - (name & 31);
    while (word === 0 && index > 0) word = this.#bits[--index];
    return word === 0 ? 0 : this.#first + 32 * index + 31 - Math.clz32(word);
  }
}
