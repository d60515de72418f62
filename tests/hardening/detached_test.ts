// Engines treat detached memory differently once code is hot and has met
// resizable memory, so each case here is first run that way.

import {
  ByteBuffer,
  BytesMap,
  ForeignHeap,
  Heap,
  indexOf,
  StackAllocator,
  StringBuilder,
  Tokenizer,
} from "@plinth/core";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cModule } from "../memory/c_module.ts";
import { detachedBytes, growingHeap, needsWasm, utf8 } from "../support.ts";

const resizable = (size) => new ArrayBuffer(size, { maxByteLength: 2 * size });

/** Calls `check` again and again, between runs of `warm` on ordinary and resizable memory. */
function whileHot(warm, check) {
  for (let round = 0; round < 20; round++) {
    for (const buffer of [new ArrayBuffer(1 << 17), resizable(1 << 17)]) {
      warm(buffer);
    }
    check();
  }
}

function repeatedly(fn) {
  for (let i = 0; i < 5000; i++) fn(i);
}

describe("hot code", () => {
  const READERS = {
    indexOf: (bytes) => indexOf(bytes, 0),
    getSlice: (bytes) => new BytesMap().getSlice(bytes, 0, 1),
    Tokenizer: (bytes) => new Tokenizer(bytes, 0).advance(),
  };
  for (const [name, read] of Object.entries(READERS)) {
    it(`refuses a detached view in ${name}`, () => {
      whileHot(
        (buffer) => repeatedly(() => read(new Uint8Array(buffer, 0, 8))),
        () => assertThrows(() => read(detachedBytes()), TypeError, "etached"),
      );
    });
  }

  const ALLOCATORS = {
    Heap: ({ memory }) => new Heap(memory),
    StackAllocator: ({ memory }) => new StackAllocator(memory),
    ForeignHeap: (module) => new ForeignHeap(module),
  };
  const churn = (allocator) => {
    const address = allocator.malloc(24);
    allocator.view(address, 24);
    allocator.freeAt(address);
  };
  for (const [name, make] of Object.entries(ALLOCATORS)) {
    it(`keeps the blocks of a ${name} live in grown memory`, needsWasm, () => {
      whileHot((buffer) => {
        for (const each of [new Heap(buffer), new StackAllocator(buffer)]) {
          repeatedly(() => churn(each));
        }
      }, () => {
        const module = cModule();
        const allocator = make(module);
        const address = allocator.mallocCString("kept");
        churn(allocator);
        module.memory.grow(1);
        churn(allocator);
        module.memory.grow(1);
        assertEquals(allocator.readCString(address), "kept");
        module.memory.grow(1);
        allocator.freeAt(address);
      });
    });
  }

  const WRITERS = {
    StringBuilder(allocator) {
      const builder = new StringBuilder({ allocator, capacity: 16_384 });
      return [
        () => builder.appendByte(0x61).append("b"),
        () => builder.bytes(),
      ];
    },
    ByteBuffer(allocator) {
      const buffer = new ByteBuffer({ allocator, capacity: 16_384 });
      return [
        () => buffer.writeUint8(0x61).writeString("b"),
        () => buffer.bytes(),
      ];
    },
  };
  for (const [name, make] of Object.entries(WRITERS)) {
    it(`follows a ${name} into grown memory`, needsWasm, () => {
      whileHot((buffer) => repeatedly(make(new Heap(buffer))[0]), () => {
        const { memory, heap } = growingHeap();
        const [write, contents] = make(heap);
        write();
        memory.grow(1);
        write();
        assertEquals(contents(), utf8("abab"));
      });
    });
  }
});
