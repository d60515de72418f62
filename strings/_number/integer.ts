// Reads an integer as `strtoll` does, at any size.

import { checkInteger, checkLimit } from "../../internal/guards.ts";
import {
  digitValue,
  followsMinus,
  lowerAt,
  parseAction,
  skipSpaceAndSign,
} from "./syntax.ts";

/** The default for the most digits that are turned into a bigint. */
export const MAX_DIGITS = 100_000;

/** An integer as written. */
export interface IntegerText {
  /** The digits run from `start` to `end`, which is 0 if there are none. */
  readonly start: number;
  readonly end: number;
  readonly base: number;
  readonly negative: boolean;
  /** The magnitude, which is exact if it is a safe integer. */
  readonly magnitude: number;
}

/** Reads the longest integer at the start of `bytes`, as `strtoll` does. */
export function readInteger(bytes: Uint8Array, base: number): IntegerText {
  if (base !== 0) {
    checkInteger(base, 2, 36, "parse an integer", "base, unless it is 0,");
  }
  let start = skipSpaceAndSign(bytes);
  const negative = followsMinus(bytes, start);
  if (base !== 10 && digitValue(bytes, start) === 0) {
    const letter = lowerAt(bytes, start + 1);
    const prefixBase = letter === 0x78 ? 16 : letter === 0x62 ? 2 : 0;
    if (
      (base === 0 || base === prefixBase) &&
      digitValue(bytes, start + 2) < prefixBase
    ) {
      base = prefixBase;
      start += 2;
    }
    base ||= 8;
  }
  base ||= 10;
  let end = start;
  let magnitude = 0;
  for (let digit; (digit = digitValue(bytes, end)) < base; end++) {
    magnitude = magnitude * base + digit;
  }
  return { start, end: end === start ? 0 : end, base, negative, magnitude };
}

/** The exact value of an integer that `readInteger` found in `bytes`. */
export function bigIntOf(
  bytes: Uint8Array,
  text: IntegerText,
  maxDigits: number,
): bigint {
  checkLimit(maxDigits, 1, "parse an integer", "maxDigits");
  const digits = text.end - text.start;
  if (digits > maxDigits) {
    throw new RangeError(
      `Cannot ${
        parseAction(bytes, "an integer")
      }: it has ${digits} digits, and maxDigits is ${maxDigits}`,
    );
  }
  const magnitude = Number.isSafeInteger(text.magnitude)
    ? BigInt(text.magnitude)
    : combineDigits(bytes, text);
  return text.negative ? -magnitude : magnitude;
}

/** Joins groups of digits in pairs: adding them one by one would be quadratic. */
function combineDigits(
  bytes: Uint8Array,
  { start, end, base }: IntegerText,
): bigint {
  // Ten digits of any base make a safe integer. The lowest group comes first.
  let groups = [];
  for (let stop = end; stop > start; stop -= 10) {
    let group = 0;
    for (let i = Math.max(stop - 10, start); i < stop; i++) {
      group = group * base + digitValue(bytes, i);
    }
    groups.push(BigInt(group));
  }
  for (let scale = BigInt(base) ** 10n; groups.length > 1; scale *= scale) {
    const pairs = [];
    for (let i = 0; i < groups.length; i += 2) {
      pairs.push(groups[i] + (groups[i + 1] ?? 0n) * scale);
    }
    groups = pairs;
  }
  return groups[0];
}
