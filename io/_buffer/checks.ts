// The argument checks that only a buffer needs.

import { describe } from "../../internal/describe.ts";
import { checkInteger, checkType } from "../../internal/guards.ts";

/** Requires a safe integer of either sign. */
export function checkSigned(value: number, action: string, name: string): void {
  const max = Number.MAX_SAFE_INTEGER;
  checkInteger(value, -max, max, action, name);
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
