// A host that refuses random numbers at first, as workerd does outside a request.
// A process draws its seed once, and only Deno loads each test file afresh.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Hasher } from "../../collections/_hash/hasher.ts";
import {
  HashTable,
  sharedHasher,
  ValueKeys,
} from "../../collections/_hash/mod.ts";
import { needsDeno, upTo } from "../support.ts";

/** Calls `run`, and gives the hashers that hashed a key meanwhile. */
function hashersUsedBy(run) {
  const used = new Set();
  const { any, bytes, words } = Hasher.prototype;
  for (const [name, method] of Object.entries({ any, bytes, words })) {
    Hasher.prototype[name] = function (...args) {
      used.add(this);
      return method.apply(this, args);
    };
  }
  try {
    run();
  } finally {
    Object.assign(Hasher.prototype, { any, bytes, words });
  }
  return [...used];
}

describe("the seed of hash maps", () => {
  it("is an error on a host that has no crypto", needsDeno, () => {
    const property = Object.getOwnPropertyDescriptor(globalThis, "crypto");
    delete globalThis.crypto;
    try {
      assertThrows(sharedHasher, ReferenceError, "crypto");
    } finally {
      Object.defineProperty(globalThis, "crypto", property);
    }
  });

  it(
    "is fixed while the host refuses one, and random soon after",
    needsDeno,
    async () => {
      const draw = crypto.getRandomValues.bind(crypto);
      let [refuses, calls] = [true, 0];
      crypto.getRandomValues = (array) => {
        calls++;
        if (refuses) throw new Error("Disallowed operation");
        return draw(array);
      };
      try {
        const { BytesMap, HashMap } = await import("@plinth/core");
        // With this many buckets, no map grows during the test.
        const buckets = 4096;
        const maps = [
          new HashMap([], { buckets }),
          new HashMap([], { buckets, hash: (key) => parseInt(key) / 7 }),
          new BytesMap([], { buckets }),
        ];
        assertEquals(calls, 0);

        const keyOf = (n) => `${n}`.padEnd(n % 150, "x");
        const model = new Map();
        const all = [...maps, model];
        for (const map of all) {
          for (const n of upTo(320)) map.set(keyOf(n), n);
          for (const n of upTo(100)) map.delete(keyOf(3 * n));
        }
        assertEquals(calls, Math.ceil(3 * 320 / 32));
        const lookUp = () => maps.forEach((map) => map.get("1"));
        const [fixed] = hashersUsedBy(lookUp);
        const walks = all.map((map) => map.values());
        for (const walk of walks) upTo(50).forEach(() => walk.next());

        refuses = false;
        for (const map of all) {
          for (const n of upTo(32)) map.set(keyOf(320 + n), n);
        }
        const hashers = hashersUsedBy(lookUp);
        assert(hashers.length === 1 && hashers[0] !== fixed);
        const [found, rest] = [
          all.map((map) => upTo(400).map((n) => map.get(keyOf(n)))),
          walks.map((walk) => [...walk]),
        ];
        for (const i of upTo(3)) {
          assertEquals([found[i], rest[i]], [found[3], rest[3]]);
        }
        // 1,024 random draws from 2,048 slots fill 806 of them, give or take 11.
        const slots = upTo(1024).map((n) => fixed.any(`${n}`) & 2047);
        assert(new Set(slots).size > 700);
      } finally {
        delete crypto.getRandomValues;
      }
    },
  );

  it("stays as it was if the user's hash throws or meddles during the change", () => {
    let trouble = () => {};
    const old = new Hasher();
    const table = new HashTable(new ValueKeys((n) => (trouble(n), n), old));
    for (const n of upTo(5)) {
      table.keys.set(table.prepare(), n);
      table.add(old.any(n), n);
    }
    trouble = (n) => assert(n < 3, "no hash");
    assertThrows(() => table.updateSeed(), Error, "no hash");
    table.rehash();
    trouble = () => table.rehash();
    assertThrows(() => table.updateSeed(), TypeError, "changed");
    const entryOf = (n) => table.entryIn(table.probe(old.any(n), old.any(n)));
    assert(table.keys.hasher === old);
    assertEquals(upTo(5).map(entryOf), upTo(5));
  });
});
