// Everything that takes an allocator, while the memory under it keeps growing.

import {
  Arena,
  BitSet,
  ByteBuffer,
  BytesMap,
  ByteString,
  calloc,
  concat,
  count,
  decode,
  duplicate,
  ForeignHeap,
  Heap,
  indexOf,
  MemoryPool,
  reallocArray,
  repeat,
  replace,
  StackAllocator,
  StringBuilder,
  StringSlot,
  toCString,
  toLowerCase,
  toUpperCase,
  TrackingAllocator,
} from "@plinth/core";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { dispose, growingHeap, needsWasm, upTo, utf8 } from "../support.ts";
import { cModule } from "./c_module.ts";

const WRAPPERS = {
  "alone": (heap) => heap,
  "under an Arena": (allocator) => new Arena({ allocator, chunkSize: 300 }),
  "under a MemoryPool": (heap) => new MemoryPool(heap),
  "under a TrackingAllocator": (heap) => new TrackingAllocator(heap),
};

const longKey = (i) => `a key that is too long to be stored inline, ${i}`;

/**
 * Each gets an allocator, `grow`, which detaches every view, and `input`, which
 * gives a text as a view that the module's memory made and Plinth has not seen.
 */
const USERS = {
  ByteBuffer(allocator, grow, input) {
    const buffer = new ByteBuffer({ allocator });
    let expected = "";
    for (let i = 0; i < 40; i++) {
      buffer.writeUint8(0x61).writeString(`é${i}`);
      grow();
      buffer.writeSync(input("from the module"));
      expected += `aé${i}from the module`;
    }
    buffer.writeSync(buffer.bytes());
    grow();
    buffer.shrink();
    buffer.position = 0;
    grow();
    assertEquals(buffer.readUint8(), 0x61);
    assertEquals(decode(buffer.bytes()), expected + expected);
    grow();
    dispose(buffer);
  },
  "a ByteBuffer's other ways to grow"(allocator, _, input) {
    const STEPS = [
      (buffer, text) => buffer.writeBytes(text("x".repeat(99))),
      (buffer, text) => buffer.writeString(text("x".repeat(99))),
      (buffer, text) => buffer.writeItems(text("xyz".repeat(33)), 3),
      (buffer, text) => buffer.append(text("x".repeat(99))),
      (buffer, text) => buffer.appendItems(text("xyz".repeat(33)), 3),
      (buffer) => buffer.writeString("é".repeat(99)),
      (buffer) => buffer.writeBigVarint(2n ** 60n).writeFloat64(0.5),
      (buffer) => buffer.copyBack(2, 99),
      (buffer) => buffer.shift(99),
      (buffer) => buffer.reserve(99),
      (buffer) => decode(buffer.terminate()),
    ];
    for (const step of STEPS) {
      const [ours, plain] = [[allocator, input], [undefined, utf8]].map(
        ([allocator, text]) => {
          const buffer = new ByteBuffer({ allocator, capacity: 2 });
          buffer.writeString("ab");
          const result = step(buffer, text);
          const outcome = [result === buffer || result, [...buffer.bytes()]];
          dispose(buffer);
          return outcome;
        },
      );
      assertEquals(ours, plain, `${step}`);
    }
  },
  "a ByteBuffer that flushes to another"(allocator, _, input) {
    const [from, target] = upTo(2).map(() => new ByteBuffer({ allocator }));
    from.enableFlushing({ target, threshold: 50, blockSize: 20 });
    const texts = upTo(30).map((i) => `${i},`.repeat(2 * i));
    for (const text of texts) from.writeSync(input(text));
    from.flush();
    assertEquals(decode(target.bytes()), texts.join(""));
    dispose(from);
    dispose(target);
  },
  "slices of the module's bytes in a BytesMap"(allocator, grow, input) {
    const map = new BytesMap(undefined, { allocator });
    for (let i = 0; i < 60; i++) {
      const key = longKey(i);
      map.setSlice(input(`(${key})`), 1, key.length + 1, 1);
      map.updateSlice(input(`${key}!`), 0, key.length + 1, () => 1);
      map.updateSlice(
        utf8(`${key}!`),
        0,
        key.length + 1,
        (n) => (grow(), n + 1),
      );
      map.getOrInsert(input(`${key}?`), 3);
      assertEquals(["", "!", "?"].map((end) => map.get(key + end)), [1, 2, 3]);
    }
    dispose(map);
  },
  "StringBuilder.build"(allocator, grow) {
    const built = new StringBuilder({ allocator }).append("built").build();
    grow();
    assertEquals(`${built}`, "built");
    dispose(built);
  },
  "ByteBuffer.wrap"(allocator, grow, input) {
    const options = { allocator, copy: "onWrite" };
    const buffer = ByteBuffer.wrap(input("wrapped"), options);
    buffer.writeUint8(0x57);
    grow();
    assertEquals(decode(buffer.bytes()), "Wrapped");
    dispose(buffer);
  },
  StringBuilder(allocator, grow, input) {
    const builder = new StringBuilder({ allocator });
    const growing = { toString: () => (grow(), "!") };
    let expected = "";
    for (let i = 0; i < 40; i++) {
      builder.append(input("in")).appendByte(0x2d);
      grow();
      builder.appendFormat("%s%d", input("é"), i).appendFormat("%s", growing);
      expected += `in-é${i}!`;
    }
    builder.append(builder.bytes());
    grow();
    assertEquals(builder.toString(), expected + expected);
    dispose(builder);
  },
  BytesMap(allocator, grow, input) {
    const map = new BytesMap(undefined, { allocator });
    for (let i = 0; i < 200; i++) map.set(input(longKey(i)), i);
    for (let i = 10; i < 200; i++) {
      grow();
      assert(map.delete(longKey(i)));
    }
    map.rehash();
    for (let i = 10; i < 100; i++) map.set(input(longKey(i)), i);
    const seen = [];
    for (const [key, value] of map) {
      seen.push([decode(key), value]);
      grow();
      assertEquals(map.get(longKey(value)), value);
    }
    seen.sort((a, b) => a[1] - b[1]);
    assertEquals(seen, upTo(100).map((i) => [longKey(i), i]));
    dispose(map);
  },
  "the functions that build strings"(allocator, _, input) {
    const options = { allocator };
    const BUILDS = {
      "aBcD": () => concat([input("aB"), "cD"], options),
      "aB": () => duplicate(input("aB"), options),
      "aBaB": () => repeat(input("aB"), 2, options),
      "a--a--": () => replace(input("aBaB"), "B", "--", options),
      "a+": () => replace("aB", "B", input("+"), options),
      "AB": () => toUpperCase(input("aB"), options),
      "ab": () => toLowerCase(input("aB"), options),
      "aB\0": () => toCString(input("aB"), options),
    };
    for (const [expected, build] of Object.entries(BUILDS)) {
      const result = build();
      assertEquals(decode(result), expected);
      allocator.free(result);
    }
  },
  "ByteString and StringSlot"(allocator, grow) {
    const owned = ByteString.adopt(duplicate("own", { allocator }), allocator);
    const slot = new StringSlot();
    slot.cede(duplicate("ceded", { allocator }), allocator);
    grow();
    assertEquals([`${owned}`, `${slot.value}`], ["own", "ceded"]);
    grow();
    dispose(owned);
    dispose(slot);
  },
  "calloc and reallocArray"(allocator) {
    const block = calloc(allocator, 3, 2).fill(1, 5);
    const moved = reallocArray(allocator, block, 1000, 100);
    assertEquals([...moved.subarray(0, 6)], [0, 0, 0, 0, 0, 1]);
    allocator.free(moved);
  },
  "a pool's destructors"(allocator, grow) {
    const pool = new MemoryPool(allocator);
    const seen = [];
    for (const byte of [1, 2]) {
      pool.setDestructor(pool.alloc(1).fill(byte), (block) => {
        seen.push(block[0]);
        grow();
      });
    }
    dispose(pool);
    assertEquals(seen, [2, 1]);
  },
  "an arena's resets"(allocator, grow) {
    const arena = new Arena({ allocator, chunkSize: 16 });
    for (let size = 20; size < 40; size++) {
      assertEquals(arena.realloc(arena.alloc(1).fill(size), size)[0], size);
      grow();
      arena.reset();
    }
    dispose(arena);
  },
};

for (const [where, wrap] of Object.entries(WRAPPERS)) {
  describe(
    `a ForeignHeap ${where}, growing at every call, serves`,
    needsWasm,
    () => {
      for (const [name, use] of Object.entries(USERS)) {
        it(name, () => {
          for (const hasRealloc of [true, false]) {
            const module = cModule({ restless: true, start: 256 });
            if (!hasRealloc) module.realloc = undefined;
            const allocator = wrap(new ForeignHeap(module));
            const grow = () => void module.memory.grow(0);
            use(allocator, grow, (text) => {
              grow();
              const view = new Uint8Array(
                module.memory.buffer,
                8,
                utf8(text).length,
              );
              view.set(utf8(text));
              return view;
            });
            assertEquals(allocator.liveBytes ?? 0, 0);
            allocator[Symbol.dispose]?.();
            assertEquals(module.live.size, 0);
          }
        });
      }
    },
  );
}

describe("a view that a user makes after growth", needsWasm, () => {
  const BASES = {
    Heap: ({ memory }) => new Heap(memory),
    StackAllocator: ({ memory }) => new StackAllocator(memory),
    ForeignHeap: (module) => new ForeignHeap(module),
  };
  for (const [base, make] of Object.entries(BASES)) {
    for (const [where, wrap] of Object.entries(WRAPPERS)) {
      it(`stands for its block in a ${base} ${where}`, () => {
        for (const shared of [false, true]) {
          const module = cModule({ limits: { shared } });
          const allocator = wrap(make(module));
          const afterGrowth = ({ byteOffset, length }) => {
            module.memory.grow(1);
            return new Uint8Array(module.memory.buffer, byteOffset, length);
          };
          const moved = allocator.realloc(
            afterGrowth(allocator.alloc(4).fill(7)),
            400,
          );
          assertEquals(moved[3], 7);
          const last = afterGrowth(moved);
          allocator.free(last);
          if (base === "ForeignHeap" && where === "alone") continue;
          assertThrows(() => allocator.free(last), TypeError, "not live");
        }
      });
    }
  }

  it("is known to overlap an older view of a shared memory", () => {
    const module = cModule({ limits: { shared: true } });
    const allocator = new ForeignHeap(module);
    const builder = new StringBuilder({ allocator, capacity: 4 }).append(
      "abcd",
    );
    module.memory.grow(1);
    allocator.view(70_000, 1);
    builder.append(allocator.view(builder.bytes().byteOffset, 4));
    assertEquals(builder.toString(), "abcdabcd");
  });
});

describe("a view that growth detaches", needsWasm, () => {
  it("is followed, if it was an input before an option grew the memory", () => {
    const module = cModule();
    const allocator = new ForeignHeap(module);
    const input = duplicate("kept", { allocator });
    const options = {
      get allocator() {
        module.memory.grow(1);
        return allocator;
      },
    };
    assertEquals(decode(duplicate(input, options)), "kept");
  });

  it("is refused as a new block, and not taken for an empty one at NULL", () => {
    const module = cModule();
    const heap = new ForeignHeap(module);
    const careless = {
      alloc: (size) => [heap.alloc(size), module.memory.grow(1)][0],
      realloc: (block, size) => heap.realloc(block, size),
      free: (block) => heap.free(block),
    };
    assertThrows(
      () => new MemoryPool(careless).alloc(8),
      TypeError,
      "detached",
    );
  });
});

describe("allocators over parts of one memory", needsWasm, () => {
  for (const [where, wrap] of Object.entries(WRAPPERS)) {
    it(`leave a Heap ${where} its blocks, even when another grows the memory`, () => {
      const memory = new WebAssembly.Memory({ initial: 1 });
      const allocator = wrap(new Heap(new Uint8Array(memory.buffer, 0, 4096)));
      const [first, second] = [allocator.alloc(8), allocator.alloc(8).fill(3)];
      const { byteOffset } = second;
      const other = new Heap(memory, { start: 4096, grow: true });
      allocator.free(first);
      other.malloc(100_000);
      const view = new Uint8Array(memory.buffer, byteOffset, 8);
      assertEquals(allocator.realloc(view, 100)[7], 3);
    });
  }
});

describe("two strings for C", needsWasm, () => {
  it("keep their addresses when the second grows the memory", () => {
    for (const heap of [growingHeap().heap, new ForeignHeap(cModule())]) {
      const texts = ["first", "é".repeat(100_000)];
      const addresses = texts.map((text) => heap.mallocCString(text));
      assertEquals(addresses.map((at) => heap.readCString(at)), texts);
      for (const address of addresses) heap.freeAt(address);
    }
  });
});

describe("on a ForeignHeap's block, after growth,", needsWasm, () => {
  const SIZE = 1 << 20;
  const JOBS = {
    indexOf: [(block) => indexOf(block, "needle"), SIZE - 6],
    count: [(block) => count(block, 0x65), 3],
    BitSet: [
      ({ buffer, byteOffset }) =>
        BitSet.wrap(new Uint32Array(buffer, byteOffset, SIZE / 4)).count(),
      24,
    ],
  };
  for (const [name, [job, expected]] of Object.entries(JOBS)) {
    it(`${name} runs in place`, () => {
      const module = cModule();
      const heap = new ForeignHeap(module);
      const address = heap.malloc(SIZE);
      heap.view(address, SIZE).fill(0).set(utf8("needle"), SIZE - 6);
      module.memory.grow(1);
      const { result, copied } = countingCopies(() =>
        job(heap.view(address, SIZE))
      );
      assertEquals(result, expected);
      assert(copied < SIZE / 16, `${copied} bytes were copied`);
    });
  }
});

/** Runs `job`, and counts the bytes that pass through any typed array's `set`. */
function countingCopies(job) {
  const prototype = Object.getPrototypeOf(Uint8Array.prototype);
  const { set } = prototype;
  let copied = 0;
  prototype.set = function (source, offset) {
    copied += source.byteLength ?? source.length;
    set.call(this, source, offset);
  };
  try {
    return { result: job(), copied };
  } finally {
    prototype.set = set;
  }
}
