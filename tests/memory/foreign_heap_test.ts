import { ForeignHeap, OutOfMemoryError } from "@plinth/core/memory";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { needsWasm, randomInts, utf8 } from "../support.ts";
import { cModule, sqliteModule } from "./c_module.ts";

const withoutRealloc = (module) => ({ ...module, realloc: undefined });

describe("ForeignHeap", needsWasm, () => {
  it("keeps blocks intact in SQLite's malloc, whichever side allocates and frees", async () => {
    const c = await sqliteModule();
    const initialSize = c.memory.buffer.byteLength;
    const next = randomInts();
    const heaps = [new ForeignHeap(c), new ForeignHeap(withoutRealloc(c))];
    const live = [];
    for (let step = 0; step < 2000; step++) {
      const heap = heaps[next(2)];
      const size = 1 + next(step % 100 === 0 ? 4 << 20 : 2000);
      let address;
      if (live.length < 5 || next(2)) {
        address = next(2) ? heap.malloc(size) : c.malloc(size);
      } else {
        const [old] = live.splice(next(live.length), 1);
        if (next(2)) {
          next(2) ? heap.freeAt(old.address) : c.free(old.address);
          continue;
        }
        address = heap.reallocAt(old.address, size);
        const kept = heap.view(address, Math.min(size, old.size));
        assert(kept.every((byte) => byte === old.byte));
      }
      heap.view(address, size).fill(step);
      live.push({ address, size, byte: step & 255 });
    }
    assert(c.memory.buffer.byteLength > initialSize);
    for (const { address, size, byte } of live) {
      const block = new Uint8Array(c.memory.buffer, address, size);
      assert(block[0] === byte && block.at(-1) === byte);
    }
    const version = heaps[0].readCString(c.sqlite3_libversion());
    assert(version.startsWith("3."), version);
  });

  it("frees a view of what C allocated, even at an address that was freed before", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const freed = [];
    const free = (address) => freed.push(address);
    const heap = new ForeignHeap({ memory, malloc: () => 64, free });
    heap.free(heap.alloc(8));
    heap.free(heap.view(64, 8));
    assertEquals(freed, [64, 64]);
  });

  it("refuses a view that has been reallocated", () => {
    const heap = new ForeignHeap(cModule());
    const block = heap.alloc(8);
    heap.realloc(block, 16);
    assertThrows(() => heap.free(block), TypeError, "not live");
  });

  it("never asks C for zero bytes, or for a size that would wrap", () => {
    const module = cModule();
    const heap = new ForeignHeap(module);
    const address = heap.reallocAt(heap.malloc(0), 0);
    assertEquals([...module.live], [[address, 1]]);
    const { calls } = module;
    for (const size of [2 ** 32, 2 ** 32 + 8]) {
      assertThrows(() => heap.malloc(size), OutOfMemoryError, "4 GiB");
      assertThrows(() => heap.reallocAt(address, size), OutOfMemoryError);
    }
    assertEquals(module.calls, calls);
  });

  it("turns NULL into an OutOfMemoryError, and loses nothing", () => {
    for (const exportsOf of [(module) => module, withoutRealloc]) {
      const module = cModule({ limits: { maximum: 2 } });
      const heap = new ForeignHeap(exportsOf(module));
      const address = heap.mallocCString("kept");
      assertThrows(() => heap.malloc(200_000), OutOfMemoryError, "NULL");
      assertThrows(() => heap.malloc(100_000, 64), OutOfMemoryError, "NULL");
      assertThrows(() => heap.reallocAt(address, 200_000), OutOfMemoryError);
      assertEquals([heap.readCString(address), module.live.size], ["kept", 1]);
    }
  });

  it("aligns further than malloc does, within what malloc gave", () => {
    const module = cModule({ restless: true });
    const heap = new ForeignHeap(module);
    for (const align of [16, 64, 4096]) {
      let address = heap.malloc(3, align);
      heap.view(address, 3).set(utf8("abc"));
      address = heap.reallocAt(address, 100);
      const [[base, size]] = module.live;
      assert(address % align === 0 && address + 100 <= base + size);
      assertEquals(heap.view(address, 3), utf8("abc"));
      heap.freeAt(address);
      assertEquals(module.live.size, 0);
    }
  });

  it("keeps an alignment that malloc gave by chance, until C frees the block", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const results = [64, 72, 136, 64, 64];
    const malloc = () => results.shift();
    const realloc = () => 8;
    const heap = new ForeignHeap({ memory, malloc, realloc, free() {} });
    assertEquals(heap.reallocAt(heap.malloc(4, 64), 8), 192);
    heap.malloc(4, 64);
    assertEquals(heap.reallocAt(heap.malloc(4), 8), 8);
  });

  it("keeps a small alignment over a malloc and realloc that give less", () => {
    for (const step of [1, 4]) {
      const memory = new WebAssembly.Memory({ initial: 16 });
      const bytes = new Uint8Array(memory.buffer);
      const next = randomInts();
      const live = new Map();
      let top = 8;
      const malloc = (size) => {
        const address = Math.ceil(top / step + next(3)) * step;
        top = address + size;
        live.set(address, size);
        return address;
      };
      const free = (address) => {
        bytes.fill(0xee, address, address + live.get(address));
        assert(live.delete(address));
      };
      const realloc = (address, size) => {
        const moved = malloc(size);
        const kept = Math.min(size, live.get(address));
        bytes.copyWithin(moved, address, address + kept);
        free(address);
        return moved;
      };
      for (const exports of [{ realloc }, {}]) {
        const heap = new ForeignHeap({ memory, malloc, free, ...exports });
        for (const align of [2, 4, 8]) {
          let address = heap.malloc(5, align);
          heap.view(address, 5).set(utf8("abcde"));
          for (let round = 0; round < 50; round++) {
            const size = 5 + next(3) * next(20);
            address = heap.reallocAt(address, size);
            const [[base, room]] = live;
            assert(address >= base && address + size <= base + room);
            assertEquals(address % align, 0);
            assertEquals(heap.view(address, 5), utf8("abcde"));
          }
          heap.freeAt(address);
          assertEquals(live.size, 0);
        }
      }
    }
  });

  it("lets the module resize a block that its malloc aligned well enough", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const results = [72, 76];
    const realloc = () => results.shift();
    const heap = new ForeignHeap({
      memory,
      malloc: () => 64,
      realloc,
      free() {},
    });
    assertEquals(heap.reallocAt(heap.malloc(4, 8), 100), 72);
    // C has allocated at the old address, with no alignment to keep.
    assertEquals(heap.reallocAt(64, 100), 76);
  });

  it("views no bytes at NULL and at the end of the memory", () => {
    const heap = new ForeignHeap(cModule());
    for (const address of [0, 65_536]) {
      assertEquals(heap.view(address, 0), new Uint8Array(0));
    }
    assertThrows(() => heap.view(65_537, 0), RangeError, "outside the memory");
    assertThrows(() => heap.free(heap.view(0, 0)), TypeError, "NULL");
  });

  it("calls the module once for each call, and not at all to look", () => {
    const module = cModule();
    const heap = new ForeignHeap(module);
    const address = heap.mallocCString("a");
    heap.readCString(address);
    heap.view(address, 1);
    heap.freeAt(address);
    heap.free(heap.alloc(8, 8));
    assertEquals(module.calls, 4);
  });

  it("copies a string from the memory that malloc grows", () => {
    const module = cModule({ restless: true });
    const heap = new ForeignHeap(module);
    const first = heap.mallocCString("twice");
    module.memory.grow(1);
    const source = new Uint8Array(module.memory.buffer, first, 5);
    assertEquals(heap.readCString(heap.mallocCString(source)), "twice");
  });

  it("views up to the end of the memory, shared or not, as it is now", () => {
    for (const shared of [false, true]) {
      const module = cModule({ limits: { shared } });
      const heap = new ForeignHeap(module);
      assertThrows(() => heap.view(65_530, 7), RangeError, "0 to 6");
      assertThrows(() => heap.freeAt(65_536), RangeError, "outside the memory");
      heap.view(65_530, 6).set(utf8("across"));
      module.memory.grow(1);
      assertEquals(heap.view(65_530, 65_542).length, 65_542);
      module.memory.grow(1);
      assertEquals(heap.readCString(65_530), "across");
      assertEquals(heap.alloc(300_000).length, 300_000);
    }
  });

  it("refuses a malloc whose results are not blocks of its memory", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    for (const result of [65_529, -8, 2 ** 32 + 8, 8.5, 8n, undefined]) {
      const heap = new ForeignHeap({ memory, malloc: () => result, free() {} });
      assertThrows(() => heap.malloc(8), TypeError, "malloc returned");
    }
    assertThrows(() => new ForeignHeap({ memory }), TypeError, "malloc");
  });
});
