import { checkAttached, checkInteger } from "../../internal/guards.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import { overlaps } from "../../internal/overlaps.ts";
import { changeRange, wordsFor } from "./algorithms.ts";

/** The most bits in a set. */
export const MAX_BITS = 0x1_0000_0000;

/** Zeroed words for `length` bits. */
export function newBitWords(length: number): Uint32Array {
  // Engines keep an array of up to 64 bytes without an ArrayBuffer. That makes
  // work on small sets three times as fast on Node.
  const count = wordsFor(length);
  return count <= 16
    ? new Uint32Array(count)
    : new Uint32Array(newBytes(4 * count).buffer);
}

/** Copies as many words as `target` has room for. */
export function copyWords(target: Uint32Array, source: Uint32Array): void {
  // A subarray would give a small array a buffer of its own after all.
  target.set(
    source.length > target.length ? source.subarray(0, target.length) : source,
  );
}

/** The words of a bit set: its own, or the caller's. */
export class BitStorage {
  words: Uint32Array;
  length: number;
  /** Differs after any change made through the set. */
  version = 0;
  /** Whether the words are the caller's. */
  readonly wrapped: boolean;

  constructor(words: Uint32Array, length: number, wrapped: boolean) {
    this.words = words;
    this.length = length;
    this.wrapped = wrapped;
  }

  /** The words, for reading. Throws if their memory is gone. */
  live(): Uint32Array {
    // A detached view has no element 0, which is quicker to test than `byteLength`.
    if (this.words[0] === undefined) {
      checkAttached(this.words, "use a bit set", "its storage");
    }
    return this.words;
  }

  /** As `live`, and tells iterators that the set is changing. */
  writable(): Uint32Array {
    this.version = this.version + 1 & 0x3fffffff;
    return this.live();
  }

  /** The words, or a copy if they overlap those of another set, `target`. */
  apartFrom(target: BitStorage): Uint32Array {
    const words = this.live();
    const aliased = this !== target && this.wrapped && target.wrapped &&
      overlaps(words, target.live());
    return aliased ? words.slice() : words;
  }

  /** Sets the length. New bits are clear. */
  resize(length: number): void {
    const words = this.writable();
    const needed = wordsFor(length);
    if (this.wrapped) {
      checkInteger(
        length,
        0,
        32 * words.length,
        "resize a wrapped bit set",
        "length",
      );
    } else if (needed > words.length || needed < words.length / 4) {
      // A small step doubles the capacity, so that growing bit by bit is linear.
      const small = needed > words.length && needed <= words.length + 8;
      this.words = newBitWords(
        small
          ? Math.min(Math.max(length, 64 * words.length), MAX_BITS)
          : length,
      );
      copyWords(this.words, words);
    }
    if (length > this.length) {
      changeRange(this.words, this.length, length, "andNot");
    }
    this.length = length;
  }
}
