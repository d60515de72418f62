import { BuiltinIterator } from "../../internal/iterator.ts";
import { nextBit } from "./algorithms.ts";
import type { BitStorage } from "./storage.ts";
import { DECODE_WORDS, vectorDecode, vectorWords } from "./vector.ts";

const NO_BITS = /* @__PURE__ */ new Uint32Array(0);

/**
 * Iterates over the set bits. The kernel lists them a batch at a time, and the
 * batch is copied out of scratch memory, since the user's code runs between bits.
 * Once the set changes, the batch is dropped and each bit is looked up in turn.
 */
export class BitIterator extends BuiltinIterator<number> {
  readonly #storage: BitStorage;
  /** The storage's version at the start. */
  readonly #version: number;
  #batch = NO_BITS;
  /** How many bits the batch holds, and how many of them have been given. */
  #count = 0;
  #taken = 0;
  /** The first bit that no batch or look-up has covered. */
  #from = 0;

  constructor(storage: BitStorage) {
    super();
    this.#storage = storage;
    this.#version = storage.version;
  }

  /** The next set bit, or -1. */
  nextNumber(): number {
    return this.#taken < this.#count && this.#version === this.#storage.version
      ? this.#batch[this.#taken++]
      : this.#refill();
  }

  next(): IteratorResult<number, undefined> {
    const bit = this.nextNumber();
    // With a single object literal, engines can avoid allocating it.
    return {
      done: bit < 0,
      value: bit < 0 ? undefined : bit,
    } as IteratorResult<number, undefined>;
  }

  /** The next set bit, when the batch is used up or out of date. */
  #refill(): number {
    const words = this.#storage.live();
    const unchanged = this.#storage.version === this.#version;
    if (!unchanged && this.#count > 0) {
      this.#from = this.#batch[this.#taken - 1] + 1;
    }
    this.#count = 0;
    if (unchanged && this.#decodeBatch(words)) return this.#batch[0];
    const bit = nextBit(words, this.#from, this.#storage.length, 0);
    this.#from = bit < 0 ? Infinity : bit + 1;
    return bit;
  }

  /** Fills the batch from the next words that have a set bit, if the kernel takes them. */
  #decodeBatch(words: Uint32Array): boolean {
    while (this.#from % 32 === 0) {
      const left = Math.floor((this.#storage.length - this.#from) / 32);
      const size = vectorWords(Math.min(left, DECODE_WORDS));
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
      return true;
    }
    return false;
  }
}
