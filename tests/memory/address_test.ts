// What Heap, StackAllocator and ForeignHeap have in common.

import { inspect } from "node:util";
import { ForeignHeap, Heap, StackAllocator } from "@plinth/core/memory";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, needsWasm, utf8 } from "../support.ts";
import { cModule } from "./c_module.ts";

/** Each makes an allocator over a module's memory, with no block below `start`. */
const ALLOCATORS = {
  Heap: ({ memory }, start) => new Heap(memory, { start }),
  StackAllocator: ({ memory }, start) => new StackAllocator(memory, { start }),
  ForeignHeap: (module) => new ForeignHeap(module),
};

for (const [name, make] of Object.entries(ALLOCATORS)) {
  describe(`${name}, by addresses`, needsWasm, () => {
    it("writes a C string as TextEncoder does, and reads it back", () => {
      const allocator = make(cModule());
      const strings = fc.string({ unit: "binary", maxLength: 100 });
      holds(fc.property(strings, (text) => {
        fc.pre(!text.includes("\0"));
        const expected = utf8(`${text}\0`);
        const dirty = allocator.alloc(expected.length).fill(0xff);
        allocator.free(dirty);
        const address = allocator.mallocCString(text);
        assertEquals(allocator.view(address, expected.length), expected);
        assertEquals(allocator.readCString(address), text);
        allocator.freeAt(address);
      }));
    });

    it("reads from inside a string, and replaces malformed bytes", () => {
      const allocator = make(cModule());
      const address = allocator.mallocCString("\ufeffé!");
      assertEquals(
        [0, 4, 6].map((offset) => allocator.readCString(address + offset)),
        ["\ufeffé!", "\ufffd!", ""],
      );
    });

    it("refuses a zero inside a string before it allocates", () => {
      const [allocator, twin] = [make(cModule()), make(cModule())];
      for (const s of ["\0", "é\0b", Uint8Array.of(1, 0)]) {
        assertThrows(() => allocator.mallocCString(s), RangeError, "zero byte");
      }
      assertEquals(allocator.malloc(1), twin.malloc(1));
    });

    it("refuses NULL, and a string with no end", () => {
      const module = cModule();
      const allocator = make(module);
      const address = allocator.malloc(8);
      new Uint8Array(module.memory.buffer).fill(0x61, address);
      assertThrows(() => allocator.readCString(address), RangeError, "no zero");
      assertThrows(() => allocator.readCString(0), TypeError);
      assertThrows(() => allocator.freeAt(0), TypeError);
      assertThrows(() => allocator.reallocAt(0, 1), TypeError);
      assertThrows(() => allocator.view(0, 1), TypeError);
    });

    it("takes a negative address for its unsigned value", () => {
      const start = 2 ** 31;
      const limits = { initial: start / 65536 + 1, maximum: 65536 };
      const allocator = make(cModule({ limits, start }), start);
      const first = allocator.mallocCString("high");
      allocator.malloc(1);
      assert(first >= start && (first | 0) < 0);
      assertEquals(allocator.view(first | 0, 4), utf8("high"));
      const kept = allocator.reallocAt(first | 0, 5);
      const moved = allocator.reallocAt(kept | 0, 500);
      assert(kept >= start && moved > first);
      assertEquals(allocator.readCString(moved | 0), "high");
      allocator.freeAt(moved | 0);
      for (const stray of [-1, moved - 2 ** 33, (moved | 0) + 0.5]) {
        assertThrows(() => allocator.freeAt(stray), RangeError, "address");
      }
    });

    it("shows nothing of its inside to JSON or the console", () => {
      const allocator = make(cModule());
      allocator.mallocCString("secret");
      assertEquals(JSON.stringify(allocator), "{}");
      assert(inspect(allocator).endsWith(" {}"));
    });
  });
}

describe("readCString in a Heap or a StackAllocator", () => {
  for (const type of [Heap, StackAllocator]) {
    it(`stays within one live block of a ${type.name}`, () => {
      const allocator = new type(1024);
      const { byteOffset } = allocator.alloc(3).fill(0x61);
      assertThrows(
        () => allocator.readCString(byteOffset),
        RangeError,
        "block",
      );
      const freed = allocator.mallocCString("gone");
      allocator.freeAt(freed);
      assertThrows(() => allocator.readCString(freed), TypeError, "not live");
    });
  }
});
