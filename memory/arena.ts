/**
 * An allocator for many small blocks that are all freed together.
 *
 * @module
 */

import { callEach } from "../internal/call_each.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkAllocator,
  checkInteger,
  checkNotData,
  checkObject,
  checkSize,
  disposedError,
} from "../internal/guards.ts";
import { Anchor, storageOf } from "../internal/growing_memory.ts";
import { tagClass } from "../internal/tag_class.ts";
import { checkRequest, roundUp } from "./_block_checks.ts";
import { BlockTable } from "./_block_table.ts";
import type { Allocator } from "./allocator.ts";
import { defaultAllocator } from "./default_allocator.ts";

/** Options for an {@linkcode Arena}. */
export interface ArenaOptions {
  /** The size of each chunk: 65,536. A larger block gets a chunk of its own. */
  chunkSize?: number;
  /** Where chunks come from. The default is garbage-collected memory. */
  allocator?: Allocator;
}

/**
 * Allocates by moving a pointer through chunks, for blocks that are all freed
 * together. Freeing reclaims only the latest block; the rest waits for
 * {@linkcode Arena.reset}. Blocks are aligned to 8 bytes by default.
 *
 * Cost: allocating, freeing and resizing in place take constant time, plus one
 * call of the allocator below for a new chunk. A reset takes one step for each
 * chunk that was used since the last, or that it frees.
 *
 * Retains: one small record for each live block, and its chunks until disposal.
 * After a reset it keeps at most twice the most that was used between two
 * resets.
 *
 * @example
 * ```ts
 * import { Arena } from "@plinth/core/memory";
 * import { concat, decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const arena = new Arena();
 * const key = concat(["user:", "42"], { allocator: arena });
 * assertEquals(decode(key), "user:42");
 * arena.reset();
 * ```
 */
export class Arena implements Allocator {
  static {
    tagClass(this, "Arena");
  }

  readonly #allocator: Allocator;
  readonly #chunkSize: number;
  /** The alignment of each live block. */
  readonly #blocks = new BlockTable<number>();
  /** The chunks in use, with the current one last. */
  readonly #used: Anchor[] = [];
  /** The chunks kept by a reset: a stack for each size class. */
  readonly #spare: Anchor[][] = [];
  #usedBytes = 0;
  #spareBytes = 0;
  /**
   * The most bytes of chunks used in one round, the time between two resets.
   */
  #peakBytes = 0;
  /** The first unused address in the current chunk. */
  #top = 0;
  #disposed = false;

  /** Makes an arena with no chunk yet. */
  constructor(options: ArenaOptions = {}) {
    const action = "make an arena";
    checkNotData(options, action, "a StackAllocator");
    checkObject(options, action, "options");
    const { chunkSize = 65536, allocator = defaultAllocator } = options;
    checkInteger(chunkSize, 1, Number.MAX_SAFE_INTEGER, action, "chunkSize");
    checkAllocator(allocator, action);
    this.#allocator = allocator;
    this.#chunkSize = chunkSize;
  }

  /** A view of a new block, valid until it is freed or the arena is reset. */
  alloc(size: number, align: number = 8): Uint8Array {
    this.#checkOpen("allocate");
    checkRequest(size, align);
    let chunk = this.#used.at(-1)?.bytes;
    if (chunk === undefined || !fits(chunk, this.#top, size, align)) {
      chunk = this.#nextChunk(size, align);
    }
    const address = roundUp(this.#top, align);
    this.#top = address + (size || 1);
    const block = new Uint8Array(chunk.buffer, address, size);
    this.#blocks.add(block, align);
    return block;
  }

  /** Resizes a block: in place if it shrinks or is the latest, else by copying. */
  realloc(block: Uint8Array, size: number): Uint8Array {
    this.#checkOpen("reallocate");
    const align = this.#blocks.get(block, "reallocate");
    checkSize(size, "reallocate", "size");
    const { byteOffset, length } = block;
    if (
      this.#isLatest(block) &&
      fits(this.#used.at(-1)!.bytes, byteOffset, size, 1)
    ) {
      this.#top = byteOffset + (size || 1);
    } else if (size > length) {
      const old = new Anchor(block);
      const moved = this.alloc(size, align);
      moved.set(old.bytes);
      this.#blocks.delete(old.bytes);
      return moved;
    }
    const resized = new Uint8Array(block.buffer, byteOffset, size);
    this.#blocks.add(resized, align);
    return resized;
  }

  /**
   * Frees a block. Unless it is the latest, its bytes are reused only after a
   * reset.
   */
  free(block: Uint8Array): void {
    this.#checkOpen("free");
    this.#blocks.get(block, "free");
    this.#blocks.delete(block);
    if (this.#isLatest(block)) this.#top = block.byteOffset;
  }

  /**
   * Frees every block, and keeps the chunks for new ones. If it would then hold
   * more than twice the most that was used between two resets, it frees chunks
   * that were not used since the last reset.
   */
  reset(): void {
    this.#checkOpen("reset");
    this.#blocks.clear();
    this.#peakBytes = Math.max(this.#peakBytes, this.#usedBytes);
    const tooMuch = this.#usedBytes + this.#spareBytes > 2 * this.#peakBytes;
    const surplus = tooMuch ? this.#removeSpares() : [];
    // Pushed in reverse, so that a similar round takes them in the same order.
    for (const chunk of this.#used.splice(0).reverse()) {
      (this.#spare[this.#sizeClass(chunk.bytes.length)] ??= []).push(chunk);
    }
    this.#spareBytes += this.#usedBytes;
    this.#usedBytes = 0;
    this.#giveBack(surplus, "reset the arena");
  }

  /** Gives the chunks back to their allocator. Any later use throws. */
  [DISPOSE](): void {
    this.#disposed = true;
    this.#blocks.clear();
    const chunks = this.#removeSpares().concat(this.#used.splice(0).reverse());
    this.#giveBack(chunks, "dispose of the arena");
  }

  #isLatest(block: Uint8Array): boolean {
    return block.byteOffset + (block.length || 1) === this.#top &&
      storageOf(block.buffer) === storageOf(this.#used.at(-1)!.bytes.buffer);
  }

  /** Switches to a chunk that has room for a block, and returns it. */
  #nextChunk(size: number, align: number): Uint8Array {
    const length = Math.max(size, this.#chunkSize);
    const chunk = this.#takeSpare(this.#sizeClass(length), size, align) ??
      new Anchor(this.#allocator.alloc(length, align));
    const { bytes } = chunk;
    this.#used.push(chunk);
    this.#usedBytes += bytes.length;
    this.#top = bytes.byteOffset;
    return bytes;
  }

  /** Tries the next spare chunk of each size class, from `least` up. */
  #takeSpare(least: number, size: number, align: number): Anchor | undefined {
    for (let i = least; i < this.#spare.length; i++) {
      const bytes = this.#spare[i]?.at(-1)?.bytes;
      if (bytes !== undefined && fits(bytes, bytes.byteOffset, size, align)) {
        this.#spareBytes -= bytes.length;
        return this.#spare[i].pop();
      }
    }
  }

  /** 0 for an ordinary chunk, and one more for each doubling above that. */
  #sizeClass(length: number): number {
    return Math.ceil(Math.log2(length / this.#chunkSize));
  }

  #removeSpares(): Anchor[] {
    this.#spareBytes = 0;
    return this.#spare.splice(0).flat();
  }

  #giveBack(chunks: Anchor[], action: string): void {
    callEach(chunks, (chunk) => this.#allocator.free(chunk.bytes), action);
  }

  #checkOpen(action: string): void {
    if (this.#disposed) throw disposedError(action, "the arena");
  }
}

/** An empty block takes one byte, so that no two blocks share an address. */
function fits(
  chunk: Uint8Array,
  from: number,
  size: number,
  align: number,
): boolean {
  return roundUp(from, align) + (size || 1) <= chunk.byteOffset + chunk.length;
}
