// Rounds a decimal of 16 to 20 digits, as JavaScript and `%.17g` print them. Its
// significand is too long for one double, so it is held as the sum of two.
// Making a string for `Number` instead takes about twice as long.

/** The most digits after the first 15. */
export const MAX_TAIL_LENGTH = 5;

/** Far more than the relative error of the correction, which is below 2^-51. */
const MARGIN = 2 ** -40;

/**
 * The double nearest to (`head` × `scale` + `tail`) / `divisor`, or `undefined`
 * if that lies too near a tie to tell. All four are exact integers: `head` below
 * 10^15, `tail` below `scale`, and `scale` at most 10^5.
 */
export function roundQuotient(
  head: number,
  scale: number,
  tail: number,
  divisor: number,
): number | undefined {
  // The dividend is exactly `high + low`.
  const high = head * scale;
  const low = productError(head, scale) + tail;
  // The remainder of a rounded quotient is itself a double, so this is exact.
  const quotient = high / divisor;
  const remainder = high - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + low) / divisor;
  // The true value lies between these two sums, so it rounds as both of them do.
  const value = quotient + correction * (1 - MARGIN);
  return value === quotient + correction * (1 + MARGIN) ? value : undefined;
}

/** The exact product of `a` and `b`, less the rounded one (Dekker's algorithm). */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** `x` rounded to 26 significant bits (Veltkamp's split). */
function upperHalf(x: number): number {
  const scaled = x * (2 ** 27 + 1);
  return scaled - (scaled - x);
}
