// Parses a range of bytes that must hold exactly one number. The caller has
// checked the range, and the indices in errors count from its start.

import { POWERS_OF_TEN } from "../_powers_of_ten.ts";
import { readDouble } from "./double.ts";
import { readInteger } from "./integer.ts";
import {
  checkWhole,
  lowerAt,
  parseAction,
  skipSpaceAndSign,
} from "./syntax.ts";

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;

/** Any number of this many decimal digits is a safe integer. */
const MAX_SHORT_DIGITS = 15;

/** The factor for a number that has no minus sign, and for one that has. */
const SIGNS = /* @__PURE__ */ Float64Array.of(1, -1);

/** 1 for a minus sign, else 0. It has no branch, since signs cannot be predicted. */
function minusCount(byte: number): number {
  return (byte ^ MINUS) - 1 >>> 31;
}

/** What `parseInteger` gives for the bytes from `start` to `end`. */
export function parseIntegerAt(
  bytes: Uint8Array,
  start: number,
  end: number,
  base: number,
): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (base === 10 && first < end && end - first <= MAX_SHORT_DIGITS) {
    let value = 0;
    let at = first;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      value = value * 10 + digit;
    }
    if (at === end) return first === start ? value : 0 - value;
  }
  return parseAnyInteger(rangeOf(bytes, start, end), base);
}

/** What `parseDouble` gives for the bytes from `start` to `end`. */
export function parseDoubleAt(
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  const signLength = minusCount(bytes[start]);
  const first = start + signLength;
  if (first < end && end - first <= MAX_SHORT_DIGITS) {
    let digits = 0;
    let places = 0;
    let at = first;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) digits = digits * 10 + (byte - ZERO);
      else if (byte === POINT && places === 0 && at + 1 < end) {
        places = end - at - 1;
      } else break;
    }
    if (at === end) {
      // Both operands are exact, so the one division rounds correctly.
      return digits / POWERS_OF_TEN[places] * SIGNS[signLength];
    }
  }
  return parseAnyDouble(rangeOf(bytes, start, end));
}

function rangeOf(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
}

function parseAnyInteger(bytes: Uint8Array, base: number): number {
  const { end, negative, magnitude } = readInteger(bytes, base);
  checkWhole(bytes, end, "an integer");
  if (magnitude > Number.MAX_SAFE_INTEGER) {
    throw new RangeError(
      `Cannot ${
        parseAction(bytes, "an integer")
      }: safe integers end at ±${Number.MAX_SAFE_INTEGER}; use parseBigInt`,
    );
  }
  return negative ? 0 - magnitude : magnitude;
}

function parseAnyDouble(bytes: Uint8Array): number {
  const { value, end } = readDouble(bytes);
  checkWhole(bytes, end, "a number");
  // An infinity that is not spelled with an "i" is an overflow.
  if (
    Math.abs(value) === Infinity &&
    lowerAt(bytes, skipSpaceAndSign(bytes)) !== 0x69
  ) {
    throw new RangeError(
      `Cannot ${
        parseAction(bytes, "a number")
      }: doubles end at ±${Number.MAX_VALUE}`,
    );
  }
  return value;
}
