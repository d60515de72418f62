// Rounds a double to decimal digits, half to even on its exact binary value.
// The fast paths give up near a tie, where the exact expansion decides. Without
// the scaling in `roundScaled`, `%.2f` takes ten times as long and `%g` twice.

import { POWERS_OF_TEN } from "../_powers_of_ten.ts";
import { DECIMAL } from "./integer_digits.ts";

/** `toExponential` takes no more digits after the point than this. */
const MAX_NATIVE_PRECISION = 100;

/** The most significant digits that `roundScaled` can give. */
const MAX_SCALED_DIGITS = 15;

let bits: DataView | undefined;

/** A finite value that is not negative, as `significand` × 2^`exponent`. */
export function decompose(
  value: number,
): { significand: bigint; exponent: number } {
  bits ??= new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, value);
  const biased = bits.getUint16(0) >>> 4;
  const fraction = BigInt.asUintN(52, bits.getBigUint64(0));
  return biased === 0
    ? { significand: fraction, exponent: -1074 }
    : { significand: fraction | 1n << 52n, exponent: biased - 1075 };
}

/** Every digit of `value`, and how many of them come after the point. */
function expand(value: number): { digits: string; places: number } {
  const { significand, exponent } = decompose(value);
  return exponent >= 0
    ? { digits: String(significand << BigInt(exponent)), places: 0 }
    : {
      digits: String(significand * 5n ** BigInt(-exponent)),
      places: -exponent,
    };
}

/** Rounds away the last `count` digits, or appends zeros if it is negative. */
function dropDigits(digits: string, count: number): string {
  if (count <= 0) return digits + "0".repeat(-count);
  const padded = digits.padStart(count + 1, "0");
  const kept = BigInt(padded.slice(0, -count));
  const dropped = padded.slice(-count);
  const half = "5".padEnd(count, "0");
  const up = dropped > half || (dropped === half && kept % 2n === 1n);
  return String(up ? kept + 1n : kept);
}

/** `value` × 10^`power` rounded to an integer, or -1 if only the exact digits can tell. */
function roundScaled(value: number, power: number): number {
  if (Math.abs(power) >= POWERS_OF_TEN.length) return -1;
  const scaled = power < 0
    ? value / POWERS_OF_TEN[-power]
    : value * POWERS_OF_TEN[power];
  const floor = Math.floor(scaled);
  // Below 2^51 each half is a double, so rounding the scaled value can land on a
  // half but never cross one.
  return scaled < 2 ** 51 && scaled - floor !== 0.5
    ? floor + +(scaled - floor > 0.5)
    : -1;
}

/** `value`, finite and not negative, with `precision` digits after the point. */
export function fixedDigits(value: number, precision: number): string {
  const scaled = roundScaled(value, precision);
  if (scaled >= 0) {
    if (precision === 0) return DECIMAL.digits(scaled, 1);
    const scale = POWERS_OF_TEN[precision];
    const whole = Math.floor(scaled / scale);
    return DECIMAL.digits(whole, 1) + "." +
      DECIMAL.digits(scaled - whole * scale, precision);
  }
  const { digits, places } = expand(value);
  const rounded = dropDigits(digits, places - precision).padStart(
    precision + 1,
    "0",
  );
  return precision === 0
    ? rounded
    : `${rounded.slice(0, -precision)}.${rounded.slice(-precision)}`;
}

/** The first `count` significant digits, and the power of ten of the first. */
export function significantDigits(
  value: number,
  count: number,
): { digits: string; exponent: number } {
  if (value === 0) return { digits: "0".repeat(count), exponent: 0 };
  if (count <= MAX_SCALED_DIGITS) {
    const exponent = Math.floor(Math.log10(value));
    const scaled = roundScaled(value, count - 1 - exponent);
    // Within these bounds, the logarithm was not off by one and nothing carried.
    if (scaled > POWERS_OF_TEN[count - 1] && scaled < POWERS_OF_TEN[count]) {
      return { digits: DECIMAL.digits(scaled, count), exponent };
    }
  }
  if (count <= MAX_NATIVE_PRECISION) {
    // The platform rounds exactly but breaks ties upwards, and only a 5 in the
    // next place can be a tie. The expansion would take `%.17g` twice as long.
    const longer = value.toExponential(count);
    if (longer[count + 1] !== "5") {
      const text = value.toExponential(count - 1);
      const mark = text.indexOf("e");
      return {
        digits: text[0] + text.slice(2, mark),
        exponent: Number(text.slice(mark + 1)),
      };
    }
  }
  const { digits, places } = expand(value);
  const rounded = dropDigits(digits, digits.length - count);
  const carry = rounded.length - count;
  return {
    digits: rounded.slice(0, count),
    exponent: digits.length - places - 1 + carry,
  };
}
