// Passes data to a WebAssembly module through a Heap on the module's own memory.
// Usage: deno run examples/wasm_heap.ts

import process from "node:process";
import { fprintf } from "@plinth/core/io";
import { Heap } from "@plinth/core/memory";
import { toBytes } from "@plinth/core/strings";
import { WASM } from "./adler32_wasm.ts";
import { runCommand } from "./command.ts";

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

await runCommand("wasm_heap", () =>
  fprintf(
    process.stdout,
    "%d pages\nadler32(%s) = %08x\n",
    memory.buffer.byteLength / 65536,
    heap.view(address, text.length),
    adler32(address, text.length),
  ));
