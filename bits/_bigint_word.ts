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
import { bitsOf, lowestBit32, popcount32 } from "./_int32.ts";
import type { Word } from "./word.ts";

const MAX = 0xffff_ffff_ffff_ffffn;

// `BigInt.asUintN(64, …)` around each result lets engines use machine words.

function word(w: bigint): bigint {
  if (typeof w === "bigint" && BigInt.asUintN(64, w) === w) return w;
  throw badWord(w, 64, MAX);
}

function bit(n: number, verb: string): bigint {
  checkBit(n, 64, verb);
  return BigInt.asUintN(64, 1n << BigInt(n));
}

function range(start: number, count: number, verb: string): bigint {
  checkRange(start, count, 64, verb);
  return BigInt.asUintN(64, MAX >> BigInt(64 - count) << BigInt(start));
}

function low(w: bigint): number {
  return Number(BigInt.asIntN(32, w));
}

function high(w: bigint): number {
  return low(w >> 32n);
}

function popcount(w: bigint): number {
  return popcount32(low(word(w))) + popcount32(high(w));
}

function ffs(w: bigint): number {
  if (low(word(w)) !== 0) return lowestBit32(low(w)) + 1;
  return w === 0n ? 0 : lowestBit32(high(w)) + 33;
}

function fls(w: bigint): number {
  return high(word(w)) === 0
    ? 32 - Math.clz32(low(w))
    : 64 - Math.clz32(high(w));
}

function isPow2(w: bigint): boolean {
  return word(w) !== 0n && (w & w - 1n) === 0n;
}

function distance(count: number): bigint {
  return BigInt(Math.min(shiftCount(count), 64));
}

function rotate(w: bigint, up: number): bigint {
  return BigInt.asUintN(64, w << BigInt(up) | w >> BigInt(64 - up));
}

/** The operations on 64-bit words, which only bigints can hold. */
export function bigintWord(): Word<bigint> {
  return Object.freeze<Word<bigint>>({
    width: 64,
    max: MAX,
    of(value) {
      checkWrappable(value);
      return BigInt.asUintN(64, BigInt(value));
    },
    bit: (n) => bit(n, "make"),
    mask: (start, count) => range(start, count, "mask"),

    popcount,
    countClear: (w) => 64 - popcount(w),
    leadingZeros: (w) => 64 - fls(w),
    trailingZeros: (w) => (ffs(w) || 65) - 1,
    ffs,
    ffc: (w) => ffs(word(w) ^ MAX),
    fls,

    test: (w, n) => BigInt.asUintN(64, word(w) & bit(n, "test")) !== 0n,
    testAny: (w, mask) => BigInt.asUintN(64, word(w) & word(mask)) !== 0n,
    testAll: (w, mask) => BigInt.asUintN(64, word(w) & word(mask)) === mask,
    testRange: (w, start, count) =>
      BigInt.asUintN(64, word(w) & range(start, count, "test")) !== 0n,

    set: (w, n) => BigInt.asUintN(64, word(w) | bit(n, "set")),
    clear: (w, n) => BigInt.asUintN(64, word(w) & (bit(n, "clear") ^ MAX)),
    toggle: (w, n) => BigInt.asUintN(64, word(w) ^ bit(n, "toggle")),
    setRange: (w, start, count) =>
      BigInt.asUintN(64, word(w) | range(start, count, "set")),
    clearRange: (w, start, count) =>
      BigInt.asUintN(64, word(w) & (range(start, count, "clear") ^ MAX)),
    toggleRange: (w, start, count) =>
      BigInt.asUintN(64, word(w) ^ range(start, count, "toggle")),
    keepRange: (w, start, count) =>
      BigInt.asUintN(64, word(w) & range(start, count, "keep")),
    and: (a, b) => BigInt.asUintN(64, word(a) & word(b)),
    or: (a, b) => BigInt.asUintN(64, word(a) | word(b)),
    xor: (a, b) => BigInt.asUintN(64, word(a) ^ word(b)),
    andNot: (a, b) => BigInt.asUintN(64, word(a) & (word(b) ^ MAX)),
    not: (w) => BigInt.asUintN(64, word(w) ^ MAX),
    assign(w, mask, on) {
      checkType(on, "boolean", "assign bits", "on");
      return BigInt.asUintN(64, (word(w) | word(mask)) ^ (on ? 0n : mask));
    },
    overwrite: (w, source, mask) =>
      BigInt.asUintN(64, (word(w) ^ word(source)) & word(mask) ^ w),
    negate: (w) => BigInt.asUintN(64, -word(w)),

    shiftLeft: (w, count) => BigInt.asUintN(64, word(w) << distance(count)),
    shiftRight: (w, count) => BigInt.asUintN(64, word(w) >> distance(count)),
    rotateLeft: (w, count) => rotate(word(w), shiftCount(count) & 63),
    rotateRight: (w, count) => rotate(word(w), -shiftCount(count) & 63),

    setBits: (w) => bitsOf(low(word(w)), high(w)),
    clearBits: (w) => bitsOf(~low(word(w)), ~high(w)),

    isPow2,
    floorPow2: (w) =>
      1n << BigInt(topBit(fls(w), "round down to a power of two")),
    ceilPow2: (w) => 1n << BigInt(ceilExponent(w, fls(w), isPow2(w), 64)),
    log2: (w) => topBit(fls(w), "take a logarithm"),
  });
}
