// Views that a program makes from `memory.buffer` after the module has grown
// it, so that their buffer is one that no allocator has seen.

import {
  ByteBuffer,
  ByteString,
  decode,
  ForeignHeap,
  Heap,
  StackAllocator,
  StringBuilder,
  StringSlot,
} from "@plinth/core";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { dispose, needsWasm, utf8 } from "../support.ts";
import { cModule } from "./c_module.ts";

/** The same bytes as `view`, in the buffer that one more page gives `memory`. */
function afterGrowth(memory, { byteOffset, length }) {
  memory.grow(1);
  return new Uint8Array(memory.buffer, byteOffset, length);
}

/** A block with `text` in it that the module allocated by itself. */
function blockFromC({ memory, malloc }, text) {
  const byteOffset = malloc(text.length);
  const block = afterGrowth(memory, { byteOffset, length: text.length });
  block.set(utf8(text));
  return block;
}

for (const shared of [false, true]) {
  describe(`a view of ${shared ? "a shared" : "a"} memory`, needsWasm, () => {
    function setUp() {
      const module = cModule({ limits: { shared } });
      return { module, memory: module.memory, heap: new ForeignHeap(module) };
    }

    it("is adopted as a string, which survives growth and frees it", () => {
      const { module, memory, heap } = setUp();
      const string = ByteString.adopt(blockFromC(module, "from C"), heap);
      memory.grow(1);
      assertEquals(`${string}`, "from C");
      dispose(string);
      assertEquals(module.live.size, 0);
    });

    for (const type of [Heap, StackAllocator]) {
      it(`is adopted from a ${type.name} too`, () => {
        const { memory } = setUp();
        const allocator = new type(memory);
        const address = allocator.mallocCString("aa");
        const block = afterGrowth(memory, allocator.view(address, 3));
        const string = ByteString.adopt(block, allocator);
        memory.grow(1);
        assertEquals(`${string}`, "aa\0");
        dispose(string);
        assertThrows(() => allocator.freeAt(address), TypeError, "not live");
      });
    }

    it("is wrapped by a buffer, which survives growth before it copies", () => {
      const { module, memory, heap } = setUp();
      const options = { allocator: heap, copy: "onWrite" };
      const buffer = ByteBuffer.wrap(blockFromC(module, "from C"), options);
      memory.grow(1);
      buffer.writeUint8(0x46);
      assertEquals(decode(buffer.bytes()), "From C");
    });

    it("is appended to the builder that it lies in", () => {
      const { memory, heap } = setUp();
      const text = "0123456789".repeat(6);
      const builder = new StringBuilder({ allocator: heap }).append(text);
      builder.append(afterGrowth(memory, builder.bytes()));
      assertEquals(`${builder}`, text + text);
    });

    it("is lent to the slot that owns its bytes", () => {
      const { memory, heap } = setUp();
      const slot = new StringSlot({ allocator: heap });
      slot.copy("owned");
      slot.lend(afterGrowth(memory, slot.value.bytes()));
      assertEquals(`${slot.value}`, "owned");
    });
  });
}

describe("a ForeignHeap without realloc", needsWasm, () => {
  it("moves a block for which C grew a shared memory, into a lower hole", () => {
    const memory = new WebAssembly.Memory({
      initial: 1,
      maximum: 2,
      shared: true,
    });
    const heap = new ForeignHeap({ memory, malloc: () => 8, free() {} });
    memory.grow(1);
    new Uint8Array(memory.buffer).fill(7, 65000, 67000);
    const moved = heap.reallocAt(65000, 2000);
    assert(heap.view(moved, 2000).every((byte) => byte === 7));
  });
});
