// Unchecked operations on 32 bits, which may be given signed or unsigned.

/** The number of set bits. */
export function popcount32(w: number): number {
  w = (w | 0) - (w >>> 1 & 0x55555555) | 0;
  w = (w & 0x33333333) + (w >>> 2 & 0x33333333);
  return Math.imul(w + (w >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The number of the lowest set bit, or -1 for 0. */
export function lowestBit32(w: number): number {
  return 31 - Math.clz32(w & -w);
}

/** The lowest `count` bits, from 0 to 32, as a signed integer. */
export function lowBits32(count: number): number {
  return count === 32 ? -1 : ~(-1 << count);
}

/** Yields the numbers of the set bits of a word given in two halves. */
export function* bitsOf(low: number, high: number): IterableIterator<number> {
  for (; low !== 0; low &= low - 1) yield lowestBit32(low);
  for (; high !== 0; high &= high - 1) yield 32 + lowestBit32(high);
}
