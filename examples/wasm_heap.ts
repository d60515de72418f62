// Passes data to a WebAssembly module through a Heap on the module's own memory.
// Usage: deno run examples/wasm_heap.ts

import { Heap } from "@plinth/core/memory";
import { sprintf, toBytes } from "@plinth/core/strings";
import { WASM } from "./adler32_wasm.ts";

const { instance } = await WebAssembly.instantiate(
  Uint8Array.from(atob(WASM), (c) => c.charCodeAt(0)),
);
const { memory, __heap_base, adler32 } = instance.exports as {
  memory: WebAssembly.Memory;
  __heap_base: WebAssembly.Global;
  adler32(address: number, length: number): number;
};

using heap = new Heap(memory, { start: __heap_base.value, grow: true });

const text = toBytes("Wikipedia");
const address = heap.malloc(text.length);
heap.view(address, text.length).set(text);

// This does not fit in one page, so the heap calls memory.grow(). That detaches
// every view made so far, but addresses stay valid.
heap.malloc(1_000_000);

console.log(sprintf("%d pages", memory.buffer.byteLength / 65536));
console.log(
  sprintf(
    "adler32(%s) = %08x",
    heap.view(address, text.length),
    adler32(address, text.length),
  ),
);
