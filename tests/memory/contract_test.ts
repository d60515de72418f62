import {
  Arena,
  calloc,
  defaultAllocator,
  ForeignHeap,
  Heap,
  MemoryPool,
  OutOfMemoryError,
  reallocArray,
  StackAllocator,
  TrackingAllocator,
} from "@plinth/core/memory";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  detachedBytes,
  dispose,
  growingHeap,
  needsWasm,
  randomInts,
} from "../support.ts";
import { cModule } from "./c_module.ts";

const SIZE = 1 << 20;

const ALLOCATORS = {
  "defaultAllocator": () => defaultAllocator,
  "Heap": () => new Heap(SIZE),
  "Heap at an odd offset": () =>
    new Heap(new Uint8Array(SIZE).fill(255).subarray(3)),
  "Heap in shared memory": () => new Heap(new SharedArrayBuffer(SIZE)),
  "StackAllocator": () => new StackAllocator(SIZE),
  "StackAllocator at an odd offset": () =>
    new StackAllocator(new Uint8Array(SIZE).subarray(3)),
  "Arena": () => new Arena({ chunkSize: 512 }),
  "Arena in a heap": () =>
    new Arena({ chunkSize: 512, allocator: new Heap(SIZE) }),
  "MemoryPool": () => new MemoryPool(new Heap(SIZE)),
  "TrackingAllocator": () => new TrackingAllocator(new Heap(SIZE)),
  ...!needsWasm.ignore && {
    "ForeignHeap": () => new ForeignHeap(roomyModule()),
    "ForeignHeap without realloc": () =>
      new ForeignHeap({ ...roomyModule(), realloc: undefined }),
  },
};

/** The contract holds views, so this memory must not grow. */
const roomyModule = () => cModule({ limits: { initial: 32 } });

const filled = (block, byte) => block.every((each) => each === byte);

for (const [name, make] of Object.entries(ALLOCATORS)) {
  describe(`${name}, as an Allocator`, () => {
    it("keeps every live block apart, aligned and intact", () => {
      const allocator = make();
      const next = randomInts();
      const live = [];
      for (let step = 0; step < 1500; step++) {
        const size = next([3, 40, 1500][next(3)]);
        if (live.length < 5 || next(3) === 0) {
          const align = 2 ** next(9);
          const block = allocator.alloc(size, align);
          assertEquals([block.length, block.byteOffset % align], [size, 0]);
          live.push([block.fill(step), step & 255, align]);
          continue;
        }
        const [[block, pattern, align]] = live.splice(next(live.length), 1);
        assert(filled(block, pattern));
        if (next(2)) allocator.free(block);
        else {
          const moved = allocator.realloc(block, size);
          assert(
            moved.length === size && moved.byteOffset % align === 0 &&
              filled(moved.subarray(0, block.length), pattern),
          );
          live.push([moved.fill(step), step & 255, align]);
        }
      }
      for (const [block, pattern] of live) assert(filled(block, pattern));
    });

    it("refuses misuse, and stays usable", () => {
      const allocator = make();
      const [freed, kept] = [allocator.alloc(32), allocator.alloc(32).fill(7)];
      allocator.free(freed);
      for (
        const block of [
          freed,
          new Uint8Array(32),
          // Only C's own heap knows where its blocks start and end.
          ...allocator instanceof ForeignHeap
            ? []
            : [kept.subarray(16), kept.subarray(0, 16)],
          new Heap(64).alloc(32),
        ]
      ) {
        assertThrows(() => allocator.free(block), TypeError, "not live");
        assertThrows(() => allocator.realloc(block, 1), TypeError, "not live");
      }
      assertThrows(
        () => allocator.free(detachedBytes()),
        TypeError,
        "detached",
      );
      for (const size of [-1, 0.5, NaN, 2 ** 53]) {
        assertThrows(() => allocator.alloc(size), RangeError, "size");
        assertThrows(() => allocator.realloc(kept, size), RangeError, "size");
      }
      for (const align of [0, 3, -2, 2 ** 32]) {
        assertThrows(() => allocator.alloc(1, align), RangeError, "alignment");
      }
      assertThrows(() => allocator.alloc(2 ** 50), OutOfMemoryError);
      assertThrows(() => allocator.realloc(kept, 2 ** 50), OutOfMemoryError);
      assertThrows(
        () => calloc(allocator, 2 ** 27, 2 ** 27),
        RangeError,
        "overflows",
      );
      assertThrows(
        () => reallocArray(allocator, kept, 2 ** 27, 2 ** 27),
        RangeError,
        "overflows",
      );
      assert(filled(reallocArray(allocator, kept, 8, 8).subarray(0, 32), 7));
      assert(filled(calloc(allocator, 4, 8), 0));
    });

    it("throws after disposal", { ignore: !(Symbol.dispose in make()) }, () => {
      const allocator = make();
      const block = allocator.alloc(8);
      dispose(allocator);
      dispose(allocator);
      for (
        const use of [
          () => allocator.alloc(1),
          () => allocator.free(block),
          () => allocator.realloc(block, 1),
        ]
      ) {
        assertThrows(use, TypeError, "disposed");
      }
    });
  });
}

describe("allocators over a memory that grows", needsWasm, () => {
  for (const type of [Heap, StackAllocator]) {
    it(`${type.name} keeps addresses, and names a detached view`, () => {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const allocator = new type(memory);
      const address = allocator.malloc(4);
      const stale = allocator.view(address, 4).fill(9);
      memory.grow(1);
      assertThrows(() => allocator.free(stale), TypeError, "detached");
      assertEquals(allocator.view(address + 1, 3), Uint8Array.of(9, 9, 9));
      assertThrows(() => allocator.view(address + 1, 4), RangeError);
      allocator.free(allocator.view(address, 4));
      assertThrows(() => allocator.view(address, 4), TypeError, "not live");
      assertThrows(() => allocator.freeAt(address), TypeError, "not live");
    });
  }

  for (
    const wrap of [
      (heap) => new MemoryPool(heap),
      (allocator) => new Arena({ allocator }),
    ]
  ) {
    it(`${wrap(defaultAllocator).constructor.name} moves and frees blocks across growth`, () => {
      const { heap } = growingHeap();
      const allocator = wrap(new TrackingAllocator(heap));
      allocator.alloc(8);
      const block = allocator.realloc(allocator.alloc(2).fill(5), 500_000);
      assertEquals([block[0], block[1]], [5, 5]);
      dispose(allocator);
      assertEquals(heap.stats().liveBlocks, 0);
    });
  }
});
