/**
 * An allocator that counts blocks, to find leaks and to enforce budgets.
 *
 * @module
 */

import {
  checkAllocator,
  checkLimit,
  checkObject,
  checkSize,
} from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import { invariant } from "../bits/invariant.ts";
import { checkRequest, noRoom } from "./_block_checks.ts";
import { BlockTable } from "./_block_table.ts";
import type { Allocator } from "./allocator.ts";
import { defaultAllocator } from "./default_allocator.ts";

/** Options for a {@linkcode TrackingAllocator}. */
export interface TrackingOptions {
  /** The most bytes that may be live at once. */
  limit?: number;
  /** How many calls of `alloc` and `realloc` succeed before all further ones fail. */
  failAfter?: number;
}

/**
 * Counts what passes through to another allocator, and fails on demand: for
 * budgets, and for tests of leaks and of running out of memory.
 *
 * Cost: each call adds constant time to that of the allocator below.
 *
 * Retains: one small record for each live block.
 *
 * @example
 * ```ts
 * import { TrackingAllocator, defaultAllocator, OutOfMemoryError } from "@plinth/core/memory";
 * import { assertThrows } from "@std/assert";
 *
 * const allocator = new TrackingAllocator(defaultAllocator, { limit: 100 });
 * const block = allocator.alloc(80);
 * assertThrows(() => allocator.alloc(80), OutOfMemoryError);
 * allocator.free(block);
 * allocator.assertNoLeaks();
 * ```
 */
export class TrackingAllocator implements Allocator {
  static {
    tagClass(this, "TrackingAllocator");
  }

  readonly #allocator: Allocator;
  readonly #limit: number;
  readonly #failAfter: number;
  readonly #blocks = new BlockTable<undefined>();
  #allocations = 0;
  #liveBlocks = 0;
  #liveBytes = 0;
  #peakBytes = 0;

  /** Tracks the blocks that it takes from `allocator`. */
  constructor(
    allocator: Allocator = defaultAllocator,
    options: TrackingOptions = {},
  ) {
    const action = "make a tracking allocator";
    checkAllocator(allocator, action);
    checkObject(options, action, "options");
    const { limit = Infinity, failAfter = Infinity } = options;
    checkLimit(limit, 0, action, "limit");
    checkLimit(failAfter, 0, action, "failAfter");
    this.#allocator = allocator;
    this.#limit = limit;
    this.#failAfter = failAfter;
  }

  /** The number of blocks allocated and not freed. */
  get liveBlocks(): number {
    return this.#liveBlocks;
  }

  /** The sum of their sizes. */
  get liveBytes(): number {
    return this.#liveBytes;
  }

  /** The most that {@linkcode TrackingAllocator.liveBytes} has been. */
  get peakBytes(): number {
    return this.#peakBytes;
  }

  /** Allocates a block, if the limits allow. */
  alloc(size: number, align?: number): Uint8Array {
    checkRequest(size, align ?? 1);
    this.#admit(size, size);
    const block = this.#allocator.alloc(size, align);
    this.#blocks.add(block, undefined);
    this.#liveBlocks++;
    this.#count(size);
    return block;
  }

  /** Resizes a block, if the limits allow. */
  realloc(block: Uint8Array, size: number): Uint8Array {
    this.#blocks.get(block, "reallocate");
    checkSize(size, "reallocate", "size");
    const growth = size - block.length;
    this.#admit(size, growth);
    const moved = this.#blocks.realloc(this.#allocator, block, size);
    this.#count(growth);
    return moved;
  }

  /** Frees a block. If the allocator below throws, the block still counts. */
  free(block: Uint8Array): void {
    this.#blocks.get(block, "free");
    const { length } = block;
    this.#blocks.free(this.#allocator, block);
    this.#liveBlocks--;
    this.#liveBytes -= length;
  }

  /** Throws an `InvariantError` that says how much is live, if anything is. */
  assertNoLeaks(): void {
    const blocks = this.#liveBlocks === 1
      ? "1 block"
      : `${this.#liveBlocks} blocks`;
    invariant(
      this.#liveBlocks === 0,
      `${this.#liveBytes} bytes in ${blocks} not freed`,
      "Memory leak",
    );
  }

  #admit(size: number, growth: number): void {
    if (this.#allocations >= this.#failAfter) {
      throw noRoom(size, `failAfter allows ${this.#failAfter} allocations`);
    }
    if (this.#liveBytes + growth > this.#limit) {
      throw noRoom(
        size,
        `the limit is ${this.#limit}, and ${this.#liveBytes} are live`,
      );
    }
  }

  #count(growth: number): void {
    this.#allocations++;
    this.#liveBytes += growth;
    this.#peakBytes = Math.max(this.#peakBytes, this.#liveBytes);
  }
}
