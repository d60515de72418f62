// Different keys with the same hash. A random hash makes them too rare to meet.

import { BytesMap } from "@plinth/core/collections";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ByteKeys, HashTable } from "../../collections/_hash/mod.ts";
import { Hasher } from "../../collections/_hash/hasher.ts";
import { randomInts, upTo } from "../support.ts";

/** For each length, the key of zeros and each key that differs from it in one byte. */
function nearlyEqualKeys(lengths) {
  return lengths.flatMap((length) =>
    upTo(length + 1).map((at) => new Uint8Array(length).fill(0x80, at, at + 1))
  );
}

describe("byte keys", () => {
  for (
    const [name, lengths] of [["short", upTo(13)], ["long", [
      20,
      19,
      12,
      13,
      14,
      15,
      16,
      17,
      33,
      130,
    ]]]
  ) {
    it(`that are ${name} stay apart when all have one hash`, () => {
      const keys = new ByteKeys(undefined, { words: () => 7, bytes: () => 7 });
      const table = new HashTable(keys);
      // Each key is a slice between bytes that must not count.
      const slice = (
        key,
        around,
      ) => [Uint8Array.of(around, ...key, around), 1, key.length + 1];
      const all = nearlyEqualKeys(lengths);
      for (const key of all) {
        assertEquals(keys.find(table, ...slice(key, 0)), -1, `${key}`);
        keys.add(table.prepare(), ...slice(key, 0));
        table.add(keys.missedHash, undefined);
      }
      assertEquals(
        all.map((key) => keys.find(table, ...slice(key, 9))),
        upTo(all.length),
      );
      assertEquals(all.map((_, entry) => keys.get(entry)), all);
    });
  }

  it("stay apart in a BytesMap so large that some of their hashes are equal", () => {
    // Among 250,000 random hashes of 31 bits, about 15 pairs are equal.
    for (const length of [8, 16]) {
      const [map, next] = [new BytesMap(), randomInts()];
      const words = new Int32Array(length / 4);
      const key = new Uint8Array(words.buffer);
      for (let n = 0; n < 250_000; n++) {
        words.fill(next(2 ** 32))[0] = n;
        map.set(key, n);
      }
      assertEquals(map.size, 250_000);
    }
  });

  it("have a hash that depends on each byte and on the length", () => {
    const keys = nearlyEqualKeys([...upTo(20), 126, 127, 128, 129]);
    // Two keys may collide by chance under one hasher, but hardly under two.
    const hashers = [new Hasher(), new Hasher()];
    const hashes = keys.map((key) =>
      hashers.map((hasher) => hasher.any(key)).join()
    );
    assertEquals(new Set(hashes).size, keys.length);
  });

  it("are spread even if they are the same words in other orders", () => {
    const hasher = new Hasher();
    const slots = upTo(1024).map((n) => {
      const words = Int32Array.from(upTo(20), (i) => (n >> (i >> 1) ^ i) << 31);
      return hasher.any(new Uint8Array(words.buffer)) & 2047;
    });
    // 1,024 random draws from 2,048 slots fill 806 of them, give or take 11.
    assert(new Set(slots).size > 700);
  });
});
