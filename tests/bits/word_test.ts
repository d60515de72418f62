import { u16, u32, u64, u8 } from "@plinth/core/bits";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, upTo } from "../support.ts";

const bitsOf = (w, width) =>
  upTo(width).filter((n) => (w >> BigInt(n) & 1n) === 1n);

/** What each member of one argument gives for `w`, by looking at each bit. */
function unaryModel(w, width) {
  const set = bitsOf(w, width);
  const clear = upTo(width).filter((n) => !set.includes(n));
  const size = 1n << BigInt(width);
  const top = set.at(-1);
  const ceiling = top === undefined
    ? size
    : 1n << BigInt(set.length === 1 ? top : top + 1);
  return {
    popcount: set.length,
    countClear: clear.length,
    leadingZeros: width - 1 - (top ?? -1),
    trailingZeros: set[0] ?? width,
    ffs: (set[0] ?? -1) + 1,
    ffc: (clear[0] ?? -1) + 1,
    fls: (top ?? -1) + 1,
    not: size - 1n - w,
    negate: (size - w) % size,
    setBits: set,
    clearBits: clear,
    isPow2: set.length === 1,
    floorPow2: top === undefined ? RangeError : 1n << BigInt(top),
    ceilPow2: ceiling === size ? RangeError : ceiling,
    log2: top ?? RangeError,
  };
}

function check(word, name, args, expected) {
  const narrow = (value) =>
    typeof value === "bigint" && word !== u64 ? Number(value) : value;
  const call = () => word[name](...args.map(narrow));
  if (expected === RangeError) return assertThrows(call, RangeError);
  const found = Array.isArray(expected) ? [...call()].join() : call();
  if (
    !Object.is(
      found,
      Array.isArray(expected) ? expected.join() : narrow(expected),
    )
  ) {
    assertEquals(found, narrow(expected), `u${word.width}.${name}(${args})`);
  }
}

function checkUnary(word, w) {
  for (const [name, expected] of Object.entries(unaryModel(w, word.width))) {
    check(word, name, [w], expected);
  }
}

function checkPair(word, a, b, c) {
  const model = {
    and: a & b,
    or: a | b,
    xor: a ^ b,
    andNot: a & ~b,
    testAny: (a & b) !== 0n,
    testAll: (a & b) === b,
  };
  for (const name in model) check(word, name, [a, b], model[name]);
  check(word, "assign", [a, b, true], a | b);
  check(word, "assign", [a, b, false], a & ~b);
  check(word, "overwrite", [a, b, c], a & ~c | b & c);
}

function checkPlaces(word, w, start, count) {
  const { width } = word;
  const mask = (1n << BigInt(count)) - 1n << BigInt(start);
  const ranges = {
    setRange: w | mask,
    clearRange: w & ~mask,
    toggleRange: w ^ mask,
    keepRange: w & mask,
    testRange: (w & mask) !== 0n,
  };
  for (const name in ranges) check(word, name, [w, start, count], ranges[name]);
  check(word, "mask", [start, count], mask);
  const n = start % width;
  const bit = 1n << BigInt(n);
  const single = {
    set: w | bit,
    clear: w & ~bit,
    toggle: w ^ bit,
    test: (w & bit) !== 0n,
  };
  for (const name in single) check(word, name, [w, n], single[name]);
  check(word, "bit", [n], bit);
  const distance = 2 * start + count;
  const twice = w << BigInt(width) | w;
  check(
    word,
    "shiftLeft",
    [w, distance],
    BigInt.asUintN(width, w << BigInt(distance)),
  );
  check(word, "shiftRight", [w, distance], w >> BigInt(distance));
  check(
    word,
    "rotateLeft",
    [w, distance],
    BigInt.asUintN(width, twice >> BigInt(width - distance % width)),
  );
  check(
    word,
    "rotateRight",
    [w, distance],
    BigInt.asUintN(width, twice >> BigInt(distance % width)),
  );
}

const rangesOf = (width) =>
  upTo(width + 1).flatMap((start) =>
    upTo(width - start + 1).map((count) => [start, count])
  );

describe("words", () => {
  it("u8 is right for every word, pair and range", () => {
    for (let w = 0n; w < 256n; w++) {
      checkUnary(u8, w);
      for (const range of rangesOf(8)) checkPlaces(u8, w, ...range);
      for (let other = 0n; other < 256n; other++) {
        checkPair(u8, w, other, (w * 7n + other) % 256n);
      }
    }
  });

  it("u16 is right for every word", () => {
    const ranges = rangesOf(16);
    for (let w = 0n; w < 65536n; w++) {
      checkUnary(u16, w);
      checkPair(u16, w, w * 40503n % 65536n, w * 977n % 65536n);
      checkPlaces(u16, w, ...ranges[Number(w) % ranges.length]);
    }
  });

  for (const word of [u16, u32, u64]) {
    const max = BigInt(word.max);
    const top = (max + 1n) / 2n;

    it(`u${word.width} is right at its edges for every range`, () => {
      for (
        const w of [
          0n,
          1n,
          top - 1n,
          top,
          top + 1n,
          max,
          max >> 31n,
          max ^ max >> 32n,
        ]
      ) {
        checkUnary(word, w);
        checkPair(word, w, top, max);
        for (const range of rangesOf(word.width)) {
          checkPlaces(word, w, ...range);
        }
      }
    });

    it(`u${word.width} agrees with a bigint model`, () => {
      const any = fc.bigInt({ min: 0n, max });
      holds(
        fc.property(
          any,
          any,
          any,
          fc.constantFrom(...rangesOf(word.width)),
          (a, b, c, range) => {
            checkUnary(word, a);
            checkPair(word, a, b, c);
            checkPlaces(word, a, ...range);
          },
        ),
        1000,
      );
    });
  }

  it("wraps only in `of`", () => {
    for (const word of [u8, u16, u32, u64]) {
      const { width, max } = word;
      for (
        const value of [
          -1,
          -0,
          2 ** 32 + 5,
          -(2 ** 53),
          1e30,
          -3n,
          2n ** 70n + 9n,
        ]
      ) {
        assertEquals(
          BigInt(word.of(value)),
          BigInt.asUintN(width, BigInt(value)),
        );
      }
      for (const value of [0.5, NaN, Infinity]) {
        assertThrows(() => word.of(value), RangeError);
      }
      for (
        const w of word === u64 ? [-1n, max + 1n] : [-1, max + 1, 0.5, NaN]
      ) assertThrows(() => word.not(w), RangeError);
      assertThrows(() => word.not(word === u64 ? 1 : 1n), TypeError);
      for (const n of [-1, width, 0.5, NaN]) {
        assertThrows(() => word.set(max, n), RangeError);
      }
      for (const range of [[1, width], [-1, 1], [0, -1], [0.5, 1]]) {
        assertThrows(() => word.mask(...range), RangeError);
      }
      assertThrows(() => word.shiftLeft(max, -1), RangeError);
      assertEquals([
        word.shiftLeft(max, 2 ** 40),
        word.rotateLeft(word.of(1), 2 ** 40 + 1),
      ], [word.of(0), word.of(2)]);
    }
    assertThrows(
      () => u32.set(0, 32),
      RangeError,
      "Cannot set bit 32: a 32-bit word has bits 0 to 31",
    );
  });
});
