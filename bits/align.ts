/**
 * Rounding sizes and addresses up or down to a power of two.
 *
 * @module
 */

import { checkAlignment, checkSize, checkType } from "../internal/guards.ts";
import type { Widened } from "./arithmetic.ts";

/**
 * Rounds `value` up to a multiple of `alignment`, a power of two. Numbers
 * must be safe integers from 0, and so must the result.
 *
 * @example
 * ```ts
 * import { alignUp } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(alignUp(13, 8), 16);
 * assertEquals(alignUp(2n ** 60n + 1n, 4096n), 2n ** 60n + 4096n);
 * ```
 */
export function alignUp<T extends number | bigint>(
  value: T,
  alignment: Widened<T>,
): Widened<T> {
  const down = alignDown(value, alignment) as number;
  const up = down < value ? down + (alignment as number) : down;
  if (typeof up === "number") checkSize(up, "align", "the result");
  return up as Widened<T>;
}

/**
 * Rounds `value` down to a multiple of `alignment`, a power of two.
 *
 * @example
 * ```ts
 * import { alignDown } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(alignDown(2 ** 40 + 13, 8), 2 ** 40 + 8);
 * ```
 */
export function alignDown<T extends number | bigint>(
  value: T,
  alignment: Widened<T>,
): Widened<T> {
  if (typeof value !== "bigint") {
    checkSize(value, "align", "the value");
    checkAlignment(alignment as number, "align");
    return value - value % (alignment as number) as Widened<T>;
  }
  checkType(alignment, "bigint", "align", "the alignment");
  const step = alignment as bigint;
  if (value < 0n || step <= 0n || (step & step - 1n) !== 0n) {
    throw new RangeError(
      `Cannot align ${value} to ${step}: the value must not be negative, and the alignment must be a power of two`,
    );
  }
  return (value & -step) as Widened<T>;
}
