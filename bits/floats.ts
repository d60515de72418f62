/**
 * The limits of 32-bit floats, and the next float above or below a number.
 *
 * @module
 */

import { checkType } from "../internal/guards.ts";
import { words } from "../internal/words.ts";

/** The greatest finite 32-bit float. */
export const FLOAT32_MAX = 3.4028234663852886e38;

/** The least positive normal 32-bit float, C's `FLT_MIN`. */
export const FLOAT32_MIN = 1.1754943508222875e-38;

/** The least positive 32-bit float, which is subnormal: C's `FLT_TRUE_MIN`. */
export const FLOAT32_TRUE_MIN = 1.401298464324817e-45;

/** The gap between 1 and the next 32-bit float. */
export const FLOAT32_EPSILON = 1.1920928955078125e-7;

/**
 * The least double greater than `value`. NaN and `Infinity` are returned
 * unchanged.
 *
 * @example
 * ```ts
 * import { nextUp } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(nextUp(1), 1 + Number.EPSILON);
 * ```
 */
export function nextUp(value: number): number {
  if (!(checked(value) < Infinity)) return value;
  if (value === 0) return Number.MIN_VALUE;
  words.setFloat64(0, value);
  words.setBigUint64(0, words.getBigUint64(0) + (value > 0 ? 1n : -1n));
  return words.getFloat64(0);
}

/**
 * The greatest double less than `value`. NaN and `-Infinity` are returned
 * unchanged.
 *
 * @example
 * ```ts
 * import { nextDown } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(nextDown(Infinity), Number.MAX_VALUE);
 * ```
 */
export function nextDown(value: number): number {
  return -nextUp(-checked(value));
}

/**
 * The least 32-bit float greater than `value`, which may be any number.
 *
 * @example
 * ```ts
 * import { nextUp32, FLOAT32_EPSILON } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(nextUp32(1), 1 + FLOAT32_EPSILON);
 * ```
 */
export function nextUp32(value: number): number {
  const nearest = Math.fround(checked(value));
  if (!(nearest <= value && nearest < Infinity)) return nearest;
  if (nearest === 0) return FLOAT32_TRUE_MIN;
  words.setFloat32(0, nearest);
  words.setUint32(0, words.getUint32(0) + (nearest > 0 ? 1 : -1));
  return words.getFloat32(0);
}

/**
 * The greatest 32-bit float less than `value`, which may be any number.
 *
 * @example
 * ```ts
 * import { nextDown32, FLOAT32_MAX } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(nextDown32(Infinity), FLOAT32_MAX);
 * ```
 */
export function nextDown32(value: number): number {
  return -nextUp32(-checked(value));
}

function checked(value: number): number {
  checkType(value, "number", "find the next float", "the value");
  return value;
}
