/**
 * Changing and testing the case of ASCII letters.
 *
 * @module
 */

import { dataViewOf } from "../internal/data_view_of.ts";
import { checkBytes, checkInteger } from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import type { BuildOptions, Built } from "./build_options.ts";
import type { BytesLike } from "./bytes_like.ts";
import { duplicate } from "./duplicate.ts";

const UPPER_A = 0x41;
const LOWER_A = 0x61;

/**
 * From this many bytes on, changing four at a time pays for a `DataView`. On V8
 * it doubles the speed at 1 KiB.
 */
const WORD_CASE_FROM = 128;

/**
 * A copy of `s` with A to Z in lower case. Other bytes stay, so UTF-8 is safe.
 *
 * @example
 * ```ts
 * import { decode, toLowerCase } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(toLowerCase("ÉCOLE")), "École");
 * ```
 */
export function toLowerCase<O extends BuildOptions = object>(
  s: BytesLike,
  options?: O,
): Built<O>;
/** One byte value, made lower case if it is one of A to Z. */
export function toLowerCase(byte: number): number;
export function toLowerCase(
  s: BytesLike | number,
  options?: BuildOptions,
): Uint8Array | number {
  return flipped(s, UPPER_A, options);
}

/**
 * A copy of `s` with a to z in upper case. Other bytes stay, so UTF-8 is safe.
 *
 * @example
 * ```ts
 * import { decode, toUpperCase } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(toUpperCase("école")), "éCOLE");
 * ```
 */
export function toUpperCase<O extends BuildOptions = object>(
  s: BytesLike,
  options?: O,
): Built<O>;
/** One byte value, made upper case if it is one of a to z. */
export function toUpperCase(byte: number): number;
export function toUpperCase(
  s: BytesLike | number,
  options?: BuildOptions,
): Uint8Array | number {
  return flipped(s, LOWER_A, options);
}

/**
 * Puts A to Z in lower case, and returns `bytes` itself.
 *
 * @example
 * ```ts
 * import { decode, toLowerCaseInPlace, toBytes } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(toLowerCaseInPlace(toBytes("Host"))), "host");
 * ```
 */
export function toLowerCaseInPlace<T extends Uint8Array>(bytes: T): T {
  checkBytes(bytes, "change case in place", "the input");
  flip(bytes, UPPER_A);
  return bytes;
}

/**
 * Puts a to z in upper case, and returns `bytes` itself.
 *
 * @example
 * ```ts
 * import { decode, toUpperCaseInPlace, toBytes } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(toUpperCaseInPlace(toBytes("get"))), "GET");
 * ```
 */
export function toUpperCaseInPlace<T extends Uint8Array>(bytes: T): T {
  checkBytes(bytes, "change case in place", "the input");
  flip(bytes, LOWER_A);
  return bytes;
}

/**
 * Whether a string has none of A to Z, or a byte value is one of a to z.
 *
 * @example
 * ```ts
 * import { isLowerCase } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(isLowerCase("utf-8"));
 * assert(!isLowerCase(0x38));
 * ```
 */
export function isLowerCase(s: BytesLike | number): boolean {
  return hasCase(s, LOWER_A);
}

/**
 * Whether a string has none of a to z, or a byte value is one of A to Z.
 *
 * @example
 * ```ts
 * import { isUpperCase } from "@plinth/core/strings";
 * import { assert } from "@std/assert";
 *
 * assert(isUpperCase("UTF-8"));
 * assert(isUpperCase(0x41));
 * ```
 */
export function isUpperCase(s: BytesLike | number): boolean {
  return hasCase(s, UPPER_A);
}

/** Whether `byte` is one of the 26 letters from `firstLetter`. */
function isLetter(byte: number, firstLetter: number): boolean {
  return (byte - firstLetter) >>> 0 < 26;
}

function hasCase(s: BytesLike | number, firstLetter: number): boolean {
  if (typeof s !== "number") {
    return !borrowBytes(s, "test case", "the input").some((byte) =>
      isLetter(byte, firstLetter ^ 0x20)
    );
  }
  checkInteger(s, 0, 255, "test case", "a byte");
  return isLetter(s, firstLetter);
}

function flipped(
  s: BytesLike | number,
  firstLetter: number,
  options: BuildOptions | undefined,
): Uint8Array | number {
  if (typeof s === "number") return hasCase(s, firstLetter) ? s ^ 0x20 : s;
  const copy = duplicate(borrowBytes(s, "change case", "the input"), options);
  flip(copy, firstLetter);
  return copy;
}

/** Changes the case of the 26 letters from `firstLetter`. */
function flip(bytes: Uint8Array, firstLetter: number): void {
  let i = bytes.length >= WORD_CASE_FROM ? flipWords(bytes, firstLetter) : 0;
  for (; i < bytes.length; i++) {
    if (isLetter(bytes[i], firstLetter)) bytes[i] ^= 0x20;
  }
}

function flipWords(bytes: Uint8Array, firstLetter: number): number {
  const view = dataViewOf(bytes);
  // Added to the low seven bits of a byte, these carry into its top bit from
  // the first letter on, and from just past the last letter on.
  const fromFirst = Math.imul(0x80 - firstLetter, 0x01010101);
  const pastLast = Math.imul(0x80 - firstLetter - 26, 0x01010101);
  const end = bytes.length - bytes.length % 4;
  for (let i = 0; i < end; i += 4) {
    const word = view.getInt32(i, true);
    const low = word & 0x7f7f7f7f;
    const letters = (low + fromFirst) & ~(low + pastLast) & ~word & 0x80808080;
    view.setInt32(i, word ^ letters >>> 2, true);
  }
  return end;
}
