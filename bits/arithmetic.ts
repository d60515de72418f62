/**
 * Minimum, maximum, absolute value and clamping, for numbers and bigints alike.
 *
 * @module
 */

import { checkNumeric, wrongType } from "../internal/guards.ts";

/** `number` for any number, and `bigint` for any bigint. */
export type Widened<T extends number | bigint> = T extends number ? number
  : bigint;

/**
 * The lesser of two numbers or two bigints. As in `Math.min`, NaN gives NaN.
 *
 * @example
 * ```ts
 * import { min } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(min(3n, 2n), 2n);
 * ```
 */
export function min<T extends number | bigint>(
  a: T,
  b: Widened<T>,
): Widened<T> {
  checkPair(a, b, "take a minimum");
  return (typeof a === "number"
    ? Math.min(a, b as number)
    : a < b
    ? a
    : b) as Widened<T>;
}

/**
 * The greater of two numbers or two bigints. As in `Math.max`, NaN gives NaN.
 *
 * @example
 * ```ts
 * import { max } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(max(3n, 2n), 3n);
 * ```
 */
export function max<T extends number | bigint>(
  a: T,
  b: Widened<T>,
): Widened<T> {
  checkPair(a, b, "take a maximum");
  return (typeof a === "number"
    ? Math.max(a, b as number)
    : a > b
    ? a
    : b) as Widened<T>;
}

/**
 * The absolute value of a number or a bigint.
 *
 * @example
 * ```ts
 * import { abs } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(abs(-7n), 7n);
 * ```
 */
export function abs<T extends number | bigint>(value: T): Widened<T> {
  checkNumeric(value, "take an absolute value", "the value");
  return (typeof value === "number"
    ? Math.abs(value)
    : value < 0
    ? -value
    : value) as Widened<T>;
}

/**
 * The distance between two numbers or two bigints.
 *
 * @example
 * ```ts
 * import { absDiff } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(absDiff(2, 9), 7);
 * ```
 */
export function absDiff<T extends number | bigint>(
  a: T,
  b: Widened<T>,
): Widened<T> {
  checkPair(a, b, "take a difference");
  return abs((a as number) - (b as number)) as Widened<T>;
}

/**
 * Limits `value` to the range from `low` to `high`, which must be in order. NaN
 * gives NaN.
 *
 * @example
 * ```ts
 * import { clamp } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(clamp(300, 0, 255), 255);
 * ```
 */
export function clamp<T extends number | bigint>(
  value: T,
  low: Widened<T>,
  high: Widened<T>,
): Widened<T> {
  checkPair(value, low, "clamp");
  checkPair(value, high, "clamp");
  if (!(low <= high)) {
    throw new RangeError(
      `Cannot clamp: the bounds ${low} and ${high} are not in order`,
    );
  }
  return (value < low ? low : value > high ? high : value) as Widened<T>;
}

function checkPair(a: number | bigint, b: unknown, action: string): void {
  checkNumeric(a, action, "the first value");
  if (typeof a !== typeof b) {
    throw wrongType(action, "each value", `a ${typeof a} like the first`, b);
  }
}
