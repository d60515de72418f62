// The argument checks that only a buffer needs.

import { describe } from "../../internal/describe.ts";
import {
  badInteger,
  checkInteger,
  checkType,
  wrongType,
} from "../../internal/guards.ts";

/**
 * Requires a count to be an integer from 0. The message names `max`, the true
 * limit, but a count above that is left to the read or write, which says what is short.
 */
export function checkItemCount(
  count: number,
  max: number,
  action: string,
): void {
  if (!(Number.isInteger(count) && count >= 0)) {
    const limit = Math.min(max, Number.MAX_SAFE_INTEGER);
    throw badInteger(count, 0, limit, action, "count");
  }
}

/** Requires the size of an item: a safe integer from 1. */
export function checkItemSize(itemSize: number, action: string): void {
  checkInteger(itemSize, 1, Number.MAX_SAFE_INTEGER, action, "itemSize");
}

/** Requires a bigint that fits 64 bits. */
export function checkBig(value: bigint, signed: boolean, action: string): void {
  checkType(value, "bigint", action, "the value");
  if (
    (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) !== value
  ) {
    const range = signed ? "-2^63 to 2^63 - 1" : "0 to 2^64 - 1";
    throw new RangeError(
      `Cannot ${action}: the value must be from ${range}, got ${
        describe(value)
      }`,
    );
  }
}

/** Requires the size of an integer that is sure to be a safe one: 1 to 6 bytes. */
export function checkIntegerSize(size: number, action: string): void {
  checkInteger(size, 1, 6, action, "size");
}

/** Requires a size, and an integer that fits that many bytes. */
export function checkFits(
  value: number,
  size: number,
  signed: boolean,
  action: string,
): void {
  checkIntegerSize(size, action);
  // Two shifts are faster than `**`.
  const half = (1 << 4 * size) * (1 << 4 * size - 1);
  const min = signed ? -half : 0;
  checkInteger(value, min, min + 2 * half - 1, action, "the value");
}

/** The error for a `source` of `writeFrom` that is not a buffer other than `self`. */
export function badSource(source: unknown, self: object): TypeError {
  const action = "write from a buffer";
  return source === self
    ? new TypeError(`Cannot ${action}: the source is the buffer itself`)
    : wrongType(action, "source", "a ByteBuffer", source);
}
