import { InvariantError, u8 } from "@plinth/core/bits";
import {
  Arena,
  defaultAllocator,
  MemoryPool,
  OutOfMemoryError,
  StackAllocator,
  TrackingAllocator,
} from "@plinth/core/memory";
import { StringBuilder } from "@plinth/core/strings";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  dispose,
  failEachAllocation,
  needsWasm,
  randomInts,
  upTo,
} from "../support.ts";

/** An allocator whose `free` throws while `refusing` is set. */
function stubbornAllocator() {
  const allocator = {
    ...defaultAllocator,
    refusing: true,
    free(block) {
      if (allocator.refusing) throw new Error("refused");
      defaultAllocator.free(block);
    },
  };
  return allocator;
}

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

  it("never gives NULL in a memory that it was given", needsWasm, () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const buffer = new ArrayBuffer(64);
    for (const given of [memory, memory.buffer, buffer, new Uint8Array(64)]) {
      const stack = new StackAllocator(given, { start: 0 });
      assertEquals(stack.malloc(4), 8);
      stack.pop();
      assertEquals(stack.malloc(0, 1), 1);
    }
    assertEquals(new StackAllocator(memory).alloc(0, 1).byteOffset, 1);
  });

  it("gives every byte of a buffer or an array as views", () => {
    for (const given of [new ArrayBuffer(64), new Uint8Array(64)]) {
      const stack = new StackAllocator(given);
      assertEquals(stack.available, 64);
      const whole = stack.realloc(stack.alloc(8), 64);
      assertEquals([whole.byteOffset, whole.length], [0, 64]);
      stack.free(whole);
      assertEquals(stack.available, 64);
    }
  });

  it("can malloc all that is available, and no more", needsWasm, () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const array = new Uint8Array(64);
    for (const given of [64, array, array.buffer, array.subarray(3), memory]) {
      const stack = new StackAllocator(given);
      for (const before of [undefined, 5]) {
        if (before) stack.malloc(before);
        const size = stack.available;
        assertThrows(() => stack.malloc(size + 1), OutOfMemoryError);
        const address = stack.malloc(size);
        assert(given !== memory || address > 0);
        assertEquals([stack.top.length, stack.available], [size, 0]);
        stack.freeAt(address);
      }
    }
    const first = (size) => new StackAllocator(array).malloc(size);
    assertEquals([first(56), first(57)], [8, 0]);
  });

  it("stays between start and end, which count from the start of its view", () => {
    const bytes = new Uint8Array(200).subarray(5);
    const stack = new StackAllocator(bytes, { start: 20, end: 59 });
    assertEquals([stack.available, stack.malloc(1, 1)], [32, 25]);
    assertEquals(stack.reallocAt(25, 39), 25);
    assertThrows(() => stack.reallocAt(25, 40), OutOfMemoryError);
    assertThrows(() => stack.malloc(0, 1), OutOfMemoryError);
    for (const bad of [{ start: 196 }, { end: 196 }, { start: 9, end: 8 }]) {
      assertThrows(() => new StackAllocator(bytes, bad), RangeError);
    }
  });
});

describe("Arena", () => {
  const next = randomInts();
  const ROUNDS = {
    "one block that grows": (i) => [7000 + 10 * i],
    "one block that shrinks": (i) => [17_000 - 10 * i],
    "the same total in other pieces": (i) =>
      upTo(2 ** (i % 6)).map(() => 64_000 / 2 ** (i % 6)),
    "blocks of any size": () => upTo(next(9)).map(() => next(2 ** next(17))),
  };
  for (const [name, sizesFor] of Object.entries(ROUNDS)) {
    it(`keeps a small multiple of its largest round, given ${name}`, () => {
      const allocator = new TrackingAllocator();
      const arena = new Arena({ chunkSize: 1000, allocator });
      let largest = 0;
      for (let round = 0; round < 1000; round++) {
        const blocks = sizesFor(round).map((size) => arena.alloc(size));
        const chunks = [...new Set(blocks.map(({ buffer }) => buffer))];
        const used = chunks.reduce((sum, each) => sum + each.byteLength, 0);
        largest = Math.max(largest, used);
        arena.reset();
        assert(allocator.liveBytes <= 2 * largest, `round ${round}`);
      }
      dispose(arena);
      allocator.assertNoLeaks();
    });
  }

  it("takes no new chunk for rounds that it has met, even after small ones", () => {
    const allocator = new TrackingAllocator(undefined, { failAfter: 5 });
    const arena = new Arena({ chunkSize: 100, allocator });
    const large = [90, 90, 310, 390, 5000];
    for (const sizes of [large, [], [8], large, [4000], large]) {
      for (const size of sizes) arena.alloc(size);
      arena.reset();
    }
    assertEquals(allocator.liveBytes, 5900);
  });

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

  it("keeps a block that the allocator below refuses to free", () => {
    const below = stubbornAllocator();
    const allocator = new TrackingAllocator(below);
    const pool = new MemoryPool(allocator);
    const block = pool.alloc(4);
    let runs = 0;
    pool.setDestructor(block, () => runs++);
    assertThrows(() => pool.free(block), Error, "refused");
    below.refusing = false;
    dispose(pool);
    assertEquals([runs, allocator.liveBlocks], [1, 0]);
  });

  it("disposes of a value by either key of its dispose method", () => {
    const pool = new MemoryPool();
    const values = [Symbol.dispose, Symbol.for("Symbol.dispose")].map((key) =>
      pool.register({
        closed: 0,
        [key]() {
          this.closed++;
        },
      })
    );
    dispose(pool);
    assertEquals(values.map(({ closed }) => closed), [1, 1]);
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

  it("changes no count when the allocator below throws", () => {
    const below = stubbornAllocator();
    const allocator = new TrackingAllocator(below);
    const block = allocator.alloc(10);
    assertThrows(() => allocator.free(block), Error, "refused");
    assertThrows(() => allocator.realloc(block, 2 ** 50), OutOfMemoryError);
    assertThrows(() => allocator.assertNoLeaks(), InvariantError, "10 bytes");
    below.refusing = false;
    allocator.free(block);
    assertEquals([allocator.liveBlocks, allocator.liveBytes], [0, 0]);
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
