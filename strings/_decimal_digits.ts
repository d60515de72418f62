// Rounds a double to decimal digits, half to even on its exact binary value.
// The fast paths give up near a tie, where the exact expansion decides.

import { padLeft } from "./_format_padding.ts";
import { POWERS_OF_TEN } from "./_powers_of_ten.ts";

/** `toExponential` takes no more digits after the point than this. */
const MAX_NATIVE_PRECISION = 100;

let bits: DataView | undefined;

/** The numbers below 1,000 as they are, and then with three digits each. */
let groups: string[] | undefined;

/**
 * The digits of a safe integer from 0. A table is faster than the platform's
 * conversion, which keeps each result in a cache and so burdens the collector.
 */
export function decimalOf(value: number): string {
  if (value >= 1e9) return `${value}`;
  const table = groups ??= Array.from(
    { length: 2000 },
    (_, i) => `${i}`.slice(i < 1000 ? 0 : 1),
  );
  let rest = value | 0;
  if (rest < 1000) return table[rest];
  let digits = table[1000 + rest % 1000];
  if ((rest = rest / 1000 | 0) >= 1000) {
    digits = table[1000 + rest % 1000] + digits;
    rest = rest / 1000 | 0;
  }
  return table[rest] + digits;
}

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

/** `value * scale` rounded to an integer, or -1 if only the exact digits can tell. */
export function roundScaled(value: number, scale: number): number {
  const scaled = value * scale;
  const floor = Math.floor(scaled);
  // Below 2^51 each half is a double, so rounding the product can land on a
  // half but never cross one.
  return scaled < 2 ** 51 && scaled - floor !== 0.5
    ? floor + +(scaled - floor > 0.5)
    : -1;
}

/** `value`, finite and not negative, with `precision` digits after the point. */
export function fixedDigits(value: number, precision: number): string {
  if (precision < POWERS_OF_TEN.length) {
    const scale = POWERS_OF_TEN[precision];
    const rounded = roundScaled(value, scale);
    if (rounded >= 0) {
      if (precision === 0) return decimalOf(rounded);
      const whole = Math.floor(rounded / scale);
      return decimalOf(whole) + "." +
        padLeft(decimalOf(rounded - whole * scale), precision, "0");
    }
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
  if (count <= MAX_NATIVE_PRECISION) {
    // The platform rounds exactly but breaks ties upwards, and only a 5 in the
    // next place can be a tie.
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
