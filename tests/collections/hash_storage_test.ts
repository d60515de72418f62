// A hash map makes its table late, cuts small arrays from a slab, and gives storage back.

import { runInNewContext } from "node:vm";
import { BytesMap, HashMap } from "@plinth/core/collections";
import { TrackingAllocator } from "@plinth/core/memory";
import { decode } from "@plinth/core/strings";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { randomInts, upTo, utf8 } from "../support.ts";

for (const Type of [HashMap, BytesMap]) {
  describe(`${Type.name} without a table`, () => {
    it("answers every member, new or cleared", () => {
      const options = { buckets: 100 };
      const cleared = new Type([["a", 1]], options);
      cleared.clear();
      for (const map of [new Type([], options), cleared]) {
        map.rehash();
        assertEquals(
          [map.get("a"), map.take("a"), map.has("a"), map.delete("a")],
          [undefined, undefined, false, false],
        );
        assertEquals([map.size, map.bucketCount, [...map]], [0, 128, []]);
        assertEquals([map.getOrInsert("a", 2), map.bucketCount], [2, 128]);
      }
      assertThrows(() => new Type([], { buckets: 0 }), RangeError, "buckets");
    });

    it("is walked as a Map is, before its first key and through clear", () => {
      const seen = [new Type(), new Map()].map((map) => {
        const [early, finished] = [map.values(), map.values()];
        const steps = [finished.next().done];
        map.set("a", 1).set("b", 2);
        steps.push(early.next().value, finished.next().done);
        map.clear();
        map.set("c", 3).set("d", 4);
        return [...steps, ...early];
      });
      assertEquals(seen[0], seen[1]);
    });

    it("leaves a cursor on no entry once it is cleared", () => {
      const map = new Type([["a", 1]]);
      const cursor = map.cursor();
      cursor.advance();
      map.clear();
      assertThrows(() => cursor.value, TypeError, "not on an item");
      map.set("b", 2);
      assertThrows(() => cursor.remove(), TypeError, "not on an item");
      assertEquals([cursor.advance(), cursor.value], [true, 2]);
    });

    it("takes bytes of another realm by their content", () => {
      const foreign = runInNewContext("Uint8Array.of(97, 98)");
      assertEquals(new Type([[foreign, 1]]).get(utf8("ab")), 1);
      assertEquals(new Type([[utf8("ab"), 1]]).get(foreign), 1);
    });
  });
}

describe("a callback that clears its map", () => {
  it("has its result stored by updateSlice", () => {
    const map = new BytesMap([["a", 1], ["b", 2]]);
    map.updateSlice(utf8("b"), 0, 1, (n) => (map.clear(), n + 1));
    assertEquals(map.toJSON(), [["b", 3]]);
  });

  it("is refused as equals, and leaves the map whole as hash", () => {
    let clears;
    const run = (name, result) => (clears === name && map.clear(), result);
    const map = new HashMap([], {
      hash: ([n]) => run("hash", n),
      equals: (a, b) => run("equals", a[0] === b[0]),
    });
    map.set([1], "a");
    clears = "equals";
    assertThrows(() => map.get([1]), TypeError, "changed");
    map.set([1], "a");
    clears = "hash";
    assertEquals([...map.set([2], "b")], [[[2], "b"]]);
  });
});

describe("BytesMap's storage", () => {
  it("keeps many small maps apart as they are filled in turns", () => {
    const next = randomInts();
    const pairs = upTo(100).map(() => [new BytesMap(), new Map()]);
    for (const turn of upTo(3000)) {
      const key = `${turn}`.padEnd(next(70), "x");
      for (const map of pairs[next(100)]) map.set(key, turn);
    }
    for (const [map, model] of pairs) {
      assertEquals([...map.keys()].map(decode), [...model.keys()]);
      for (const [key, value] of model) assertEquals(map.get(key), value);
    }
  });

  it("gives out keys that own their buffers", () => {
    const map = new BytesMap([["short", 1], ["long".repeat(9), 2]]);
    assertEquals([...map.keys()].map((key) => key.buffer.byteLength), [5, 36]);
  });

  it("frees its long keys with the last of them, and the rest on clear", () => {
    const allocator = new TrackingAllocator();
    const keys = ["a", "b"].map((letter) => letter.repeat(10_000));
    const map = new BytesMap([["short", 0]], { allocator });
    const before = allocator.liveBytes;
    for (const key of keys) map.set(key, 1);
    map.delete(keys[0]);
    assertEquals(map.get(keys[1]), 1);
    map.delete(keys[1]);
    assertEquals([allocator.liveBytes, map.get("short")], [before, 0]);
    assertEquals(map.set(keys[0], 2).get(keys[0]), 2);
    map.clear();
    allocator.assertNoLeaks();
  });
});
