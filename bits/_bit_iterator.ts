import { nextBit } from "./_bit_array.ts";
import { DECODE_WORDS, vectorDecode, vectorWords } from "./_bit_kernels.ts";

/** What an iterator needs to know of its set, as the set is now. */
export interface BitSource {
  /** Differs after any change to the set. */
  version: number;
  length: number;
  /** The storage, checked. */
  live(): Uint32Array;
}

const NO_BITS = /* @__PURE__ */ new Uint32Array(0);

/**
 * Walks the set bits. The kernel decodes them in batches; once the set changes
 * under the walk, the batch is dropped and each bit is looked up when it is due.
 */
export class BitIterator implements IterableIterator<number> {
  readonly #source: BitSource;
  readonly #version: number;
  #batch = NO_BITS;
  #count = 0;
  #taken = 0;
  /** The first bit that no batch or look-up has covered. */
  #from = 0;

  constructor(source: BitSource) {
    this.#source = source;
    this.#version = source.version;
  }

  /** The next set bit, or -1. */
  take(): number {
    return this.#taken < this.#count && this.#version === this.#source.version
      ? this.#batch[this.#taken++]
      : this.#refill();
  }

  /** Calls `fn` with each bit that is left. Within a batch, it keeps its place in a local. */
  drain(fn: (n: number) => void): void {
    const source = this.#source;
    const version = this.#version;
    for (let bit; (bit = this.take()) >= 0;) {
      const batch = this.#batch;
      const count = this.#count;
      let taken = this.#taken;
      fn(bit);
      while (taken < count && version === source.version) fn(batch[taken++]);
      this.#taken = taken;
    }
  }

  next(): IteratorResult<number> {
    const bit = this.take();
    // One object literal, so that engines can do without the object.
    return {
      done: bit < 0,
      value: bit < 0 ? undefined : bit,
    } as IteratorResult<number>;
  }

  [Symbol.iterator](): this {
    return this;
  }

  #refill(): number {
    const { length, version } = this.#source;
    const words = this.#source.live();
    const unchanged = version === this.#version;
    if (!unchanged && this.#count > 0) {
      this.#from = this.#batch[this.#taken - 1] + 1;
    }
    this.#count = 0;
    while (unchanged && this.#from % 32 === 0) {
      const size = vectorWords(
        Math.min(Math.floor((length - this.#from) / 32), DECODE_WORDS),
      );
      if (size === 0) break;
      const found = vectorDecode(words, this.#from / 32, size);
      this.#from += 32 * size;
      if (found.length === 0) continue;
      if (found.length > this.#batch.length) {
        this.#batch = new Uint32Array(2 * found.length);
      }
      this.#batch.set(found);
      this.#count = found.length;
      this.#taken = 1;
      return found[0];
    }
    const bit = nextBit(words, this.#from, length, 0);
    this.#from = bit < 0 ? Infinity : bit + 1;
    return bit;
  }
}
