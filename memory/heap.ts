/**
 * A general allocator, like `malloc` and `free`, over one region of memory.
 *
 * @module
 */

import { DISPOSE } from "../internal/dispose.ts";
import {
  checkAlignment,
  checkObject,
  checkSize,
  checkType,
  disposedError,
  wrongType,
} from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  ADDRESS_LIMIT,
  isWasmMemory,
  LiveViews,
  mallocCString,
  PAGE,
  Region,
} from "./_addresses/mod.ts";
import { noRoom, notLive } from "./_block_checks.ts";
import { Blocks, UNIT } from "./_heap/mod.ts";
import { BYTES_AT } from "./_bytes_at.ts";
import type { AddressAllocator } from "./address_allocator.ts";
import type { MemorySource, WasmMemory } from "./memory_source.ts";

/** Options for a {@linkcode Heap}. Offsets count from the start of its memory. */
export interface HeapOptions {
  /** Where the heap begins, such as a module's `__heap_base`. The default is 0. */
  start?: number;
  /** Where it ends, by default with the memory. With `grow`, how far it may go. */
  end?: number;
  /** Whether to grow a `WebAssembly.Memory` that is full. The default is `false`. */
  grow?: boolean;
}

/** What {@linkcode Heap.stats} reports. */
export interface HeapStats {
  /** The bytes under management, headers included. */
  capacity: number;
  /** The number of live blocks. */
  liveBlocks: number;
  /** The sum of the requested sizes of the live blocks. */
  liveBytes: number;
  /** The bytes in free blocks, headers included. */
  freeBytes: number;
  /** The largest size that can be allocated now, without growing. */
  largestFree: number;
}

/**
 * A general allocator over one region of up to 4 GiB. Free neighbours merge, and
 * a block grows in place where it can. Each block is aligned to at least 16
 * bytes and has an 8-byte header before it, which a write out of bounds can
 * damage. Views are detached when a WebAssembly memory grows. Addresses, which
 * are offsets in the underlying buffer and never 0, stay valid.
 *
 * Cost: allocating, freeing, viewing and resizing in place take constant time,
 * however many blocks there are. The exception is a request that finds no
 * clearly larger free block: it walks the free blocks of about its own size,
 * before the heap grows or refuses it.
 *
 * Retains: its region until disposal, since a WebAssembly memory never shrinks.
 * Outside the region it keeps 12 KB of tables and a bitmap of under 1% of its
 * size (2% after growth), and nothing for each block.
 *
 * @example
 * ```ts
 * import { Heap } from "@plinth/core/memory";
 * import { assertEquals } from "@std/assert";
 *
 * const heap = new Heap(65536);
 * const address = heap.malloc(4);
 * heap.view(address, 4).set([1, 2, 3, 4]);
 * assertEquals(heap.view(heap.reallocAt(address, 100), 2), Uint8Array.of(1, 2));
 * ```
 */
export class Heap implements AddressAllocator {
  static {
    tagClass(this, "Heap");
  }

  readonly #region: Region;
  readonly #views: LiveViews;
  /** `undefined` after disposal. */
  #blocks: Blocks | undefined;
  /** The memory, if the heap may grow it. */
  #growable: WasmMemory | undefined;
  /** The address that the heap may grow to. */
  readonly #limit: number;

  /** Manages `memory`, or the part of it that the options give. */
  constructor(memory: MemorySource, options: HeapOptions = {}) {
    const action = "set up the heap";
    checkObject(options, action, "options");
    const region = this.#region = new Region(memory, this, "the heap");
    const { grow = false } = options;
    checkType(grow, "boolean", action, "grow");
    if (grow && !isWasmMemory(memory)) {
      throw wrongType(
        action,
        "memory that grows",
        "a WebAssembly.Memory",
        memory,
      );
    }
    const [start, end] = region.bounds(
      options,
      grow ? ADDRESS_LIMIT : undefined,
    );
    this.#growable = grow ? memory as WasmMemory : undefined;
    this.#limit = end;
    this.#blocks = new Blocks(start);
    this.#views = new LiveViews(
      region,
      (address) => this.#open("view memory").endOfBlockAt(address),
    );
    this.#open(action).extend(start, Math.min(end, region.end));
  }

  /** Allocates `size` bytes at a multiple of `align`, and returns the address. */
  malloc(size: number, align: number = UNIT): number {
    checkSize(size, "allocate", "size");
    if (align !== UNIT) checkAlignment(align, "allocate");
    return this.#open("allocate").allocate(size, align) ||
      this.#growAndAllocate(size, align);
  }

  /** Resizes the block at `address`, keeping its alignment; returns its address. */
  reallocAt(address: number, size: number): number {
    const blocks = this.#open("reallocate");
    address = this.#liveAddress(blocks, address, "reallocate");
    checkSize(size, "reallocate", "size");
    if (blocks.resize(address, size)) return address;
    const grown = this.#grow((at) => blocks.neededToResize(at, address, size));
    if (grown && blocks.resize(address, size)) return address;
    const moved = this.malloc(size, blocks.alignmentOf(address));
    const end = address + blocks.sizeOf(address);
    this.#region.bytes("reallocate").copyWithin(moved, address, end);
    blocks.free(address);
    return moved;
  }

  /** Frees the block at `address`. */
  freeAt(address: number): void {
    const blocks = this.#open("free");
    blocks.free(this.#liveAddress(blocks, address, "free"));
  }

  /**
   * A view of `size` bytes at `address`, which must lie within one live block.
   * It is valid until that block is freed or moved, or the memory grows.
   */
  view(address: number, size: number): Uint8Array {
    return this.#views.view(address, size);
  }

  /**
   * Copies `s`, a string as UTF-8, into a new block with a zero byte after it,
   * and returns the address. A zero inside `s` is a `RangeError`.
   */
  mallocCString(s: string | Uint8Array): number {
    return mallocCString(this, s);
  }

  /** Decodes the UTF-8 at `address`, which must end with a zero in its block. */
  readCString(address: number): string {
    return this.#views.readCString(address);
  }

  /** As {@linkcode Heap.malloc}, but returns a view of the block. */
  alloc(size: number, align?: number): Uint8Array {
    return this.#region.view(this.malloc(size, align), size);
  }

  /** As {@linkcode Heap.reallocAt}, for a view of the whole block. */
  realloc(block: Uint8Array, size: number): Uint8Array {
    return this.#region.view(
      this.reallocAt(this.#addressOf(block, "reallocate"), size),
      size,
    );
  }

  /** As {@linkcode Heap.freeAt}, for a view of the whole block. */
  free(block: Uint8Array): void {
    this.freeAt(this.#addressOf(block, "free"));
  }

  /**
   * How much is in use and how much is free. It changes nothing. It visits the
   * free blocks within about 3% of the largest's size, and up to 2,015 small ones.
   */
  stats(): HeapStats {
    const blocks = this.#open("read statistics");
    const { capacity, liveBlocks, liveBytes } = blocks;
    return { capacity, liveBlocks, liveBytes, ...blocks.freeSpace() };
  }

  /** @ignore */
  [BYTES_AT](address: number, size: number): Uint8Array | undefined {
    const end = this.#open("view memory").endOfBlockAt(address);
    return address + size <= end
      ? this.#region.bytes("view memory")
      : undefined;
  }

  /** Releases the memory, live blocks included. Any later use throws. */
  [DISPOSE](): void {
    this.#region.dispose();
    this.#blocks = this.#growable = undefined;
  }

  /** The blocks, over the memory as it is now. Throws after disposal. */
  #open(action: string): Blocks {
    const blocks = this.#blocks;
    if (blocks === undefined) throw disposedError(action, "the heap");
    if (blocks.detached) blocks.attach(this.#region.bytes(action));
    return blocks;
  }

  /** Requires the address of a live block, and returns it unsigned. */
  #liveAddress(blocks: Blocks, address: number, action: string): number {
    if (typeof address === "number" && blocks.isLive(address)) return address;
    address = this.#region.unsigned(address, action);
    if (!blocks.isLive(address)) throw notLive(action, `address ${address}`);
    return address;
  }

  /** Requires a view of a whole live block, and returns its address. */
  #addressOf(block: Uint8Array, action: string): number {
    const blocks = this.#open(action);
    const address = this.#region.addressOf(block, action);
    this.#liveAddress(blocks, address, action);
    if (blocks.sizeOf(address) !== block.length) throw notLive(action);
    return address;
  }

  #growAndAllocate(size: number, align: number): number {
    const blocks = this.#open("allocate");
    const grown = this.#grow((at) => blocks.neededToAllocate(at, size, align));
    const address = grown ? blocks.allocate(size, align) : 0;
    if (address !== 0) return address;
    const { largestFree } = blocks.freeSpace();
    const state = largestFree < size || align <= UNIT
      ? `the heap's largest free block has ${largestFree}`
      : `no free block holds them at a multiple of ${align}`;
    const growth = this.#growable ? ", and the heap cannot grow that far" : "";
    throw noRoom(size, state + growth);
  }

  /**
   * Grows the memory, if it may, by at least `needed(address)` bytes, where
   * `address` is its present end. It never uses pages that other code has
   * added.
   */
  #grow(needed: (address: number) => number): boolean {
    const memory = this.#growable;
    if (memory === undefined) return false;
    const from = memory.buffer.byteLength;
    const bytes = needed(from);
    if (bytes === 0 || from + bytes > this.#limit) return false;
    const least = Math.ceil(bytes / PAGE);
    const blocks = this.#open("allocate");
    // Growing by half keeps the number of steps logarithmic.
    const ample = Math.floor(
      Math.min(blocks.capacity / 2, this.#limit - from) / PAGE,
    );
    for (const pages of ample > least ? [ample, least] : [least]) {
      const start = addPages(memory, pages);
      if (start < 0) continue;
      blocks.attach(this.#region.refresh("allocate"));
      blocks.extend(start, Math.min(start + pages * PAGE, this.#limit));
      return true;
    }
    return false;
  }
}

/** Grows `memory` and returns the address of the new pages, or -1 if it cannot. */
function addPages(memory: WasmMemory, pages: number): number {
  // A 64-bit memory counts its pages in bigints, and refuses a number.
  for (const count of [pages, BigInt(pages)]) {
    try {
      return Number(memory.grow(count as number)) * PAGE;
    } catch (error) {
      if ((error as Error).name !== "TypeError") break;
    }
  }
  return -1;
}
