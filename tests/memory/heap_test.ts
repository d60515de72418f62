import { Heap, OutOfMemoryError } from "@plinth/core/memory";
import { count, indexOf } from "@plinth/core/strings";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { growingHeap, needsWasm, randomInts, upTo } from "../support.ts";

/** A 64-bit memory, or `undefined` where the engine has none. */
function newMemory64() {
  try {
    return new WebAssembly.Memory({ address: "i64", initial: 1n, maximum: 8n });
  } catch {
    return undefined;
  }
}

describe("Heap", () => {
  it("is whole again after running full many times", () => {
    const heap = new Heap(new Uint8Array(200_007).fill(255).subarray(7));
    const empty = heap.stats();
    const next = randomInts();
    const live = [];
    let failures = 0;
    for (let step = 0; step < 40_000; step++) {
      const size = next([64, 1024, 9000][next(3)]);
      try {
        if (next(5) < 3) {
          live.push([
            heap.view(heap.malloc(size, 2 ** next(7)), size).fill(step),
            step & 255,
          ]);
        } else if (live.length > 0) {
          const [[block, pattern]] = live.splice(next(live.length), 1);
          assert(block.every((byte) => byte === pattern));
          heap.free(block);
        }
      } catch (error) {
        if (!(error instanceof OutOfMemoryError)) throw error;
        failures++;
      }
    }
    assert(failures > 100);
    const { liveBlocks, liveBytes } = heap.stats();
    assertEquals([liveBlocks, liveBytes], [
      live.length,
      live.reduce((sum, [block]) => sum + block.length, 0),
    ]);
    for (const [block] of live) heap.free(block);
    assertEquals(heap.alloc(199_960).length, 199_960);
    assertEquals(empty.largestFree, 199_976);
  });

  it("grows and shrinks a block in place when the next one is free", () => {
    const heap = new Heap(4096);
    const [a, b, c] = [100, 100, 100].map((size) => heap.malloc(size));
    heap.freeAt(b);
    assertEquals([
      heap.reallocAt(a, 200),
      heap.reallocAt(a, 10),
      heap.reallocAt(c, 3000),
    ], [a, a, c]);
    assertEquals(heap.stats().liveBytes, 3010);
    assertNotEquals(heap.reallocAt(a, 300), a);
  });

  it("knows each block's size and alignment, and that a freed one is gone", () => {
    const heap = new Heap(65536);
    const sizes = [
      ...upTo(40),
      ...upTo(40).flatMap((i) => [1010 + i, 2030 + i]),
      4096,
    ];
    for (const align of [1, 16, 32, 4096]) {
      for (const size of [...sizes, ...sizes]) {
        const [address, fence] = [heap.malloc(size, align), heap.malloc(size)];
        assertEquals(heap.view(address, size).length, size);
        assertThrows(() => heap.view(address, size + 1), RangeError);
        heap.freeAt(fence);
        assertThrows(() => heap.freeAt(fence), TypeError, "not live");
        assertThrows(() => heap.view(fence, 0), TypeError, "not live");
        assertThrows(() => heap.reallocAt(fence, 1), TypeError, "not live");
        const next = heap.malloc(size);
        const moved = heap.reallocAt(address, size + 5000);
        assertEquals(moved % align, 0);
        heap.freeAt(moved);
        heap.freeAt(next);
      }
      const { liveBlocks, liveBytes, freeBytes, capacity } = heap.stats();
      assertEquals([liveBlocks, liveBytes, freeBytes], [0, 0, capacity]);
    }
  });

  it("gives a block that only just fits a hole, in any order of holes", () => {
    for (const order of [[0, 1, 2], [1, 0, 2], [2, 1, 0]]) {
      const heap = new Heap(new ArrayBuffer(1 << 20));
      const holes = [263_000, 266_000, 264_000].map((size) =>
        [heap.malloc(size), heap.malloc(0)][0]
      );
      heap.malloc(heap.stats().largestFree);
      for (const i of order) heap.freeAt(holes[i]);
      assertEquals(heap.stats().largestFree, 266_008);
      assertThrows(() => heap.malloc(266_009), OutOfMemoryError, "has 266008");
      assertEquals(heap.malloc(266_000), holes[1]);
    }
  });

  it("finds the one hole with the right alignment, and says when none has it", () => {
    const heap = new Heap(new ArrayBuffer(8192));
    const blocks = upTo(511).map(() => heap.malloc(8));
    for (const address of [4096, 64, 160]) heap.freeAt(address);
    assertEquals([blocks[255], heap.malloc(8, 4096)], [4096, 4096]);
    assertThrows(
      () => heap.malloc(8, 128),
      OutOfMemoryError,
      "multiple of 128",
    );
  });

  it("reports exactly the largest size it can give, and changes nothing by it", () => {
    const heaps = upTo(2).map(() => new Heap(new ArrayBuffer(40_000)));
    const [watched, twin] = heaps;
    const next = randomInts();
    const live = [];
    for (let step = 1; step <= 6000; step++) {
      const { largestFree } = watched.stats();
      const size = step % 50 === 0 ? largestFree : next([100, 3000][next(2)]);
      if (step % 50 === 0) {
        for (const heap of heaps) {
          assertThrows(() => heap.malloc(size + 1), OutOfMemoryError);
        }
      }
      if (size > 0 && size <= largestFree) {
        live.push(watched.malloc(size));
        assertEquals(twin.malloc(size), live.at(-1));
      }
      while (live.length > 0 && next(100) < 47) {
        const [address] = live.splice(next(live.length), 1);
        for (const heap of heaps) heap.freeAt(address);
      }
    }
  });

  it("finds the block around any address, however far its start is", () => {
    const heap = new Heap(new ArrayBuffer(40 << 20), { start: 1000 });
    const next = randomInts();
    const blocks = upTo(200).map((i) => {
      const size = i === 100 ? 20 << 20 : 1 + next(2 ** next(21));
      return { size, address: heap.malloc(size), freed: i % 3 === 0 };
    });
    for (const { address, freed } of blocks) if (freed) heap.freeAt(address);
    for (const { address, size, freed } of blocks) {
      for (const offset of [0, next(size), size - 1]) {
        const view = (length) => heap.view(address + offset, length);
        if (freed) assertThrows(() => view(1), TypeError, "not live");
        else {
          assertEquals(view(size - offset).byteOffset, address + offset);
          assertThrows(() => view(size - offset + 1), RangeError);
        }
      }
    }
    for (const stray of [0, 999, 2 ** 32, 2 ** 40]) {
      assertThrows(() => heap.view(stray, 0), TypeError, "not live");
    }
  });

  it("stays between start and end", () => {
    const bytes = new Uint8Array(1000).fill(1);
    const heap = new Heap(bytes.subarray(5), { start: 96, end: 500 });
    heap.alloc(heap.stats().largestFree).fill(0);
    assertThrows(() => heap.malloc(0), OutOfMemoryError);
    assert(
      [...bytes.subarray(0, 101), ...bytes.subarray(505)].every((byte) =>
        byte === 1
      ),
    );
  });

  it("is not fooled by a header forged inside a block", () => {
    const bytes = new Uint8Array(1024);
    const heap = new Heap(bytes);
    const address = heap.malloc(256);
    bytes.copyWithin(address + 56, address - 8, address);
    for (const stray of [address + 64, address + 1, 0, 2 ** 32 + address]) {
      assertThrows(() => heap.freeAt(stray), TypeError, "not live");
    }
  });

  it("has no room in a tiny region, and refuses bad options", () => {
    for (const size of [0, 15, 31]) {
      assertThrows(() => new Heap(size).malloc(0), OutOfMemoryError);
    }
    assertThrows(() => new Heap(64, { start: 65 }), RangeError, "start");
    assertThrows(() => new Heap(64, { start: 9, end: 8 }), RangeError, "end");
    assertThrows(
      () => new Heap(64, { grow: true }),
      TypeError,
      "WebAssembly.Memory",
    );
    assertThrows(() => new Heap("64"), TypeError, "memory");
  });

  it("says so when its buffer is transferred", () => {
    const buffer = new ArrayBuffer(256);
    const heap = new Heap(buffer);
    structuredClone(buffer, { transfer: [buffer] });
    assertThrows(() => heap.malloc(1), TypeError, "detached");
  });
});

describe("Heap on a WebAssembly memory", needsWasm, () => {
  it("grows it only when allowed, and up to its limits", () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 8 });
    assertThrows(() => new Heap(memory).malloc(70_000), OutOfMemoryError);
    assertThrows(
      () => new Heap(memory, { grow: true, end: 70_000 }).malloc(70_000),
      OutOfMemoryError,
    );
    assertEquals(memory.buffer.byteLength, 65536);
    const heap = new Heap(memory, { grow: true });
    const address = heap.malloc(400_000);
    assertEquals(heap.reallocAt(address, 8 * 65536 - 24), address);
    assertThrows(() => heap.malloc(1), OutOfMemoryError);
  });

  it("leaves alone the pages that someone else added", () => {
    const { heap, memory } = growingHeap();
    const first = heap.malloc(60_000);
    memory.grow(1);
    new Uint8Array(memory.buffer, 65536, 65536).fill(7);
    const second = heap.malloc(60_000, 4096);
    heap.view(second, 60_000).fill(1);
    heap.freeAt(heap.reallocAt(first, 70_000));
    heap.freeAt(second);
    heap.alloc(heap.stats().largestFree).fill(2);
    assert(
      new Uint8Array(memory.buffer, 65536, 65536).every((byte) => byte === 7),
    );
  });

  it("adds enough pages for a block that ends at a page's edge", () => {
    for (const initial of [0, 1]) {
      for (let size = 131_040; size <= 131_080; size += 8) {
        assertEquals(growingHeap({ initial }).heap.alloc(size).length, size);
      }
    }
  });

  it("starts from nothing, and grows in few steps", () => {
    const { heap, memory } = growingHeap({ initial: 0 });
    const sizes = new Set();
    for (let i = 0; i < 20_000; i++) {
      heap.malloc(1000);
      sizes.add(memory.buffer.byteLength);
    }
    assert(sizes.size < 20, `${sizes.size} steps`);
  });

  it("says so when it is the memory that cannot grow", () => {
    const { heap } = growingHeap({ maximum: 2 });
    assertThrows(() => heap.malloc(200_000), OutOfMemoryError, "cannot grow");
  });

  it("grows a 64-bit memory", { ignore: !newMemory64() }, () => {
    const heap = new Heap(newMemory64(), { grow: true });
    const address = heap.reallocAt(heap.mallocCString("kept"), 200_000);
    assertEquals(heap.alloc(100_000).length, 100_000);
    assertEquals(heap.readCString(address), "kept");
    assertThrows(() => heap.malloc(1 << 20), OutOfMemoryError, "cannot grow");
  });

  it("works at addresses past 2^31", () => {
    const heap = new Heap(3 * 2 ** 30);
    heap.malloc(2 ** 31 + 100);
    const block = heap.alloc(5000);
    block[4000] = 1;
    assert(block.byteOffset > 2 ** 31);
    assertEquals([indexOf(block, 1), count(block, 1)], [4000, 1]);
    heap.free(heap.realloc(block, 9000));
    assertEquals(heap.stats().liveBytes, 2 ** 31 + 100);
  });
});
