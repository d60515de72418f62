// Reads a double as `strtod` does, rounding once, to the nearest even.

import { POWERS_OF_TEN } from "../_powers_of_ten.ts";
import { MAX_TAIL_LENGTH, roundQuotient } from "./quotient.ts";
import {
  digitValue,
  followsMinus,
  lowerAt,
  skipSign,
  skipSpaceAndSign,
} from "./syntax.ts";
import type { Scanned } from "../scanned.ts";

/**
 * No tie between two doubles has more significant digits than this, so later
 * digits matter only by not all being zero.
 */
const DECISIVE_DIGITS = 800;

/** Exponents are clamped to this, far more than any input has digits to offset. */
const EXPONENT_CAP = 1e15;

/** Reads the longest number at the start of `bytes`. */
export function readDouble(bytes: Uint8Array): Scanned<number> {
  const start = skipSpaceAndSign(bytes);
  const isHex = digitValue(bytes, start) === 0 &&
    lowerAt(bytes, start + 1) === 0x78;
  const found = (isHex ? readDigits(bytes, start + 2, 16) : undefined) ??
    readDigits(bytes, start, 10) ?? readWord(bytes, start);
  if (found === undefined) return { value: 0, end: 0 };
  if (followsMinus(bytes, start)) found.value = -found.value;
  return found;
}

/** Reads unsigned digits with an optional point and exponent, in base 10 or 16. */
function readDigits(
  bytes: Uint8Array,
  start: number,
  base: number,
): Scanned<number> | undefined {
  let at = start;
  let point = -1;
  // The first 15 significant digits, and those after them.
  let head = 0;
  let tail = 0;
  let tailLength = 0;
  for (;; at++) {
    const digit = digitValue(bytes, at);
    if (digit >= base) {
      if (point >= 0 || lowerAt(bytes, at) !== 0x2e) break;
      point = at;
    } else if (head < 1e14) head = head * base + digit;
    else {
      tail = tail * base + digit;
      tailLength++;
    }
  }
  if (at - start === (point < 0 ? 0 : 1)) return undefined;
  const places = point < 0 ? 0 : at - point - 1;
  const { value: exponent, end } = readExponent(
    bytes,
    at,
    base === 10 ? 0x65 : 0x70,
  );
  if (head === 0) return { value: 0, end };
  const power = exponent - places;
  if (base === 10) {
    const value = roundShortDecimal(head, tail, tailLength, power);
    if (value !== undefined) return { value, end };
  }
  const { digits, dropped } = decisiveDigits(bytes, start, at);
  const value = base === 10
    ? Number(`${digits}e${Math.max(-9999, Math.min(power + dropped, 9999))}`)
    : roundBinary(BigInt(`0x${digits}`), exponent + 4 * (dropped - places));
  return { value, end };
}

/** The digits times 10^`power`, if arithmetic on doubles can round that correctly. */
function roundShortDecimal(
  head: number,
  tail: number,
  tailLength: number,
  power: number,
): number | undefined {
  if (Math.abs(power) >= POWERS_OF_TEN.length) return undefined;
  const scale = POWERS_OF_TEN[Math.abs(power)];
  // Both operands are exact, so the one operation rounds correctly.
  if (tailLength === 0) return power < 0 ? head / scale : head * scale;
  return tailLength <= MAX_TAIL_LENGTH && power <= 0
    ? roundQuotient(head, POWERS_OF_TEN[tailLength], tail, scale)
    : undefined;
}

/** Reads the letter `mark`, an optional sign and digits, or else nothing. */
function readExponent(
  bytes: Uint8Array,
  at: number,
  mark: number,
): Scanned<number> {
  if (lowerAt(bytes, at) !== mark) return { value: 0, end: at };
  const start = skipSign(bytes, at + 1);
  let end = start;
  let value = 0;
  for (let digit; (digit = digitValue(bytes, end)) < 10; end++) {
    value = Math.min(value * 10 + digit, EXPONENT_CAP);
  }
  return {
    value: followsMinus(bytes, start) ? 0 - value : value,
    end: end === start ? at : end,
  };
}

/**
 * Shortens the significand to digits that round the same way. A final 1 stands
 * for any nonzero digits cut off, and `dropped` counts the places lost.
 */
function decisiveDigits(
  bytes: Uint8Array,
  start: number,
  end: number,
): { digits: string; dropped: number } {
  let digits = "";
  let dropped = 0;
  let inexact = false;
  for (let i = start; i < end; i++) {
    const byte = bytes[i];
    if (byte === 0x2e || (byte === 0x30 && digits === "")) continue;
    if (digits.length < DECISIVE_DIGITS) digits += String.fromCharCode(byte);
    else {
      dropped++;
      inexact ||= byte !== 0x30;
    }
  }
  return inexact
    ? { digits: `${digits}1`, dropped: dropped - 1 }
    : { digits, dropped };
}

/** The double nearest to `significand` × 2^`exponent`. */
function roundBinary(significand: bigint, exponent: number): number {
  const top = significand.toString(2).length + exponent;
  if (top > 1024) return Infinity;
  if (top < -1074) return 0;
  const unit = Math.max(top - 53, -1074);
  const excess = BigInt(unit - exponent);
  const rounded = excess <= 0n
    ? significand << -excess
    : significand + (1n << excess - 1n) - 1n + (significand >> excess & 1n) >>
      excess;
  // The significand's top bit, or a carry out of it, adds to the exponent field.
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, (BigInt(unit + 1074) << 52n) + rounded);
  return view.getFloat64(0);
}

/** Reads `inf`, `infinity`, `nan` or `nan(…)`, in either case. */
function readWord(bytes: Uint8Array, at: number): Scanned<number> | undefined {
  const word = ["infinity", "inf", "nan"].find((word) =>
    [...word].every((letter, i) =>
      lowerAt(bytes, at + i) === letter.charCodeAt(0)
    )
  );
  if (word === undefined) return undefined;
  const end = at + word.length;
  if (word !== "nan") return { value: Infinity, end };
  if (lowerAt(bytes, end) !== 0x28) return { value: NaN, end };
  let close = end + 1;
  while (digitValue(bytes, close) < 36 || lowerAt(bytes, close) === 0x5f) {
    close++;
  }
  return { value: NaN, end: lowerAt(bytes, close) === 0x29 ? close + 1 : end };
}
