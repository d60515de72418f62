/**
 * The interface that `u8`, `u16`, `u32` and `u64` share.
 *
 * @module
 */

/**
 * Bit operations on unsigned words of one width. Bit numbers start at 0, and a
 * range is `(start, count)`, where the count may be 0 or the whole width.
 * Nothing is changed in place. A word, bit number or range that does not fit is
 * a `RangeError`.
 */
export interface Word<T extends number | bigint> {
  /** The number of bits. */
  readonly width: number;
  /** The word with every bit set. */
  readonly max: T;
  /** Any integer wrapped to the width, as a cast in C does. */
  of(value: number | bigint): T;
  /** The word with only bit `n` set. */
  bit(n: number): T;
  /** The word with only the bits of a range set. */
  mask(start: number, count: number): T;

  /** The number of set bits. */
  popcount(w: T): number;
  /** The number of clear bits. */
  countClear(w: T): number;
  /** The clear bits above the highest set one; the width for 0. */
  leadingZeros(w: T): number;
  /** The clear bits below the lowest set one; the width for 0. */
  trailingZeros(w: T): number;
  /** The lowest set bit, counted from 1, or 0 if there is none. */
  ffs(w: T): number;
  /** The lowest clear bit, counted from 1, or 0 if there is none. */
  ffc(w: T): number;
  /** The highest set bit, counted from 1, or 0 if there is none. */
  fls(w: T): number;

  /** Whether bit `n` is set. */
  test(w: T, n: number): boolean;
  /** Whether any bit of `mask` is set. */
  testAny(w: T, mask: T): boolean;
  /** Whether every bit of `mask` is set. */
  testAll(w: T, mask: T): boolean;
  /** Whether any bit of a range is set. */
  testRange(w: T, start: number, count: number): boolean;

  /** `w` with bit `n` set. */
  set(w: T, n: number): T;
  /** `w` with bit `n` clear. */
  clear(w: T, n: number): T;
  /** `w` with bit `n` flipped. */
  toggle(w: T, n: number): T;
  /** `w` with a range set. */
  setRange(w: T, start: number, count: number): T;
  /** `w` with a range clear. */
  clearRange(w: T, start: number, count: number): T;
  /** `w` with a range flipped. */
  toggleRange(w: T, start: number, count: number): T;
  /** `w` with everything outside a range clear. */
  keepRange(w: T, start: number, count: number): T;
  /** The bits set in both. */
  and(a: T, b: T): T;
  /** The bits set in either. */
  or(a: T, b: T): T;
  /** The bits set in exactly one. */
  xor(a: T, b: T): T;
  /** The bits set in `a` and not in `b`. */
  andNot(a: T, b: T): T;
  /** `w` with every bit flipped. */
  not(w: T): T;
  /** `w` with the bits of `mask` set if `on`, and otherwise clear. */
  assign(w: T, mask: T, on: boolean): T;
  /** `w` with the bits of `mask` taken from `source`. */
  overwrite(w: T, source: T, mask: T): T;
  /** The two's complement of `w`. */
  negate(w: T): T;

  /**
   * `w` shifted left. Bits past the width are lost, so a large shift gives 0.
   */
  shiftLeft(w: T, count: number): T;
  /** `w` moved down; 0 from the width on. */
  shiftRight(w: T, count: number): T;
  /** `w` rotated up by any count from 0. */
  rotateLeft(w: T, count: number): T;
  /** `w` rotated down by any count from 0. */
  rotateRight(w: T, count: number): T;

  /** Yields the numbers of the set bits, lowest first. */
  setBits(w: T): IterableIterator<number>;
  /** Yields the numbers of the clear bits, lowest first. */
  clearBits(w: T): IterableIterator<number>;

  /** Whether exactly one bit is set. */
  isPow2(w: T): boolean;
  /** Rounds `w` down to a power of two. Zero throws. */
  floorPow2(w: T): T;
  /** Rounds `w` up to a power of two. Zero, and a result too large, throw. */
  ceilPow2(w: T): T;
  /** The base 2 logarithm, rounded down. Zero throws. */
  log2(w: T): number;
}
