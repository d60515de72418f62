// Prints, for each scenario, how many steps the library takes for the same calls
// in a small state and in one a hundred times as large. A step is one run of a
// block of code, as V8's coverage counts them, so a loop of any kind shows.
// cost_test.ts runs this in a process of its own, since reading those counters
// resets them.

import { Session } from "node:inspector";
import { promisify } from "node:util";

const session = new Session();
session.connect();
const post = promisify(session.post.bind(session));
await post("Profiler.enable");
await post("Profiler.startPreciseCoverage", {
  callCount: true,
  detailed: true,
});

// Only code that is compiled from here on has counters.
const plinth = await import("@plinth/core/memory");
const { cModule } = await import("./c_module.ts");
const { Arena, Heap, StackAllocator } = plinth;

const times = (count, fn) => Array.from({ length: count }, (_, i) => fn(i));

/** A heap of `n` blocks too large for its cache, of which every other is freed. */
function heapWithHoles(n) {
  const heap = new Heap(new ArrayBuffer(n * 2000));
  const blocks = times(n, () => heap.malloc(1100));
  blocks.forEach((address, i) => i % 2 && heap.freeAt(address));
  return { heap, middle: blocks[n / 2] };
}

/** Allocates, resizes and frees one block beside `n` live ones. */
const besideBlocks = (make) => (n) => {
  const allocator = make();
  times(n, () => allocator.alloc(8));
  return () => allocator.free(allocator.realloc(allocator.alloc(8), 16));
};

/** Each builds a state of size `n`, and returns the calls to count. */
const SCENARIOS = {
  "Heap: malloc"(n) {
    const { heap } = heapWithHoles(n);
    return () => [heap.malloc(1), heap.malloc(1700), heap.malloc(1100, 256)];
  },
  "Heap: reallocAt and freeAt"(n) {
    const { heap, middle } = heapWithHoles(n);
    return () =>
      heap.freeAt(heap.reallocAt(heap.reallocAt(middle, 1500), 9000));
  },
  "Heap: view far into a block"(n) {
    const heap = new Heap(new ArrayBuffer(n * 4000));
    const address = heap.malloc(n * 3000);
    return () => heap.view(address + n * 3000 - 1, 1);
  },
  "Heap: stats beside smaller holes"(n) {
    const { heap } = heapWithHoles(n);
    return () => heap.stats();
  },
  "Heap: a request that only a walk can refuse"(n) {
    const { heap } = heapWithHoles(n);
    heap.malloc(heap.stats().largestFree);
    return () => {
      try {
        heap.malloc(1120);
      } catch {
        // The walk is what is counted.
      }
    };
  },
  "StackAllocator: the top block": besideBlocks(() =>
    new StackAllocator(1 << 20)
  ),
  "StackAllocator: a lower block"(n) {
    const stack = new StackAllocator(1 << 20);
    const blocks = times(n, () => stack.malloc(8));
    return () => stack.freeAt(blocks[n / 4]);
  },
  "Arena: a block": besideBlocks(() => new Arena({ chunkSize: 64 })),
  "Arena: a chunk that no spare one can serve"(n) {
    const arena = new Arena({ chunkSize: 8 });
    times(n, () => arena.alloc(8));
    arena.reset();
    return () => arena.alloc(100);
  },
  "Arena: a small round beside many spare chunks"(n) {
    const arena = new Arena({ chunkSize: 8 });
    times(n, (i) => arena.alloc(i === 0 ? 8 : 100));
    arena.reset();
    return () => [arena.alloc(100), arena.reset()];
  },
  "ForeignHeap": besideBlocks(() => new plinth.ForeignHeap(cModule())),
  "MemoryPool": besideBlocks(() => new plinth.MemoryPool()),
  "TrackingAllocator": besideBlocks(() => new plinth.TrackingAllocator()),
  "defaultAllocator": besideBlocks(() => plinth.defaultAllocator),
};

async function stepsOf(calls) {
  await post("Profiler.takePreciseCoverage");
  calls();
  const { result } = await post("Profiler.takePreciseCoverage");
  const tests = new URL("..", import.meta.url).href;
  return result
    .filter(({ url }) => url.startsWith("file:") && !url.startsWith(tests))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
    .reduce((sum, { count }) => sum + count, 0);
}

const steps = {};
for (const [name, prepare] of Object.entries(SCENARIOS)) {
  steps[name] = [await stepsOf(prepare(100)), await stepsOf(prepare(10_000))];
}
console.log(JSON.stringify(steps));
