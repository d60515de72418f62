// `assertEquals` takes -0 for 0.
import { deepStrictEqual } from "node:assert";
import {
  abs,
  absDiff,
  alignDown,
  alignUp,
  clamp,
  FLOAT32_EPSILON,
  FLOAT32_MAX,
  FLOAT32_MIN,
  FLOAT32_TRUE_MIN,
  invariant,
  InvariantError,
  max,
  min,
  nextDown,
  nextDown32,
  nextUp,
  nextUp32,
} from "@plinth/core/bits";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds } from "../support.ts";

describe("number helpers", () => {
  it("agree with Math for numbers and for bigints", () => {
    holds(fc.property(fc.integer(), fc.integer(), fc.integer(), (a, b, c) => {
      const expected = [
        Math.min(a, b),
        Math.max(a, b),
        Math.abs(a),
        Math.abs(a - b),
        [a, b, c].sort((x, y) => x - y)[1],
      ];
      for (const type of [Number, BigInt]) {
        const [x, y, z] = [a, b, c].map(type);
        assertEquals([
          min(x, y),
          max(x, y),
          abs(x),
          absDiff(x, y),
          clamp(z, min(x, y), max(x, y)),
        ], expected.map(type));
      }
    }));
    deepStrictEqual([min(NaN, 1), max(1, NaN), clamp(NaN, 0, 1), abs(-0)], [
      NaN,
      NaN,
      NaN,
      0,
    ]);
    assertThrows(() => min(1, 1n), TypeError);
    assertThrows(() => clamp(1, 2, 1), RangeError);
  });

  it("align to powers of two, past 32 bits", () => {
    holds(
      fc.property(
        fc.integer({ min: 0, max: 2 ** 52 }),
        fc.nat(31),
        (value, power) => {
          const step = 2 ** power;
          for (const type of [Number, BigInt]) {
            assertEquals(
              alignDown(type(value), type(step)),
              type(Math.floor(value / step) * step),
            );
            assertEquals(
              alignUp(type(value), type(step)),
              type(Math.ceil(value / step) * step),
            );
          }
        },
      ),
    );
    for (
      const args of [[1, 0], [1, 3], [-1, 2], [1n, 3n], [-1n, 2n], [
        2 ** 53 - 1,
        2,
      ]]
    ) assertThrows(() => alignUp(...args), RangeError);
  });

  it("step to the neighbouring float, with none between", () => {
    holds(
      fc.property(
        fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
        fc.float({ noNaN: true, min: -(2 ** 126), max: 2 ** 126 }),
        (x, y) => {
          assert(nextUp(x) > x && nextDown(nextUp(x)) === x);
          assert([x, nextUp(x)].includes(x + (nextUp(x) - x) / 2));
          const up = nextUp32(y);
          assert(up > y && Math.fround(up) === up && nextDown32(up) === y);
          assert([y, up].includes(Math.fround((y + up) / 2)));
          assertEquals([nextUp32((y + up) / 2), nextDown32((y + up) / 2) + 0], [
            up,
            y + 0,
          ]);
        },
      ),
      1000,
    );
  });

  it("step at the edges as IEEE 754 says", () => {
    deepStrictEqual(
      [-0, -Number.MIN_VALUE, Number.MAX_VALUE, Infinity, -Infinity, NaN].map(
        nextUp,
      ),
      [Number.MIN_VALUE, -0, Infinity, Infinity, -Number.MAX_VALUE, NaN],
    );
    assertEquals([0, FLOAT32_MAX, -1e300, NaN].map(nextUp32), [
      2 ** -149,
      Infinity,
      -FLOAT32_MAX,
      NaN,
    ]);
    const floats = new Float32Array(
      Uint32Array.of(0x7f7fffff, 0x00800000, 1, 0x34000000).buffer,
    );
    assertEquals(
      [FLOAT32_MAX, FLOAT32_MIN, FLOAT32_TRUE_MIN, FLOAT32_EPSILON],
      [...floats],
    );
  });

  it("invariant throws with its prefix", () => {
    assertEquals(
      assertThrows(() => invariant(0, "no", "parser"), InvariantError).message,
      "parser: no",
    );
    assertEquals(assertThrows(() => invariant("", "no")).message, "no");
  });
});
