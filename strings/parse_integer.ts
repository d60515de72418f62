/**
 * Parsing integers from bytes, with a check of their range.
 *
 * @module
 */

import { checkNumeric, checkObject } from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import {
  bigIntOf,
  checkWhole,
  MAX_DIGITS,
  parseAction,
  parseIntegerAt,
  readInteger,
} from "./_number/mod.ts";
import type { BytesLike } from "./bytes_like.ts";
import type { Scanned } from "./scanned.ts";

/** Bounds for {@linkcode parseInteger} and {@linkcode parseBigInt}. */
export interface IntegerBounds {
  /** The least value allowed. */
  min?: number | bigint;
  /** The greatest value allowed. */
  max?: number | bigint;
}

/** The limit for {@linkcode parseBigInt} and {@linkcode scanInteger}. */
export interface DigitLimit {
  /** The most digits to take, since time grows faster than they do: 100,000. */
  maxDigits?: number;
}

/**
 * Reads the integer at the start of `s` as C's `strtoll` does, without clamping:
 * white space, a sign, and digits in `base`, from 2 to 36. Base 16 allows `0x`
 * and base 2 `0b`. Base 0 goes by those prefixes, and takes `0…` as octal.
 *
 * @example
 * ```ts
 * import { scanInteger } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(scanInteger(" -0x1f;", 0), { value: -31n, end: 6 });
 * ```
 */
export function scanInteger(
  s: BytesLike,
  base: number = 10,
  options: DigitLimit = {},
): Scanned<bigint> {
  checkObject(options, "parse an integer", "options");
  const { maxDigits = MAX_DIGITS } = options;
  const bytes = borrowBytes(s, "parse an integer", "the input");
  const text = readInteger(bytes, base);
  return { value: bigIntOf(bytes, text, maxDigits), end: text.end };
}

/**
 * Parses all of `s` as a safe integer, written as for {@linkcode scanInteger}.
 * Anything else is a `SyntaxError`, and a value out of range a `RangeError`.
 *
 * @example
 * ```ts
 * import { parseInteger } from "@plinth/core/strings";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseInteger("8080", 10, { min: 1, max: 65535 }), 8080);
 * assertThrows(() => parseInteger("12px"), SyntaxError, "index 2");
 * ```
 */
export function parseInteger(
  s: BytesLike,
  base: number = 10,
  options?: IntegerBounds,
): number {
  const bytes = borrowBytes(s, "parse an integer", "the input");
  const value = parseIntegerAt(bytes, 0, bytes.length, base);
  if (options !== undefined) checkBounds(s, value, options);
  return value;
}

/**
 * As {@linkcode parseInteger}, for integers of any size.
 *
 * @example
 * ```ts
 * import { parseBigInt } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseBigInt("ffffffffffffffff", 16), 2n ** 64n - 1n);
 * ```
 */
export function parseBigInt(
  s: BytesLike,
  base: number = 10,
  options: IntegerBounds & DigitLimit = {},
): bigint {
  checkObject(options, "parse an integer", "options");
  const { maxDigits } = options;
  const bytes = borrowBytes(s, "parse an integer", "the input");
  const { value, end } = scanInteger(bytes, base, { maxDigits });
  checkWhole(bytes, end, "an integer");
  checkBounds(s, value, options);
  return value;
}

function checkBounds(
  s: BytesLike,
  value: number | bigint,
  options: IntegerBounds,
): void {
  checkObject(options, "parse an integer", "options");
  const { min = -Infinity, max = Infinity } = options;
  checkNumeric(min, "parse an integer", "min");
  checkNumeric(max, "parse an integer", "max");
  if (!(value >= min && value <= max)) {
    const bytes = borrowBytes(s, "parse an integer", "the input");
    throw new RangeError(
      `Cannot ${
        parseAction(bytes, "an integer")
      }: it must be from ${min} to ${max}`,
    );
  }
}
