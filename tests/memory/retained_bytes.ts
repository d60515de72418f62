// Prints, for each allocator, how many bytes of JavaScript memory it still holds
// for each block that has come and gone. cost_test.ts runs this with `gc` exposed.

import process from "node:process";
import * as plinth from "@plinth/core/memory";

const BLOCKS = 30_000;

/** A module that never gives an address twice, and keeps no records. */
function bumpModule() {
  let top = 8;
  const memory = new WebAssembly.Memory({ initial: 128 });
  return { memory, malloc: () => top += 64, free() {} };
}

const ALLOCATORS = {
  defaultAllocator: () => plinth.defaultAllocator,
  Heap: () => new plinth.Heap(4 << 20),
  StackAllocator: () => new plinth.StackAllocator(4 << 20),
  ForeignHeap: () => new plinth.ForeignHeap(bumpModule()),
  Arena: () => new plinth.Arena(),
  MemoryPool: () => new plinth.MemoryPool(),
  TrackingAllocator: () => new plinth.TrackingAllocator(),
};

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Batches are small, since the engine is slow to shrink a table that was large. */
function churn(allocator, count) {
  for (let done = 0; done < count; done += 500) {
    const blocks = Array.from({ length: 500 }, () => allocator.alloc(16, 16));
    for (const block of blocks) allocator.free(block);
    if (done % 2000 === 0) globalThis.gc();
  }
}

const perBlock = {};
for (const [name, make] of Object.entries(ALLOCATORS)) {
  const allocator = make();
  churn(allocator, 5000);
  const before = heapUsed();
  churn(allocator, BLOCKS);
  perBlock[name] = (heapUsed() - before) / BLOCKS;
  allocator.alloc(1);
}
console.log(JSON.stringify(perBlock));
