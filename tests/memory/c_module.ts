// Stand-ins for a C module's exports, and a real one. None uses Plinth.

import { assert } from "@std/assert";

/**
 * A `malloc` that aligns to exactly 8 bytes, never reuses an address, trashes
 * what is freed, and fails an assertion on a bad `free`. With `restless`, every
 * call replaces the memory's buffer, as growth does.
 */
export function cModule({ restless = false, limits = {}, start = 8 } = {}) {
  const memory = new WebAssembly.Memory({
    initial: 1,
    maximum: 1024,
    ...limits,
  });
  const live = new Map();
  const bytes = () => new Uint8Array(memory.buffer);
  let top = start;
  const module = {
    memory,
    live,
    calls: 0,
    malloc(size) {
      enter();
      size >>>= 0;
      if (size === 0) return 0;
      const address = Math.ceil(top / 16) * 16 + 8;
      const missing = address + size - memory.buffer.byteLength;
      try {
        if (missing > 0) memory.grow(Math.ceil(missing / 65536));
      } catch {
        return 0;
      }
      top = address + size;
      live.set(address, size);
      bytes().fill(0xdd, address, top);
      return address | 0;
    },
    free(address) {
      enter();
      address >>>= 0;
      assert(live.has(address), `free(${address}) of no live block`);
      bytes().fill(0xee, address, address + live.get(address));
      live.delete(address);
    },
    realloc(address, size) {
      const moved = module.malloc(size) >>> 0;
      if (moved === 0) return 0;
      address >>>= 0;
      const kept = Math.min(size >>> 0, live.get(address));
      bytes().copyWithin(moved, address, address + kept);
      module.free(address);
      return moved | 0;
    },
  };
  function enter() {
    module.calls++;
    if (restless) memory.grow(0);
  }
  return module;
}

/** The exports of a new instance of SQLite's WebAssembly build, with its memory. */
export async function sqliteModule() {
  const { default: load } = await import("@sqlite.org/sqlite-wasm");
  const { memory, exports } = (await load()).config;
  return { ...exports, memory };
}
