// The argument checks that words, bit sets and bit streams share. `kind` is
// "word" or "set".

import { describe } from "../internal/describe.ts";
import {
  checkNumeric,
  checkObject,
  checkSize,
  checkType,
  wrongType,
} from "../internal/guards.ts";
import type { BitOrderOptions } from "./bit_order_options.ts";

function extent(width: number, kind: string): string {
  const article = width === 8 ? "an" : "a";
  return `${article} ${width}-bit ${kind} has ${
    width === 0 ? "no bits" : `bits 0 to ${width - 1}`
  }`;
}

function badBit(n: unknown, width: number, verb: string, kind: string): Error {
  return typeof n === "number"
    ? new RangeError(`Cannot ${verb} bit ${n}: ${extent(width, kind)}`)
    : wrongType(`${verb} a bit`, "its number", "a number", n);
}

function badRange(
  start: number,
  count: number,
  width: number,
  verb: string,
  kind: string,
): Error {
  checkType(start, "number", `${verb} a range`, "start");
  checkType(count, "number", `${verb} a range`, "count");
  return new RangeError(
    `Cannot ${verb} ${count} bits from bit ${start}: ${extent(width, kind)}`,
  );
}

/** Requires the number of one of `width` bits. */
export function checkBit(
  n: number,
  width: number,
  verb: string,
  kind = "word",
): void {
  if (!(typeof n === "number" && n >>> 0 === n && n < width)) {
    throw badBit(n, width, verb, kind);
  }
}

/** Requires a range that lies within `width` bits. */
export function checkRange(
  start: number,
  count: number,
  width: number,
  verb: string,
  kind = "word",
): void {
  if (
    !(Number.isInteger(start) && Number.isInteger(count) && start >= 0 &&
      count >= 0 && start + count <= width)
  ) {
    throw badRange(start, count, width, verb, kind);
  }
}

/** The error for a value that is not a word from 0 to `max`. */
export function badWord(
  w: unknown,
  width: number,
  max: number | bigint,
): Error {
  const action = `use ${describe(w)} as a u${width}`;
  return typeof w === typeof max
    ? new RangeError(`Cannot ${action}: it must be an integer from 0 to ${max}`)
    : new TypeError(`Cannot ${action}: it must be a ${typeof max}`);
}

/** Requires an integer of any size, for wrapping to a width. */
export function checkWrappable(value: number | bigint): void {
  checkNumeric(value, "wrap to a word", "the value");
  if (typeof value === "number" && !Number.isInteger(value)) {
    throw new RangeError(
      `Cannot wrap ${value} to a word: it is not an integer`,
    );
  }
}

/** Returns `count` if it can be the distance of a shift or a rotation. */
export function shiftCount(count: number): number {
  checkSize(count, "shift", "count");
  return count;
}

/** The number of the highest set bit, given `fls`. Zero has none. */
export function topBit(fls: number, action: string): number {
  if (fls === 0) {
    throw new RangeError(
      `Cannot ${action}: the word must be at least 1, got 0`,
    );
  }
  return fls - 1;
}

/** The exponent of the least power of two from `w` on, which must fit. */
export function ceilExponent(
  w: number | bigint,
  fls: number,
  isPow2: boolean,
  width: number,
): number {
  const exponent = topBit(fls, "round up to a power of two") + (isPow2 ? 0 : 1);
  if (exponent === width) {
    throw new RangeError(
      `Cannot round ${w} up to a power of two: a u${width} ends below 2^${width}`,
    );
  }
  return exponent;
}

/** Checks `options`, and tells whether they ask for the order "lsb". */
export function isLsbFirst(options: BitOrderOptions, action: string): boolean {
  checkObject(options, action, "options");
  const { order = "msb" } = options;
  if (order !== "msb" && order !== "lsb") {
    throw wrongType(action, "order", '"msb" or "lsb"', order);
  }
  return order === "lsb";
}
