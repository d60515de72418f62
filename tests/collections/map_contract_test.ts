import { inspect } from "node:util";
import { AvlMap, BytesMap, HashMap } from "@plinth/core/collections";
import { decode } from "@plinth/core/strings";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  dirtyAllocator,
  dispose,
  holds,
  randomInts,
  upTo,
} from "../support.ts";

const MAPS = {
  "HashMap": {
    make: (options) => new HashMap(undefined, options),
    key: (n) => [n, `${n}`, n + 0.5, BigInt(n) << 50n][n % 4],
  },
  "HashMap with a poor hash": {
    make: (options) =>
      new HashMap(undefined, { ...options, hash: (n) => n % 3 }),
    key: (n) => n,
  },
  "BytesMap": {
    make: (options) =>
      new BytesMap(undefined, { ...options, allocator: dirtyAllocator() }),
    key: (n) => `${n}é`.repeat(n % 23),
    read: decode,
  },
  "AvlMap of numbers": {
    make: (options) => new AvlMap(undefined, options),
    key: (n) => n / 2,
    sorted: true,
  },
  "AvlMap of strings": {
    make: (options) => new AvlMap(undefined, options),
    key: String,
    sorted: true,
  },
};

for (
  const [name, { make, key, read = (stored) => stored, sorted }] of Object
    .entries(MAPS)
) {
  describe(`${name}, as a MutableMap`, () => {
    const entriesOf = (map) =>
      [...map].map(([stored, value]) => [read(stored), value]);
    const ordered = (model) =>
      sorted ? [...model].sort(([a], [b]) => a < b ? -1 : 1) : [...model];

    function step(map, model, dropped, kind, k, value) {
      const had = model.has(k);
      const old = model.get(k);
      assertEquals([map.has(k), map.get(k)], [had, old]);
      if (kind === 0) assertEquals(map.delete(k), model.delete(k));
      else if (kind === 1) assertEquals(map.take(k), (model.delete(k), old));
      else if (kind === 2) {
        assertEquals(
          map.getOrInsert(k, value),
          had ? old : (model.set(k, value), value),
        );
      } else map.set(k, value), model.set(k, value);
      if (had && (kind === 0 || (kind > 2 && old !== value))) dropped.push(old);
    }

    it("follows a Map as it grows and shrinks, and drops exactly what it should", () => {
      holds(
        fc.property(
          fc.integer(),
          fc.integer({ min: 1, max: 400 }),
          (seed, keys) => {
            const next = randomInts(seed);
            const [model, dropped, disposed] = [new Map(), [], []];
            const map = make({ onDispose: (value) => disposed.push(value) });
            for (let i = 0; i < 2400; i++) {
              step(
                map,
                model,
                dropped,
                next(i % 1200 < 400 ? 9 : 2),
                key(next(keys)),
                [undefined, 0, i][next(3)],
              );
              assertEquals(map.size, model.size);
              if (i % 200 === 0) assertEquals(entriesOf(map), ordered(model));
              if (i % 700 === 0) map.rehash?.();
            }
            dispose(map);
            assertEquals([disposed, map.size], [[
              ...dropped,
              ...ordered(model).map(([, value]) => value),
            ], 0]);
            assertThrows(() => map.set(key(1), 1), TypeError, "disposed");
          },
        ),
        15,
      );
    });

    it("walks through any change, as a Map does or from its last key", () => {
      holds(
        fc.property(fc.integer(), (seed) => {
          const next = randomInts(seed);
          const [map, model] = [make(), new Map()];
          for (const n of upTo(60)) step(map, model, [], 3, key(n), n);
          const [ours, theirs] = [map.keys(), model.keys()];
          for (let i = 0, last; i < 200; i++) {
            const expected = sorted
              ? ordered(model).find(([k]) => i === 0 || k > last)?.[0]
              : theirs.next().value;
            const { done, value } = ours.next();
            assertEquals(done ? undefined : read(value), last = expected);
            if (done) break;
            if (next(40) === 0) map.clear(), model.clear();
            const kinds = next(2) ? 2 : 4;
            for (
              let changes = next(3) * next(60);
              changes > 0;
              changes--
            ) step(map, model, [], next(kinds), key(next(70)), i);
          }
        }),
        40,
      );
    });

    it("removes under its cursor, and shows the same in every kind of walk", () => {
      const disposed = [];
      const map = make({ onDispose: (value) => disposed.push(value) });
      for (let n = 1; n < 23; n++) map.set(key(n), n);
      const before = entriesOf(map);
      const cursor = map.cursor();
      assertThrows(() => cursor.key, TypeError, "not on an item");
      for (const [, value] of cursor) {
        map.rehash?.();
        if (cursor.value === 7) continue;
        cursor.remove();
        assertEquals(disposed.at(-1), value);
        assertThrows(() => cursor.remove(), TypeError, "not on an item");
      }
      const seen = [];
      map.forEach((value, stored, self) =>
        seen.push([read(stored), value, self === map])
      );
      assertEquals([seen, [...map.values()], disposed.length], [
        [[key(7), 7, true]],
        [7],
        before.length - 1,
      ]);
      assertMatch(inspect(map), /^\w+Map\(1\) \[/);
    });

    it("stays whole when onDispose throws or changes it", () => {
      const map = make({
        onDispose: (value) =>
          value === "adds" ? map.set(key(9), 9) : assert(false),
      });
      map.set(key(1), "throws").set(key(2), "adds");
      assertThrows(() => map.set(key(1), "new"));
      map.delete(key(2));
      assertEquals([...map.values()], ["new", 9]);
      assertThrows(() => map.clear(), AggregateError);
      assertEquals(map.size, 0);
    });
  });
}
