/**
 * A set of small integers, stored as one bit each.
 *
 * @module
 */

import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { EndOfDataError } from "../internal/end_of_data_error.ts";
import {
  checkAttached,
  checkBytes,
  checkInteger,
  checkIterable,
  checkLimit,
  checkSize,
  checkType,
  wrongType,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectItems,
} from "../internal/inspect.ts";
import { checkRoom } from "../internal/max_items.ts";
import { tagClass } from "../internal/tag_class.ts";
import { checkBit, checkRange } from "./_bit_checks.ts";
import {
  anyCombined,
  BitIterator,
  BitStorage,
  changeRange,
  combine,
  copyWords,
  countBoth,
  MAX_BITS,
  newBitWords,
  nextBit,
  type Operator,
  previousBit,
  selectBit,
  wordsFromBytes,
  wordsToBytes,
} from "./_bit_set/mod.ts";

/**
 * A fixed number of bits, up to 2^32. Methods that change it return it.
 *
 * Sets of different lengths combine as if the shorter went on with clear bits;
 * a call that would have to set a bit past the length throws. Iteration gives
 * the set bits in order, and sees changes made through the set while it runs.
 *
 * | Members | Time, for n bits |
 * | --- | --- |
 * | `test`, `set`, `clear`, `toggle` | O(1) |
 * | The `…Range` members but `keepRange` | O(count / 32) |
 * | `nextSet`, `nextClear`, `previousSet` | O(distance / 32) |
 * | Iteration, `forEach`, `toArray` | O(n / 32 + set bits) |
 * | The others | O(n / 32) |
 *
 * @example
 * ```ts
 * import { BitSet } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * const free = new BitSet(64).setRange(8, 4).clear(9);
 * assertEquals(free.toArray(), [8, 10, 11]);
 * assertEquals(free.countAnd(BitSet.from([10, 20])), 1);
 * ```
 */
export class BitSet implements Iterable<number> {
  static {
    tagClass(this, "BitSet");
  }

  #bits: BitStorage;

  /** Makes a set of `length` clear bits. */
  constructor(length: number) {
    checkInteger(length, 0, MAX_BITS, "make a bit set", "length");
    this.#bits = new BitStorage(newBitWords(length), length, false);
    compareByContents(this);
  }

  /** A set with the given bits set. By default it ends after the highest. */
  static from(indices: Iterable<number>, length?: number): BitSet {
    checkIterable(indices, "make a bit set", "indices");
    const set = new BitSet(length === undefined ? 0 : length);
    let end = 0;
    for (const n of indices) {
      if (length === undefined) {
        checkBit(n, MAX_BITS, "set", "set");
        end = Math.max(end, n + 1);
        if (end > set.length) {
          set.resize(Math.min(Math.max(end, 2 * set.length), MAX_BITS));
        }
      }
      set.set(n);
    }
    return length === undefined && end < set.length
      ? set.resize(end).clone()
      : set;
  }

  /**
   * A set with a copy of the first `length` bits of `bytes`, by default all. Bit 0
   * is the lowest of byte 0, as in Java's `BitSet` and Arrow's bitmaps. Too few
   * bytes are an `EndOfDataError`; to add clear bits, `resize` the result.
   */
  static fromBytes(bytes: Uint8Array, length?: number): BitSet {
    checkBytes(bytes, "make a bit set", "bytes");
    if (length === undefined) length = 8 * bytes.length;
    if (Number.isInteger(length) && length > 8 * bytes.length) {
      throw new EndOfDataError(
        `Cannot make a set of ${length} bits: the bytes hold ${
          8 * bytes.length
        }`,
      );
    }
    const set = new BitSet(length);
    wordsFromBytes(set.#bits.words, bytes, length);
    return set;
  }

  /**
   * A set that uses `words` as its storage, with no copy, where bit n is bit
   * `n % 32` of word `n / 32`. Bits past `length` are neither read nor written.
   * Over a `Heap` block the vector kernels run in place; wrap again after its
   * memory grows.
   */
  static wrap(words: Uint32Array, length?: number): BitSet {
    if (
      !ArrayBuffer.isView(words) || words[Symbol.toStringTag] !== "Uint32Array"
    ) {
      throw wrongType("wrap a bit set", "words", "a Uint32Array", words);
    }
    checkAttached(words, "wrap a bit set", "words");
    if (length === undefined) length = 32 * words.length;
    checkInteger(
      length,
      0,
      Math.min(32 * words.length, MAX_BITS),
      "wrap a bit set",
      "length",
    );
    const set = new BitSet(0);
    // A view of fixed length reads as detached if its buffer shrinks.
    const view = new Uint32Array(words.buffer, words.byteOffset, words.length);
    set.#bits = new BitStorage(view, length, true);
    return set;
  }

  /** The number of bits, set or clear. */
  get length(): number {
    return this.#bits.length;
  }

  /** Whether bit `n` is set. */
  test(n: number): boolean {
    checkBit(n, this.length, "test", "set");
    return (this.#bits.live()[n >>> 5] & 1 << n) !== 0;
  }

  /** Whether any bit of a range is set. */
  testRange(start: number, count: number): boolean {
    checkRange(start, count, this.length, "test", "set");
    return nextBit(this.#bits.live(), start, start + count, 0) >= 0;
  }

  /** Whether any bit of `mask` is set. Unlike `intersects`, the mask must fit. */
  testAny(mask: BitSet): boolean {
    return this.intersects(this.#fitting(mask));
  }

  /** Whether every bit of `mask`, which must fit within the length, is set. */
  testAll(mask: BitSet): boolean {
    return this.#fitting(mask).isSubsetOf(this);
  }

  /** Sets bit `n`. */
  set(n: number): this {
    checkBit(n, this.length, "set", "set");
    this.#bits.writable()[n >>> 5] |= 1 << n;
    return this;
  }

  /** Clears bit `n`. */
  clear(n: number): this {
    checkBit(n, this.length, "clear", "set");
    this.#bits.writable()[n >>> 5] &= ~(1 << n);
    return this;
  }

  /** Flips bit `n`. */
  toggle(n: number): this {
    checkBit(n, this.length, "toggle", "set");
    this.#bits.writable()[n >>> 5] ^= 1 << n;
    return this;
  }

  /** Sets `count` bits from `start`. */
  setRange(start: number, count: number): this {
    return this.#changeRange(start, count, "or", "set");
  }

  /** Clears `count` bits from `start`. */
  clearRange(start: number, count: number): this {
    return this.#changeRange(start, count, "andNot", "clear");
  }

  /** Flips `count` bits from `start`. */
  toggleRange(start: number, count: number): this {
    return this.#changeRange(start, count, "xor", "toggle");
  }

  /** Clears everything but `count` bits from `start`. */
  keepRange(start: number, count: number): this {
    checkRange(start, count, this.length, "keep", "set");
    return this.clearRange(0, start).clearRange(
      start + count,
      this.length - start - count,
    );
  }

  /** Keeps only the bits that are also set in `other`. */
  and(other: BitSet): this {
    const common = this.#commonLength(other);
    return this.#combine(other, "and").clearRange(common, this.length - common);
  }

  /** Sets the bits that are set in `other`. */
  or(other: BitSet): this {
    return this.#combine(this.#fitting(other), "or");
  }

  /** Flips the bits that are set in `other`. */
  xor(other: BitSet): this {
    return this.#combine(this.#fitting(other), "xor");
  }

  /** Clears the bits that are set in `other`. */
  andNot(other: BitSet): this {
    return this.#combine(other, "andNot");
  }

  /** Flips every bit. */
  not(): this {
    return this.toggleRange(0, this.length);
  }

  /** Sets the bits of `mask` if `on`, and otherwise clears them. */
  assign(mask: BitSet, on: boolean): this {
    checkType(on, "boolean", "assign bits", "on");
    return on ? this.or(mask) : this.andNot(mask);
  }

  /** Takes the bits of `mask` from `source`. */
  overwrite(source: BitSet, mask: BitSet): this {
    const taken = this.#fitting(mask).clone().and(source);
    return this.andNot(mask).or(taken);
  }

  /** Takes the two's complement, with bit 0 as the least significant. */
  negate(): this {
    const above = this.nextSet() + 1;
    return above === 0 ? this : this.toggleRange(above, this.length - above);
  }

  /** The number of set bits. */
  count(): number {
    return this.rank(this.length);
  }

  /** The number of bits set in both sets. */
  countAnd(other: BitSet): number {
    const common = this.#commonLength(other);
    return countBoth(this.#bits.live(), other.#bits.live(), common);
  }

  /** The number of bits set in either set. */
  countOr(other: BitSet): number {
    return this.count() - this.countAnd(other) + other.count();
  }

  /** Whether any bit is set in both sets. */
  intersects(other: BitSet): boolean {
    return this.#any(other, "and");
  }

  /** Whether every set bit is set in `other` too. */
  isSubsetOf(other: BitSet): boolean {
    return !this.#any(other, "andNot") && this.nextSet(other.length) < 0;
  }

  /** Whether `other` has the same length and the same bits. */
  equals(other: BitSet): boolean {
    return !this.#any(other, "xor") && this.length === other.length;
  }

  /** The first set bit at or after `from`, or -1. */
  nextSet(from: number = 0): number {
    checkLimit(from, 0, "find a bit", "from");
    return nextBit(this.#bits.live(), from, this.length, 0);
  }

  /** The first clear bit at or after `from`, or -1. */
  nextClear(from: number = 0): number {
    checkLimit(from, 0, "find a bit", "from");
    return nextBit(this.#bits.live(), from, this.length, -1);
  }

  /** The last set bit at or before `from`, by default the end, or -1. */
  previousSet(from: number = Infinity): number {
    checkLimit(from, 0, "find a bit", "from");
    return previousBit(this.#bits.live(), Math.min(from + 1, this.length));
  }

  /** The number of set bits before bit `n`, which may be the length. */
  rank(n: number): number {
    checkInteger(n, 0, this.length, "rank a bit", "its number");
    const words = this.#bits.live();
    return countBoth(words, words, n);
  }

  /** The set bit that has `rank` set bits before it, or -1. */
  select(rank: number): number {
    checkSize(rank, "select a bit", "rank");
    return selectBit(this.#bits.live(), this.length, rank);
  }

  /**
   * Sets the length; new bits are clear. A wrapped set cannot outgrow its
   * array.
   */
  resize(length: number): this {
    checkInteger(length, 0, MAX_BITS, "resize a bit set", "length");
    this.#bits.resize(length);
    return this;
  }

  /** A copy with storage of its own. */
  clone(): BitSet {
    const copy = new BitSet(this.length);
    copyWords(copy.#bits.words, this.#bits.live());
    return copy;
  }

  /** Calls `fn` with the number of each set bit. */
  forEach(fn: (n: number) => void): void {
    checkType(fn, "function", "iterate", "the callback");
    const bits = new BitIterator(this.#bits);
    for (let n; (n = bits.nextNumber()) >= 0;) fn(n);
  }

  /** The numbers of the set bits. */
  toArray(): number[] {
    const count = this.count();
    checkRoom(count, "list the set bits");
    const bits = new BitIterator(this.#bits);
    const list = [];
    for (let i = 0; i < count; i++) list.push(bits.nextNumber());
    return list;
  }

  /**
   * A copy of the bits in the order of `fromBytes`, with the last byte padded with
   * zeros. Unlike Java's `toByteArray`, it keeps zero bytes at the end.
   */
  toBytes(): Uint8Array<ArrayBuffer> {
    return wordsToBytes(this.#bits.live(), this.length);
  }

  /** As `toArray`, for `JSON.stringify`. */
  toJSON(): number[] {
    return this.toArray();
  }

  /** The numbers of the set bits, with iterator helpers wherever a `Set` has them. */
  values(): IteratorObject<number, undefined> {
    return new BitIterator(this.#bits);
  }

  /** Yields the number of each set bit. */
  [Symbol.iterator](): IterableIterator<number> {
    return new BitIterator(this.#bits);
  }

  /** @ignore */
  [CONTENTS](): unknown {
    return { length: this.length, bytes: this.toBytes() };
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    return `${
      inspectItems(this, this.count(), this, args)
    } of ${this.length} bits`;
  }

  #changeRange(
    start: number,
    count: number,
    operator: Operator,
    verb: string,
  ): this {
    checkRange(start, count, this.length, verb, "set");
    changeRange(this.#bits.writable(), start, start + count, operator);
    return this;
  }

  /** The length that both sets have. */
  #commonLength(other: BitSet): number {
    if (!(other instanceof BitSet)) {
      throw wrongType("combine bit sets", "the other", "a BitSet", other);
    }
    return Math.min(this.length, other.length);
  }

  /** Returns `other`, which must have no set bit past this set's length. */
  #fitting(other: BitSet): BitSet {
    const common = this.#commonLength(other);
    const beyond = other.nextSet(common);
    if (beyond >= 0) {
      checkBit(beyond, this.length, "use the other set's", "set");
    }
    return other;
  }

  #combine(other: BitSet, operator: Operator): this {
    const common = this.#commonLength(other);
    combine(
      this.#bits.writable(),
      other.#bits.apartFrom(this.#bits),
      common,
      operator,
    );
    return this;
  }

  #any(other: BitSet, operator: Operator): boolean {
    const common = this.#commonLength(other);
    return anyCombined(this.#bits.live(), other.#bits.live(), common, operator);
  }
}
