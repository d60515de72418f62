import { checkType } from "../internal/guards.ts";
import {
  badWord,
  ceilExponent,
  checkBit,
  checkRange,
  checkWrappable,
  shiftCount,
  topBit,
} from "./_bit_checks.ts";
import { bitsOf, lowBits32, lowestBit32, popcount32 } from "./_int32.ts";
import type { Word } from "./word.ts";

/**
 * The operations on words of up to 32 bits. Engines inline these closures with
 * `width` and `max` as constants, so one copy serves three widths at no cost.
 */
export function numberWord(width: number): Word<number> {
  const max = lowBits32(width) >>> 0;
  const word = (w: number): number => {
    if (typeof w === "number" && (w & max) >>> 0 === w) return w | 0;
    throw badWord(w, width, max);
  };
  const bit = (n: number, verb: string): number => {
    checkBit(n, width, verb);
    return 1 << n;
  };
  const range = (start: number, count: number, verb: string): number => {
    checkRange(start, count, width, verb);
    return lowBits32(count) << start;
  };
  const fls = (w: number): number => 32 - Math.clz32(word(w));
  const isPow2 = (w: number): boolean => word(w) !== 0 && (w & w - 1) === 0;
  const rotate = (w: number, up: number): number =>
    ((w << up | (w & max) >>> width - up) & max) >>> 0;

  return Object.freeze<Word<number>>({
    width,
    max,
    of(value) {
      checkWrappable(value);
      return typeof value === "number"
        ? (value & max) >>> 0
        : Number(BigInt.asUintN(width, value));
    },
    bit: (n) => bit(n, "make") >>> 0,
    mask: (start, count) => range(start, count, "mask") >>> 0,

    popcount: (w) => popcount32(word(w)),
    countClear: (w) => width - popcount32(word(w)),
    leadingZeros: (w) => width - fls(w),
    trailingZeros: (w) => word(w) === 0 ? width : lowestBit32(w),
    ffs: (w) => lowestBit32(word(w)) + 1,
    ffc: (w) => lowestBit32(word(w) ^ max) + 1,
    fls,

    test: (w, n) => (word(w) & bit(n, "test")) !== 0,
    testAny: (w, mask) => (word(w) & word(mask)) !== 0,
    testAll: (w, mask) => (~word(w) & word(mask)) === 0,
    testRange: (w, start, count) =>
      (word(w) & range(start, count, "test")) !== 0,

    set: (w, n) => (word(w) | bit(n, "set")) >>> 0,
    clear: (w, n) => (word(w) & ~bit(n, "clear")) >>> 0,
    toggle: (w, n) => (word(w) ^ bit(n, "toggle")) >>> 0,
    setRange: (w, start, count) => (word(w) | range(start, count, "set")) >>> 0,
    clearRange: (w, start, count) =>
      (word(w) & ~range(start, count, "clear")) >>> 0,
    toggleRange: (w, start, count) =>
      (word(w) ^ range(start, count, "toggle")) >>> 0,
    keepRange: (w, start, count) =>
      (word(w) & range(start, count, "keep")) >>> 0,
    and: (a, b) => (word(a) & word(b)) >>> 0,
    or: (a, b) => (word(a) | word(b)) >>> 0,
    xor: (a, b) => (word(a) ^ word(b)) >>> 0,
    andNot: (a, b) => (word(a) & ~word(b)) >>> 0,
    not: (w) => (word(w) ^ max) >>> 0,
    assign(w, mask, on) {
      checkType(on, "boolean", "assign bits", "on");
      return (on ? word(w) | word(mask) : word(w) & ~word(mask)) >>> 0;
    },
    overwrite: (w, source, mask) =>
      ((word(w) ^ word(source)) & word(mask) ^ w) >>> 0,
    negate: (w) => (-word(w) & max) >>> 0,

    shiftLeft: (w, count) =>
      (word(w) << shiftCount(count) & (count < width ? max : 0)) >>> 0,
    shiftRight: (w, count) =>
      (word(w) >>> shiftCount(count) & (count < width ? max : 0)) >>> 0,
    rotateLeft: (w, count) => rotate(word(w), shiftCount(count) & width - 1),
    rotateRight: (w, count) => rotate(word(w), -shiftCount(count) & width - 1),

    setBits: (w) => bitsOf(word(w), 0),
    clearBits: (w) => bitsOf(word(w) ^ max, 0),

    isPow2,
    floorPow2: (w) => 1 << topBit(fls(w), "round down to a power of two") >>> 0,
    ceilPow2: (w) => 1 << ceilExponent(w, fls(w), isPow2(w), width) >>> 0,
    log2: (w) => topBit(fls(w), "take a logarithm"),
  });
}
