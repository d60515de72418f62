// AvlMap's default order over each type of key, and its ranges under change.

import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { AvlMap } from "@plinth/core/collections";
import { ByteString } from "@plinth/core/strings";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { dispose, holds, randomInts, upTo } from "../support.ts";

const byOperators = (a, b) => a < b ? -1 : a > b ? 1 : 0;
const runsOf = (...items) =>
  fc.array(fc.constantFrom(...items), { maxLength: 9, size: "max" });
const keysOf = (entries) => Array.from(entries, ([key]) => key);

/** For each type: keys that often share a start, and an independent order. */
const KEYS = {
  "text": [
    runsOf(0, 0x7f, 0x80, 0xff, 0x100, 0x17f, 0xd800, 0xff00, 0xffff)
      .map((units) => String.fromCharCode(...units)),
    byOperators,
  ],
  "ASCII text": [runsOf("\0", "a").map((run) => run.join("")), byOperators],
  "bytes": [
    runsOf(0, 1, 255).map((run) => Uint8Array.from(run)),
    Buffer.compare,
  ],
  "bigints that one double stands for": [
    fc.tuple(fc.constantFrom(0n, 2n ** 70n, -(2n ** 1100n)), fc.bigInt(-3n, 3n))
      .map(([base, offset]) => base + offset),
    byOperators,
  ],
  "dates": [
    fc.integer({ min: -9, max: 9 }).map((ms) => new Date(ms)),
    byOperators,
  ],
  "booleans": [fc.boolean(), byOperators],
};

describe("AvlMap's default order", () => {
  for (const [name, [key, order]] of Object.entries(KEYS)) {
    it(`keeps ${name} as a sorted array does`, () => {
      holds(
        fc.property(fc.array(key, { maxLength: 150, size: "max" }), (keys) => {
          const map = new AvlMap();
          let model = [];
          for (const [i, key] of keys.entries()) {
            model = model.filter(([other]) => order(other, key) !== 0);
            if (i % 4 === 3) map.delete(key);
            else map.set(key, i), model.push([key, i]);
          }
          assertEquals([...map], model.sort(([a], [b]) => order(a, b)));
          assertEquals(
            keys.map((key) => map.rank(key)),
            keys.map((key) => model.filter(([k]) => order(k, key) < 0).length),
          );
        }),
        60,
      );
    });
  }

  it("refuses a key of another type, whatever it starts with", () => {
    const keys = [1, "1", 1n, true, new Date(1), Uint8Array.of(1)];
    for (const first of keys) {
      const map = new AvlMap([[first, 0]]);
      for (const key of [...keys.filter((key) => key !== first), {}, null]) {
        assertThrows(() => map.get(key), TypeError, "Cannot order");
      }
    }
  });

  it("takes dates of another realm", () => {
    const date = (ms) => runInNewContext(`new Date(${ms})`);
    const map = new AvlMap([[date(9), "c"], [date(1), "a"], [
      new Date(5),
      "b",
    ]]);
    assertEquals(
      [...map.values(), map.get(new Date(9)), map.closest(date(2))[1]],
      ["a", "b", "c", "c", "a"],
    );
    assertThrows(() => map.get(date(NaN)), RangeError, "NaN");
  });

  it("takes bytes of another realm, buffers and byte strings together", () => {
    const foreign = runInNewContext("Uint8Array.of(98)");
    const map = new AvlMap([
      [foreign, 2],
      [Buffer.from("c"), 3],
      [ByteString.copy("a"), 1],
    ]);
    assertEquals(
      [...map.values(), map.get(Uint8Array.of(98)), map.get(Uint8Array.of(97))],
      [1, 2, 3, 2, 1],
    );
  });

  it("loses no entry when it shrinks around a key that cannot be read", () => {
    const keys = upTo(200).map((n) => ByteString.copy(`${1000 + n}`));
    const map = new AvlMap(keys.map((key, n) => [key, n]));
    dispose(keys[0]);
    for (const key of keys.slice(10)) map.delete(key);
    assertEquals([...map.values()], upTo(10));
  });
});

describe("small AvlMaps", () => {
  it("stay apart as they grow side by side", () => {
    const maps = upTo(100).map(() => new AvlMap());
    for (const n of upTo(70)) maps.forEach((map, i) => map.set(i - n, n));
    maps.forEach((map, i) =>
      assertEquals([...map.keys()], upTo(70).map((n) => i - 69 + n))
    );
    assertEquals([...new AvlMap()], []);
  });
});

describe("a range of an AvlMap", () => {
  it("goes on from its last key after any change", () => {
    const bound = fc.option(fc.nat(30), { nil: undefined });
    const flags = fc.record({
      excludeFrom: fc.boolean(),
      excludeTo: fc.boolean(),
      reverse: fc.boolean(),
    });
    const changes = fc.array(fc.array(fc.nat(30), { maxLength: 3 }), {
      minLength: 20,
    });
    holds(
      fc.property(
        bound,
        bound,
        flags,
        changes,
        (from, to, options, changes) => {
          const model = new Set(upTo(15).map((n) => 2 * n));
          const map = new AvlMap(model.entries());
          const range = map.range(from, to, options);
          const sign = options.reverse ? -1 : 1;
          let last = -sign * Infinity;
          for (const toggled of changes) {
            for (const key of toggled) {
              if (model.delete(key)) map.delete(key);
              else model.add(key), map.set(key, key);
            }
            const [key] = [...model].filter((key) =>
              sign * key > sign * last && !(key < from || key > to) &&
              !(key === from && options.excludeFrom) &&
              !(key === to && options.excludeTo)
            ).sort((a, b) => sign * (a - b));
            assertEquals(range.next().value?.[0], key);
            last = key ?? sign * Infinity;
          }
        },
      ),
      400,
    );
  });

  it("compares no keys between its ends", () => {
    let calls = 0;
    const map = AvlMap.fromSorted(upTo(1000).entries(), {
      compare: (a, b) => (calls++, a - b),
    });
    calls = 0;
    assertEquals([...map.range(100, 899)].length, 800);
    assert(calls < 50, `${calls} comparisons`);
  });

  it("keeps its place while many other walks pass", () => {
    const next = randomInts();
    const entries = upTo(10_000).map(() => [`${next(1e9)}`, 0]);
    const sorted = [...new Map(entries).keys()].sort();
    const map = new AvlMap(entries);
    const [range, cursor] = [map.range(sorted[5], sorted[9]), map.cursor()];
    range.next();
    cursor.seek(sorted[70]);
    for (const _ of upTo(5)) assertEquals(keysOf(map).join(), sorted.join());
    assertEquals([keysOf(range), cursor.key], [
      sorted.slice(6, 10),
      sorted[70],
    ]);
    cursor.remove();
    assertEquals([map.has(sorted[70]), map.rank(sorted[71])], [false, 70]);
  });

  it("may be taken by the comparator of a large map", () => {
    let walks = 0;
    const compare = (a, b) => {
      for (; walks > 0; walks--) assertEquals([...map.range()].length, 10_000);
      return a - b;
    };
    const map = new AvlMap([], { compare });
    for (const n of upTo(10_000)) map.set(n, n);
    walks = 5;
    assertEquals(map.get(7), 7);
  });
});
