import { checkLimit, checkObject } from "../../internal/guards.ts";
import type { BufferStore, Overflow } from "./store.ts";
import { CHUNK_SIZE } from "../_chunk_size.ts";
import { checkBlocking } from "../_methods.ts";
import { offerSync } from "../_short_writes.ts";
import type { FlushOptions } from "../flush_options.ts";
import type { WriterSync } from "../types.ts";

/** Sends the front of a buffer to its target. */
export class Flusher implements Overflow {
  readonly threshold: number;
  readonly #store: BufferStore;
  readonly #target: WriterSync;
  readonly #blockSize: number;
  readonly #maxBlocks: number;
  #busy = false;

  constructor(store: BufferStore, options: FlushOptions) {
    const action = "enable flushing";
    checkObject(options, action, "options");
    const {
      target,
      threshold = store.stop - store.start || CHUNK_SIZE,
      blockSize = Infinity,
      maxBlocks = Infinity,
    } = options;
    checkBlocking(target, "writeSync", action, "target");
    checkLimit(threshold, 1, action, "threshold");
    checkLimit(blockSize, 1, action, "blockSize");
    checkLimit(maxBlocks, 1, action, "maxBlocks");
    this.threshold = threshold;
    this.#store = store;
    this.#target = target;
    this.#blockSize = blockSize;
    this.#maxBlocks = maxBlocks;
  }

  flush(available: number): number {
    if (this.#busy) {
      throw new TypeError(
        "Cannot flush: the target writes back into the buffer",
      );
    }
    if (available === 0) return 0;
    const store = this.#store;
    // Copy wrapped bytes first. If that failed after sending, they would be
    // sent twice.
    store.makeWritable(0);
    const blockFrom = (sent: number) =>
      store.view(
        store.start + sent,
        store.start + Math.min(sent + this.#blockSize, available),
      );
    const progress = { written: 0 };
    this.#busy = true;
    try {
      offerSync(this.#target, available, blockFrom, progress, this.#maxBlocks);
    } finally {
      this.#busy = false;
      if (progress.written > 0) store.shiftLeft(progress.written);
    }
    return progress.written;
  }
}
