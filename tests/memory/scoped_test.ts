import { InvariantError, u8 } from "@plinth/core/bits";
import {
  Arena,
  MemoryPool,
  OutOfMemoryError,
  StackAllocator,
  TrackingAllocator,
} from "@plinth/core/memory";
import { StringBuilder } from "@plinth/core/strings";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { dispose, failEachAllocation } from "../support.ts";

describe("StackAllocator", () => {
  it("reclaims a block freed out of order once those above it go", () => {
    const stack = new StackAllocator(64);
    const [a, b] = [stack.alloc(16), stack.alloc(16)];
    stack.alloc(2).set([1, 2]);
    stack.free(b);
    assertEquals([stack.available, [...stack.top]], [24, [1, 2]]);
    const popped = stack.pop();
    assertEquals([stack.available, stack.top.byteOffset], [48, a.byteOffset]);
    stack.alloc(48).fill(0);
    assertEquals(popped, Uint8Array.of(1, 2));
    assertThrows(() => stack.alloc(0), OutOfMemoryError);
  });

  it("releases to a mark, even after blocks below it were popped", () => {
    const stack = new StackAllocator(64);
    stack.alloc(8);
    const mark = stack.mark();
    stack.pop();
    const later = stack.malloc(32);
    stack.release(mark);
    assertEquals([stack.available, stack.top, stack.pop()], [
      64,
      undefined,
      undefined,
    ]);
    assertThrows(() => stack.freeAt(later), TypeError, "not live");
    assertThrows(() => stack.release(99), RangeError, "mark");
  });
});

describe("Arena", () => {
  it("keeps its chunks across resets, and gives them back at disposal", () => {
    const allocator = new TrackingAllocator();
    const arena = new Arena({ chunkSize: 100, allocator });
    const totals = [[60, 60, 500, 60], [500, 60, 60, 60], [60, 500, 60, 60]]
      .map((sizes) => {
        const [first] = sizes.map((size) => arena.alloc(size));
        arena.reset();
        assertThrows(() => arena.free(first), TypeError, "not live");
        return allocator.liveBytes;
      });
    assertEquals(totals, [800, 800, 800]);
    dispose(arena);
    allocator.assertNoLeaks();
  });

  it("grows and reuses its latest block in place", () => {
    const arena = new Arena();
    arena.alloc(3);
    const grown = arena.realloc(arena.alloc(8), 100);
    arena.free(grown);
    assertEquals([grown.byteOffset, arena.alloc(1).byteOffset], [8, 8]);
  });
});

describe("MemoryPool", () => {
  it("runs every destructor, the latest first, before it frees", () => {
    const allocator = new TrackingAllocator();
    const pool = new MemoryPool(allocator);
    const log = [];
    const block = pool.alloc(1).fill(4);
    pool.setDestructor(block, () => log.push("replaced"));
    pool.setDestructor(
      block,
      (bytes) => log.push([bytes[0], bytes.length, allocator.liveBlocks]),
    );
    pool.realloc(block, 9);
    pool.register("a", () => assert(false, "first"));
    pool.register({ [Symbol.dispose]: () => log.push("disposable") });
    pool.register("b", (value) => assert(!log.push(value), "second"));
    pool.register(
      new StringBuilder({ allocator: pool }).append("frees its own block"),
    );
    assertEquals(
      assertThrows(() => dispose(pool), AggregateError).errors.length,
      2,
    );
    assertEquals(log, ["b", "disposable", [4, 9, 1]]);
    allocator.assertNoLeaks();
  });

  it("runs a block's destructor once when it is freed, and frees it if that throws", () => {
    const allocator = new TrackingAllocator();
    const pool = new MemoryPool(allocator);
    const block = pool.alloc(1);
    pool.setDestructor(block, () => u8.bit(8));
    assertThrows(() => pool.free(block), RangeError);
    allocator.assertNoLeaks();
    assertThrows(() => pool.register({}), TypeError, "dispose method");
    dispose(pool);
  });

  it("transfers blocks and resources, each to end in its own allocator", () => {
    const [first, second] = [new TrackingAllocator(), new TrackingAllocator()];
    const [from, to] = [new MemoryPool(first), new MemoryPool(second)];
    const log = [];
    to.register("theirs", (name) => log.push(name));
    const block = from.alloc(4);
    from.register("ours", (name) => log.push(name));
    from.transferTo(to);
    assertThrows(() => from.free(block), TypeError, "not live");
    for (const target of [from, new MemoryPool(from), {}]) {
      assertThrows(() => from.transferTo(target), TypeError);
    }
    dispose(from);
    to.realloc(block, 6);
    assertEquals([log, first.liveBytes], [[], 6]);
    assertThrows(() => to.transferTo(from), TypeError, "disposed");
    dispose(to);
    assertEquals([log, first.liveBytes], [["ours", "theirs"], 0]);
  });
});

describe("TrackingAllocator", () => {
  it("counts, and keeps to its limit", () => {
    const allocator = new TrackingAllocator(undefined, { limit: 30 });
    const block = allocator.realloc(allocator.alloc(10), 30);
    assertThrows(() => allocator.alloc(1), OutOfMemoryError, "limit is 30");
    allocator.realloc(block, 5);
    assertEquals([
      allocator.liveBlocks,
      allocator.liveBytes,
      allocator.peakBytes,
    ], [1, 5, 30]);
    assertThrows(
      () => allocator.assertNoLeaks(),
      InvariantError,
      "5 bytes in 1 block",
    );
  });

  it("shows that an arena and a pool leak nothing when an allocation fails", () => {
    for (
      const make of [
        (allocator) => new Arena({ allocator, chunkSize: 16 }),
        (allocator) => new MemoryPool(allocator),
      ]
    ) {
      failEachAllocation((allocator) => {
        const owner = make(allocator);
        let block;
        try {
          block = owner.alloc(4).fill(3);
          for (const size of [40, 400]) block = owner.realloc(block, size);
        } finally {
          assertEquals(block?.[3] ?? 3, 3);
          dispose(owner);
        }
      });
    }
  });
});
