// Each case replays one trace of requests. Addresses differ between allocators,
// so the answer is the number of bytes that were granted.

import { Buffer } from "node:buffer";
import { Heap } from "@plinth/core/memory";
import { MemPool } from "@thi.ng/malloc";
import type { Case, Contest } from "../../family.ts";
import { random } from "../../inputs.ts";

const REGION = 32 << 20;
const SLOTS = 4096;

/** A step gives a slot a block of a new size, or empties it with a size of 0. */
type Step = [slot: number, size: number];

function traceOf(count: number, step: (i: number) => Step) {
  const steps = Array.from({ length: count }, (_, i) => step(i));
  return {
    slots: Uint16Array.from(steps, ([slot]) => slot),
    sizes: Int32Array.from(steps, ([, size]) => size),
  };
}

/** Each step frees what its slot holds, and allocates anew. */
function replacing(count: number, step: (i: number) => Step): Contest {
  const { slots, sizes } = traceOf(count, step);
  const heap = new Heap(REGION);
  const pool = new MemPool({ size: REGION });
  const inHeap = new Uint32Array(SLOTS);
  const inPool = new Uint32Array(SLOTS);
  const buffers = Array.from<Buffer | undefined>({ length: SLOTS });
  return {
    ours() {
      let granted = 0;
      for (let i = 0; i < count; i++) {
        const slot = slots[i], size = sizes[i];
        if (inHeap[slot] !== 0) heap.freeAt(inHeap[slot]);
        if ((inHeap[slot] = size && heap.malloc(size)) !== 0) granted += size;
      }
      return granted;
    },
    peers: {
      "Buffer.allocUnsafe"() {
        let granted = 0;
        for (let i = 0; i < count; i++) {
          const block = sizes[i] > 0 ? Buffer.allocUnsafe(sizes[i]) : undefined;
          buffers[slots[i]] = block;
          granted += block?.length ?? 0;
        }
        return granted;
      },
      "@thi.ng/malloc"() {
        let granted = 0;
        for (let i = 0; i < count; i++) {
          const slot = slots[i], size = sizes[i];
          if (inPool[slot] !== 0) pool.free(inPool[slot]);
          if ((inPool[slot] = size && pool.malloc(size)) !== 0) granted += size;
        }
        return granted;
      },
    },
  };
}

/** Each step resizes the block of its slot, and keeps the contents. */
function resizing(count: number, step: (i: number) => Step): Contest {
  const { slots, sizes } = traceOf(count, step);
  const heap = new Heap(REGION);
  const pool = new MemPool({ size: REGION });
  const length = slots.reduce((a, b) => Math.max(a, b)) + 1;
  const inHeap = Uint32Array.from({ length }, () => heap.malloc(16));
  const inPool = Uint32Array.from({ length }, () => pool.malloc(16));
  const buffers = Array.from({ length }, () => Buffer.allocUnsafe(16));
  return {
    ours() {
      let granted = 0;
      for (let i = 0; i < count; i++) {
        const slot = slots[i], size = sizes[i];
        if ((inHeap[slot] = heap.reallocAt(inHeap[slot], size))) {
          granted += size;
        }
      }
      return granted;
    },
    peers: {
      "Buffer.allocUnsafe"() {
        let granted = 0;
        for (let i = 0; i < count; i++) {
          const old = buffers[slots[i]];
          const block = buffers[slots[i]] = Buffer.allocUnsafe(sizes[i]);
          block.set(old.length > sizes[i] ? old.subarray(0, sizes[i]) : old);
          granted += block.length;
        }
        return granted;
      },
      "@thi.ng/malloc"() {
        let granted = 0;
        for (let i = 0; i < count; i++) {
          const slot = slots[i], size = sizes[i];
          if ((inPool[slot] = pool.realloc(inPool[slot], size))) {
            granted += size;
          }
        }
        return granted;
      },
    },
  };
}

/** A size from `min` to `max`, with each doubling as likely as any other. */
function spread(next: () => number, min: number, max: number): number {
  return Math.round(min * (max / min) ** (next() / 2 ** 32));
}

export const heapCases: Case[] = [{
  name: "16 to 1,024 bytes, 1,000 live",
  size: 20_000,
  setup(steps) {
    const next = random();
    return replacing(steps, () => [next() % 1000, 16 + next() % 1009]);
  },
}, {
  name: "1 to 64 KiB, 200 live",
  setup() {
    const next = random();
    return replacing(5000, () => [next() % 200, spread(next, 1100, 65536)]);
  },
}, {
  name: "2,000 small nodes, built and then torn down",
  setup() {
    const next = random();
    return replacing(
      4000,
      (i) => i < 2000 ? [i, 24 + 8 * (next() % 6)] : [i * 7 % 2000, 0],
    );
  },
}, {
  name: "64 arrays that grow by half, up to 16 KiB",
  setup() {
    const next = random();
    const sizes = new Array(64).fill(16);
    return resizing(1500, () => {
      const slot = next() % 64;
      const grown = Math.ceil(sizes[slot] * 1.5);
      return [slot, sizes[slot] = grown > 16384 ? 16 : grown];
    });
  },
}];
