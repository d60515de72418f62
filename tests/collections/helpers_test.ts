import { Buffer } from "node:buffer";
import {
  arrayCopy,
  ascending,
  compareBy,
  compareWithin,
  descending,
} from "@plinth/core/collections";
import { ByteString } from "@plinth/core/strings";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, utf8 } from "../support.ts";

describe("comparators", () => {
  it("order each kind of value", () => {
    for (
      const [a, b] of [[-1, 0], ["B", "a"], [9n, 10n], [false, true], [
        new Date(1),
        new Date(2),
      ], [utf8("a"), ByteString.copy("b")]]
    ) {
      assertEquals([
        ascending(a, b),
        ascending(b, a),
        ascending(a, a),
        descending(a, b),
      ], [-1, 1, 0, 1]);
    }
    assertEquals(
      ["aa", "b", "ccc"].sort(compareBy((s) => s.length, descending)),
      ["ccc", "aa", "b"],
    );
    assertEquals(
      [[1, 1.5], [1, 2], [Infinity, Infinity]].map((pair) =>
        compareWithin(0.5)(...pair)
      ),
      [0, -1, 0],
    );
  });

  it("throw where there is no order", () => {
    for (const pair of [[NaN, 1], [new Date(NaN), new Date()]]) {
      assertThrows(() => ascending(...pair), RangeError, "NaN");
    }
    for (const pair of [[1, "1"], [1, 1n], [{}, {}], [null, null]]) {
      assertThrows(() => ascending(...pair), TypeError);
    }
    assertThrows(() => compareWithin(NaN), RangeError);
  });
});

describe("arrayCopy", () => {
  it("copies with overlap, past the size and past the capacity", () => {
    holds(
      fc.property(
        fc.array(fc.nat(99)),
        fc.nat(15),
        fc.nat(10),
        fc.nat(10),
        (items, index, skip, unused) => {
          const size = Math.max(items.length - unused, 0);
          for (
            const target of [
              [...items],
              Int16Array.from(items),
              Buffer.from(items),
            ]
          ) {
            const source = Array.isArray(target)
              ? target
              : target.subarray(skip);
            const expected = [...items];
            [...source].forEach((item, i) => expected[index + i] = item);
            const end = index + source.length;
            const result = arrayCopy(target, index, source, {
              size,
              grow: true,
            });
            assertEquals([result.size, result.array.constructor], [
              Math.max(size, end),
              target.constructor,
            ]);
            assertEquals(
              result.array === target,
              Array.isArray(target) || end <= items.length,
            );
            expected.forEach((item, i) => assertEquals(result.array[i], item));
          }
        },
      ),
    );
  });

  it("changes nothing when it cannot copy", () => {
    const target = BigInt64Array.of(1n, 2n);
    assertThrows(
      () => arrayCopy(target, 1, [5n, 6n]),
      RangeError,
      "may not grow",
    );
    assertThrows(() => arrayCopy(target, 0, [5n, 6]), TypeError);
    assertThrows(() => arrayCopy(target, 0, "ab"), TypeError, "source");
    assertThrows(
      () => arrayCopy([], 2 ** 40, [1], { grow: true }),
      RangeError,
      "limit",
    );
    assertEquals([...target], [1n, 2n]);
  });
});
