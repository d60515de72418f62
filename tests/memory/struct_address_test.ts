// Structs at the addresses of an allocator.

import {
  ForeignHeap,
  Heap,
  StackAllocator,
  StructLayout,
} from "@plinth/core/memory";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { dispose, needsWasm } from "../support.ts";
import { cModule } from "./c_module.ts";

const Point = new StructLayout({ x: "i32", y: "i32" });
const Item = new StructLayout({ name: "pointer", at: Point });
const [y, at] = [Item.field("at.y"), Item.field("at")];
const point = { x: 1, y: 2 };

/** Each way to reach a struct. */
const USES = [
  (heap, address) => Item.read(heap, address),
  (heap, address) => Item.write(heap, address, { name: 0, at: point }),
  (heap, address) => y.get(heap, address),
  (heap, address) => y.set(heap, address, 1),
  (heap, address) => at.set(heap, address, point),
];

/** Each makes an allocator over a module's memory, with no block below `start`. */
const ALLOCATORS = {
  "Heap": ({ memory }, start) => new Heap(memory, { start }),
  "StackAllocator": ({ memory }, start) =>
    new StackAllocator(memory, { start }),
  "ForeignHeap": (module) => new ForeignHeap(module),
  "user's own allocator"(module) {
    const heap = new ForeignHeap(module);
    return { malloc: heap.malloc.bind(heap), view: heap.view.bind(heap) };
  },
};

for (const [name, make] of Object.entries(ALLOCATORS)) {
  describe(`a struct in a ${name}`, needsWasm, () => {
    /** Uses the struct in each way, with growth before each, and judges by the memory. */
    function check({ memory }, heap, address) {
      const grown = () => (memory.grow(1), heap);
      const words = () => [...new Int32Array(memory.buffer, address >>> 0, 3)];
      Item.write(grown(), address, { name: 2 ** 32 - 8, at: point });
      assertEquals(words(), [-8, 1, 2]);
      y.set(grown(), address, y.get(grown(), address) - 5);
      assertEquals(words(), [-8, 1, -3]);
      const get = () => (memory.grow(1), 9);
      at.set(heap, address, Object.defineProperty({ x: 8 }, "y", { get }));
      const expected = { name: 2 ** 32 - 8, at: { x: 8, y: 9 } };
      assertEquals(Item.read(grown(), address), expected);
      assertEquals(Item.read(heap, address), expected);
      y.set(heap, address, 4);
      assertEquals(words(), [-8, 8, 4]);
    }

    it("follows the memory as it grows, shared or not", () => {
      for (const shared of [false, true]) {
        const module = cModule({ limits: { shared } });
        const heap = make(module);
        check(module, heap, heap.malloc(Item.size));
        check(module, heap, heap.malloc(3 * Item.size) + 2 * Item.size);
      }
    });

    it("lies above 2 GiB, at a signed or an unsigned address", () => {
      const start = 2 ** 31;
      const limits = { initial: start / 65536 + 1, maximum: 65536 };
      const module = cModule({ limits, start });
      const heap = make(module, start);
      const address = heap.malloc(Item.size);
      assert(address >= start);
      check(module, heap, address);
      check(module, heap, address | 0);
    });

    it("is refused at NULL, and at what is no address of the memory", () => {
      const module = cModule();
      const heap = make(module);
      const address = heap.malloc(Item.size);
      const before = new Uint8Array(module.memory.buffer).slice();
      for (const use of USES) {
        for (const stray of [0, undefined, BigInt(address), `${address}`]) {
          assertThrows(() => use(heap, stray), TypeError, "address");
        }
        for (const stray of [-4, address + 0.5, 65_525, 2 ** 32 + address]) {
          assertThrows(() => use(heap, stray), Error, "address");
        }
      }
      assertEquals(new Uint8Array(module.memory.buffer), before);
    });
  });
}

describe("a struct in a ForeignHeap", needsWasm, () => {
  it("may lie across 2 GiB", () => {
    const module = cModule({ limits: { initial: 32769, maximum: 32769 } });
    const heap = new ForeignHeap(module);
    const address = 2 ** 31 - 10;
    y.set(heap, address, 0x01020304);
    const view = new DataView(module.memory.buffer);
    assertEquals(view.getInt32(address + 8, true), 0x01020304);
    assertEquals(Item.read(heap, address).at.y, 0x01020304);
  });

  it("may end with the memory, and reach the pages that growth adds", () => {
    for (const shared of [false, true]) {
      const module = cModule({ limits: { shared } });
      const heap = new ForeignHeap(module);
      y.set(heap, 65_524, 0x01020304);
      module.memory.grow(1);
      assertEquals(y.get(heap, 65_525), 0x010203);
    }
  });

  it("may be an empty array at NULL", () => {
    const Empty = new StructLayout({ items: ["pointer", 0] });
    assertEquals(Empty.read(new ForeignHeap(cModule()), 0), { items: [] });
  });
});

describe("a struct stays within one live block", () => {
  for (const type of [Heap, StackAllocator]) {
    it(`of a ${type.name}`, () => {
      for (const use of USES) {
        const heap = new type(new Uint8Array(1024).subarray(40));
        const [short, freed, whole] = [11, 12, 12].map((n) => heap.malloc(n));
        heap.freeAt(freed);
        use(heap, whole);
        assertThrows(() => use(heap, short), RangeError, "0 to 11, got 12");
        assertThrows(() => use(heap, whole + 1), RangeError, "0 to 11, got 12");
        assertThrows(() => use(heap, freed), TypeError, "not live");
        dispose(heap);
        assertThrows(() => use(heap, whole), TypeError, "disposed");
      }
    });
  }
});
