import process from "node:process";
import { ArrayList, AvlMap, BytesMap, HashMap } from "@plinth/core/collections";
import { OutOfMemoryError, TrackingAllocator } from "@plinth/core/memory";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  dirtyAllocator,
  dispose,
  growingHeap,
  needsWasm,
  upTo,
} from "../support.ts";
import { collectGarbage } from "./garbage.ts";

const keyOf = (n) => n % 2 ? `${n}` : `a long key, number ${n}`.padEnd(60);

/** A map of `count` keys, of which all but the last two were deleted again. */
function nearlyEmptied(count, allocator) {
  const map = new BytesMap(upTo(count).map((n) => [keyOf(n), n]), {
    allocator,
  });
  for (const n of upTo(count - 2)) map.delete(keyOf(n));
  return map;
}

function checkLastTwo(map, count) {
  assertEquals(
    [map.size, map.get(keyOf(count - 2)), map.get(keyOf(count - 1))],
    [2, count - 2, count - 1],
  );
}

describe("BytesMap#rehash", () => {
  it("gives the allocator back the storage of removed keys", () => {
    const allocator = new TrackingAllocator(dirtyAllocator());
    const map = nearlyEmptied(5000, allocator);
    assert(allocator.liveBytes > 200_000);
    map.rehash();
    assert(allocator.liveBytes < 500, `${allocator.liveBytes} bytes`);
    checkLastTwo(map, 5000);
    dispose(map);
    allocator.assertNoLeaks();
  });

  it("keeps the storage it has if the allocator has no more", () => {
    for (const method of ["alloc", "realloc"]) {
      const allocator = dirtyAllocator();
      const map = nearlyEmptied(100, allocator);
      allocator[method] = () => {
        throw new OutOfMemoryError();
      };
      map.rehash();
      checkLastTwo(map, 100);
    }
  });

  it("keeps its keys if the memory grows meanwhile", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const growing = (method) => (...args) => {
      const block = heap[method](...args);
      const { byteOffset, length } = block;
      memory.grow(1);
      return heap.view(byteOffset, length);
    };
    const allocator = {
      alloc: growing("alloc"),
      realloc: growing("realloc"),
      free: (block) => heap.free(block),
    };
    const map = nearlyEmptied(100, allocator);
    memory.grow(1);
    map.rehash();
    checkLastTwo(map, 100);
  });
});

async function memoryInUse() {
  // Array buffers are freed a moment after their objects.
  for (const _ of upTo(3)) await collectGarbage();
  if (globalThis.Bun) return Bun.gc(true);
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

describe("a container that is down to one value", () => {
  const key = new Uint8Array(100);
  const bytesOf = (n) => (new DataView(key.buffer).setInt32(0, n), key);
  const setting = (
    Type,
    key = (n) => n,
  ) => [
    100_000,
    Type,
    (map, n) => map.set(key(n), n),
    (map, n) => map.delete(key(n)),
  ];
  const adding = (
    remove,
  ) => [
    600_000,
    ArrayList,
    (list, n) => list.push(n),
    (list) => list[remove](),
  ];
  const CONTAINERS = {
    "HashMap": setting(HashMap),
    "BytesMap": setting(BytesMap, bytesOf),
    "AvlMap": setting(AvlMap),
    "ArrayList, from its start": adding("shift"),
    "ArrayList, from its end": adding("pop"),
  };
  for (const [name, [count, Type, add, remove]] of Object.entries(CONTAINERS)) {
    it(`has given its storage back: ${name}`, async () => {
      const containers = [new Type(), new Type()];
      const before = await memoryInUse();
      for (const container of containers) {
        for (let n = 0; n < count; n++) add(container, n);
        for (let n = 1; n < count; n++) remove(container, n);
      }
      // Full, each pair takes more than 4 MB.
      const kept = await memoryInUse() - before;
      assert(kept < 2_000_000, `${kept} bytes`);
      assertEquals(containers.map(({ size }) => size), [1, 1]);
    });
  }
});
