import { Buffer } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import { BytesMap, HashMap } from "@plinth/core/collections";
import { TrackingAllocator } from "@plinth/core/memory";
import { ByteString, decode } from "@plinth/core/strings";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Hasher } from "../../collections/_hash/hasher.ts";
import {
  dispose,
  failEachAllocation,
  growingHeap,
  murmurCollisions,
  needsWasm,
  randomInts,
  upTo,
  utf8,
} from "../support.ts";

describe("HashMap", () => {
  it("tells keys apart as a Map does", () => {
    const otherNaN =
      new Float64Array(BigUint64Array.of(0xfff8_0000_0000_0123n).buffer)[0];
    const keys = [
      -0,
      0,
      NaN,
      otherNaN,
      1,
      "1",
      1n,
      2n ** 80n,
      2n ** 80n,
      true,
      "true",
      null,
      undefined,
      "",
      "__proto__",
      {},
      {},
      [],
      Symbol("a"),
      Symbol("a"),
      Symbol.for("a"),
      Symbol.for("a"),
      upTo,
      2 ** 32,
      1e-300,
      "x".repeat(300),
      "x".repeat(300),
    ];
    const entries = keys.map((key, i) => [key, i]);
    const [map, model] = [new HashMap(entries), new Map(entries)];
    assertEquals([...map], [...model]);
    for (const key of [...keys, 2, "2"]) {
      assertEquals(map.get(key), model.get(key));
    }
  });

  it("keeps small maps apart as they grow, shrink and clear in turns", () => {
    const next = randomInts();
    const pairs = upTo(5).map(() => [new HashMap(), new Map()]);
    for (let turn = 0; turn < 400; turn++) {
      const pair = pairs[next(pairs.length)];
      const keys = upTo(next(100)).map(() => next(150));
      const method = ["set", "set", "delete", "delete", "clear"][next(5)];
      for (const map of pair) for (const key of keys) map[method](key, turn);
      for (const [map, model] of pairs) {
        assertEquals([...map].join(), [...model].join());
        assert(upTo(150).every((key) => map.get(key) === model.get(key)));
      }
    }
  });

  it("keeps keys with their values as a large map grows and shrinks", () => {
    const [map, model, next] = [new HashMap(), new Map(), randomInts()];
    const keys = upTo(12_000).map((i) => i % 2 ? i : `k${i}`);
    for (const percentSets of [90, 3, 70]) {
      for (let i = 0; i < 40_000; i++) {
        const key = keys[next(keys.length)];
        if (next(100) < percentSets) {
          // A value may look like a key.
          const value = keys[next(keys.length)];
          map.set(key, value);
          model.set(key, value);
        } else assertEquals(map.delete(key), model.delete(key));
      }
      assertEquals(
        keys.map((key) => map.get(key)),
        keys.map((key) => model.get(key)),
      );
      assertEquals([...map], [...model]);
    }
  });

  it("is deeply equal only to a map with the same keys, of any type", () => {
    const keys = [1, "1", 1n, null, "null", Symbol("a"), Symbol("a"), [1], [2]];
    const mapOf = (key) => new HashMap([[key, undefined]]);
    for (const a of keys) {
      const equal = keys.filter((b) => isDeepStrictEqual(mapOf(a), mapOf(b)));
      assertEquals(equal, [a]);
    }
  });

  it("takes bytes by content, apart from strings", () => {
    const map = new HashMap([[utf8("a"), 1]]);
    assertEquals(
      [Buffer.from("a"), ByteString.copy("a"), "a"].map((key) => map.get(key)),
      [1, 1, undefined],
    );
  });

  it("stays whole when hash or equals throws or meddles", () => {
    let trouble = () => {};
    const map = new HashMap([[[1], "a"]], {
      hash: ([n]) => n,
      equals: (a, b) => (trouble(), a[0] === b[0]),
    });
    assertThrows(() => map.set(null, "b"), TypeError);
    assertThrows(() => map.set(["text"], "b"), TypeError, "result of hash");
    trouble = () => map.rehash();
    assertThrows(() => map.set([1], "b"), TypeError, "changed");
    assertEquals([...map], [[[1], "a"]]);
    assertThrows(
      () => new HashMap([], { equals: Object.is }),
      TypeError,
      "hash",
    );
  });

  it("compares each key about once, even with hashes that are multiples of 2^16", () => {
    let calls = 0;
    const map = new HashMap([], {
      hash: ([n]) => n * 65536,
      equals: (a, b) => (calls++, a[0] === b[0]),
    });
    for (const n of [...upTo(20_000), ...upTo(20_000)]) map.set([n], n);
    assert(calls < 22_000, `${calls} comparisons`);
  });

  it("spreads keys that were chosen to collide, differently in each map", () => {
    const prefix = "x".repeat(17_000);
    const families = [2 ** 20, 2 ** 32, 2 ** -40].map((step) =>
      upTo(1024).map((n) => n * step)
    );
    families.push(
      upTo(1024).map((n) => prefix + n),
      upTo(1024).map((n) => BigInt(n) << 64n),
      murmurCollisions(1024),
    );
    for (const keys of families) {
      const [hasher, other] = [new Hasher(), new Hasher()];
      // 1,024 random draws from 2,048 buckets fill 806 of them, give or take 11.
      assert(new Set(keys.map((key) => hasher.any(key) & 2047)).size > 700);
      assert(keys.some((key) => hasher.any(key) !== other.any(key)));
    }
  });
});

for (const type of [HashMap, BytesMap]) {
  describe(`${type.name}'s buckets`, () => {
    it("start at 16, stay at most ¾ full, and follow rehash", () => {
      const map = new type();
      assertEquals([
        map.bucketCount,
        new type([], { buckets: 100 }).bucketCount,
      ], [16, 128]);
      for (const n of upTo(700)) {
        assert(map.set(`${n}`, n).size <= 0.75 * map.bucketCount);
      }
      map.rehash();
      assertEquals(map.bucketCount, 2048);
      for (const n of upTo(699)) map.delete(`${n}`);
      assertEquals(map.bucketCount, 16);
    });

    it("do not grow under endless insert and delete", () => {
      const allocator = new TrackingAllocator();
      const map = new type([], { allocator });
      for (let n = 0; n < 100_000; n++) {
        map.set(`key ${n}`, n).delete(`key ${n - 100}`);
      }
      assert(
        map.bucketCount <= 256 && allocator.peakBytes < 10_000,
        `${map.bucketCount}, ${allocator.peakBytes}`,
      );
    });
  });
}

describe("BytesMap", () => {
  const increment = (n = 0) => n + 1;

  it("looks slices up, and shares no memory with its keys", () => {
    const line = Buffer.from("to be to");
    const map = new BytesMap().setSlice(line, 3, 5, 7).setSlice(line, 2, 2, 0);
    assertEquals([
      map.updateSlice(line, 0, 2, increment),
      map.updateSlice(line, 6, 8, increment),
    ], [1, 2]);
    assertEquals([map.getSlice(line, 3, 5), map.getSlice(line, 3, 4)], [
      7,
      undefined,
    ]);
    for (const bytes of [line, ...map.keys()]) bytes.fill(0);
    assertEquals([map.get("be"), map.get(""), map.get("to")], [7, 0, 2]);
    for (const range of [[-1, 1], [2, 1], [0, 9], [0.5, 1]]) {
      assertThrows(() => map.getSlice(line, ...range), RangeError);
    }
  });

  it("allocates nothing for a key that it has", () => {
    const map = new BytesMap([["key", 1]], {
      allocator: new TrackingAllocator(undefined, { failAfter: 1 }),
    });
    const line = Object.assign(utf8("a key"), {
      subarray: undefined,
      slice: undefined,
    });
    for (let i = 0; i < 1000; i++) map.updateSlice(line, 2, 5, increment);
    assertEquals(map.getSlice(line, 2, 5), 1001);
  });

  it("stays whole when the callback of updateSlice throws or changes it", () => {
    const map = new BytesMap([["a", 1], ["b", 2]]);
    assertThrows(() => map.updateSlice(utf8("c"), 0, 1, () => assert(false)));
    map.updateSlice(
      utf8("b"),
      0,
      1,
      (n) => (map.delete("a"), map.rehash(), n + 1),
    );
    assertEquals([...map], [[utf8("b"), 3]]);
  });

  it(
    "adds a key from a heap that the callback of updateSlice grows",
    needsWasm,
    () => {
      const { heap } = growingHeap();
      const map = new BytesMap();
      const key = heap.alloc(3).fill(0x61);
      const address = map.updateSlice(key, 0, 3, () => heap.malloc(200_000));
      assertEquals([key.byteLength, map.get("aaa")], [0, address]);
    },
  );

  it("leaks nothing and loses nothing when an allocation fails", () => {
    failEachAllocation((allocator) => {
      const model = new Map(upTo(9).map((n) => [`${n}`.repeat(90), n]));
      const map = new BytesMap(model, { allocator });
      try {
        for (const n of upTo(60)) {
          map.set(`${n}:`.repeat(20), n);
          model.set(`${n}:`.repeat(20), n);
          if (n % 5 > 0) {
            assert(
              map.delete(map.keys().next().value) &&
                model.delete(model.keys().next().value),
            );
          }
        }
      } finally {
        assertEquals([...map].map(([key, value]) => [decode(key), value]), [
          ...model,
        ]);
        dispose(map);
      }
    });
  });

  it(
    "keeps its keys in a heap that grows, even a key from that heap",
    needsWasm,
    () => {
      const { heap } = growingHeap();
      const map = new BytesMap([], { allocator: heap });
      const address = heap.malloc(5000);
      for (const n of upTo(200)) map.set(heap.view(address, 5000).fill(n), n);
      assertEquals(
        upTo(200).map((n) => map.get(new Uint8Array(5000).fill(n))),
        upTo(200),
      );
      dispose(map);
      assertEquals(heap.stats().liveBlocks, 1);
    },
  );
});
