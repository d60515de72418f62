import { Anchor } from "../internal/anchor.ts";
import { callEach } from "../internal/call_each.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkAllocator,
  checkInteger,
  checkObject,
  checkSize,
  disposedError,
} from "../internal/guards.ts";
import { checkRequest } from "./_block_checks.ts";
import { BlockTable } from "./_block_table.ts";
import { storageOf } from "./_region.ts";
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
 * Allocates by moving a pointer through chunks, in constant time, for blocks
 * that all end together. Freeing reclaims only the latest block; the rest waits
 * for {@linkcode Arena.reset}. Blocks are aligned to 8 bytes by default.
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
  readonly #allocator: Allocator;
  readonly #chunkSize: number;
  /** The alignment of each live block. */
  readonly #blocks = new BlockTable<number>();
  /** The chunks in use, with the current one last, and those kept by a reset. */
  readonly #used: Anchor[] = [];
  #spare: Anchor[] = [];
  /** The first unused address in the current chunk. */
  #top = 0;
  #disposed = false;

  /** Makes an arena with no chunk yet. */
  constructor(options: ArenaOptions = {}) {
    checkObject(options, "make an arena", "options");
    const { chunkSize = 65536, allocator = defaultAllocator } = options;
    checkInteger(
      chunkSize,
      1,
      Number.MAX_SAFE_INTEGER,
      "make an arena",
      "chunkSize",
    );
    checkAllocator(allocator, "make an arena");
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

  /** Ends a block. Its room is used again at once only if it is the latest. */
  free(block: Uint8Array): void {
    this.#checkOpen("free");
    this.#blocks.get(block, "free");
    this.#blocks.delete(block);
    if (this.#isLatest(block)) this.#top = block.byteOffset;
  }

  /** Ends every block, and keeps the chunks for the blocks to come. */
  reset(): void {
    this.#checkOpen("reset");
    this.#blocks.clear();
    this.#spare = this.#spare.concat(this.#used.splice(0).reverse());
  }

  /** Gives the chunks back to their allocator. Any later use throws. */
  [DISPOSE](): void {
    if (this.#disposed) return;
    this.reset();
    this.#disposed = true;
    callEach(
      this.#spare.splice(0),
      (chunk) => this.#allocator.free(chunk.bytes),
      "dispose of the arena",
    );
  }

  #isLatest(block: Uint8Array): boolean {
    return block.byteOffset + (block.length || 1) === this.#top &&
      storageOf(block) === storageOf(this.#used.at(-1)!.bytes);
  }

  #nextChunk(size: number, align: number): Uint8Array {
    const length = Math.max(size, this.#chunkSize);
    const suits = ({ bytes }: Anchor) =>
      fits(bytes, bytes.byteOffset, size, align);
    // A larger chunk is a last resort: the block that it was made for may come again.
    let index = this.#spare.findLastIndex((chunk) =>
      chunk.bytes.length === length && suits(chunk)
    );
    if (index < 0) index = this.#spare.findLastIndex(suits);
    const chunk = index >= 0
      ? this.#spare.splice(index, 1)[0]
      : new Anchor(this.#allocator.alloc(length, align));
    this.#used.push(chunk);
    this.#top = chunk.bytes.byteOffset;
    return chunk.bytes;
  }

  #checkOpen(action: string): void {
    if (this.#disposed) throw disposedError(action, "the arena");
  }
}

function roundUp(address: number, align: number): number {
  return Math.ceil(address / align) * align;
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
