import { Buffer } from "node:buffer";
import { Heap } from "@plinth/core/memory";
import { MemPool } from "@thi.ng/malloc";
import { random } from "../inputs.ts";
import type { Case, Family } from "../family.ts";

const LIVE = 1000;

const cases: Case[] = [{
  name: "Heap malloc + freeAt, 16 to 1,024 bytes, 1,000 live",
  size: 100_000,
  setup(steps) {
    const next = random();
    const sizes = Uint16Array.from({ length: steps }, () => 16 + next() % 1009);
    const slots = Uint16Array.from({ length: steps }, () => next() % LIVE);
    const heap = new Heap(4 << 20);
    const pool = new MemPool({ size: 4 << 20 });
    const ourBlocks = Uint32Array.from(
      { length: LIVE },
      () => heap.malloc(512),
    );
    const poolBlocks = Uint32Array.from(
      { length: LIVE },
      () => pool.malloc(512),
    );
    const buffers = Array.from({ length: LIVE }, () => Buffer.allocUnsafe(512));
    // Addresses differ, so the answer is the number of bytes that were granted.
    return {
      ours() {
        let granted = 0;
        for (let i = 0; i < steps; i++) {
          heap.freeAt(ourBlocks[slots[i]]);
          if ((ourBlocks[slots[i]] = heap.malloc(sizes[i])) !== 0) {
            granted += sizes[i];
          }
        }
        return granted;
      },
      peers: {
        "Buffer.allocUnsafe"() {
          let granted = 0;
          for (let i = 0; i < steps; i++) {
            granted +=
              (buffers[slots[i]] = Buffer.allocUnsafe(sizes[i])).length;
          }
          return granted;
        },
        "@thi.ng/malloc"() {
          let granted = 0;
          for (let i = 0; i < steps; i++) {
            pool.free(poolBlocks[slots[i]]);
            if ((poolBlocks[slots[i]] = pool.malloc(sizes[i])) !== 0) {
              granted += sizes[i];
            }
          }
          return granted;
        },
      },
    };
  },
}];

export const families: Family[] = [{ id: "heap", title: "Heap", cases }];
