import { DISPOSE } from "../internal/dispose.ts";
import {
  checkAlignment,
  checkInteger,
  checkObject,
  checkSize,
  checkType,
  wrongType,
} from "../internal/guards.ts";
import { BlockCache, MAX_CACHED } from "./_block_cache.ts";
import { noRoom, notLive } from "./_block_checks.ts";
import { CACHED, noteFor, sizeIn, stepIn } from "./_block_note.ts";
import { BlockStarts } from "./_block_starts.ts";
import {
  ADDRESS_LIMIT,
  checkViewFits,
  isWasmMemory,
  PAGE,
  Region,
} from "./_region.ts";
import { Tlsf } from "./_tlsf.ts";
import type { Allocator } from "./allocator.ts";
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
  /** The sum of the sizes that were asked for them. */
  liveBytes: number;
  /** The bytes in free blocks, headers included. */
  freeBytes: number;
  /** The largest size that can be allocated now, without growing. */
  largestFree: number;
}

const UNIT = 16;
const HEADER = 8;

/** As `unitsFor`, without a division, for a size that the cache takes. */
function smallUnitsFor(size: number): number {
  return size + HEADER + UNIT - 1 >> 4;
}

/** The index of the word that holds a block's note. */
function noteAt(block: number): number {
  return (block << 2) - 1;
}

/** The units of a block that holds `size` bytes. */
function unitsFor(size: number): number {
  return Math.floor((size + HEADER + UNIT - 1) / UNIT);
}

/**
 * A general allocator over one region of up to 4 GiB. Allocating and freeing
 * take constant time however many blocks are live, free neighbours merge, and a
 * block grows in place where it can. Each block is aligned to at least 16 bytes
 * and has an 8-byte header before it, which a write out of bounds can damage.
 *
 * Views are detached when a WebAssembly memory grows. Addresses, which are
 * offsets in the underlying buffer and never 0, stay valid.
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
export class Heap implements Allocator {
  readonly #region: Region;
  readonly #tlsf = new Tlsf();
  readonly #cache = new BlockCache();
  readonly #starts: BlockStarts;
  readonly #growable: WasmMemory | undefined;
  /** The address that the heap has reached, and the one it may reach. */
  #end: number;
  readonly #limit: number;
  #capacity = 0;
  #liveBlocks = 0;
  #liveBytes = 0;
  // The ways round the cache are called through fields, which V8 does not inline.
  // Inlined, they make `malloc` and `freeAt` too large to go into their callers.
  readonly #slowMalloc = this.#take;
  readonly #slowFree = this.#giveBack;

  /** Manages `memory`, or the part of it that the options give. */
  constructor(memory: MemorySource, options: HeapOptions = {}) {
    const action = "set up the heap";
    checkObject(options, action, "options");
    const region = this.#region = new Region(memory, "the heap");
    const size = region.end - region.start;
    const { grow = false, start = 0, end = grow ? ADDRESS_LIMIT : size } =
      options;
    checkType(grow, "boolean", action, "grow");
    if (grow && !isWasmMemory(memory)) {
      throw wrongType(
        action,
        "memory that grows",
        "a WebAssembly.Memory",
        memory,
      );
    }
    checkInteger(start, 0, size, action, "start");
    checkInteger(end, start, grow ? ADDRESS_LIMIT : size, action, "end");
    this.#growable = grow ? memory as WasmMemory : undefined;
    this.#limit = region.start + end;
    this.#end = region.start + start;
    this.#starts = new BlockStarts(Math.floor(this.#end / UNIT));
    this.#extend(this.#end, Math.min(this.#limit, region.end));
  }

  /** Allocates `size` bytes at a multiple of `align`, and returns the address. */
  malloc(size: number, align: number = UNIT): number {
    const { words } = this.#tlsf;
    // A small size in the cache needs no other check.
    if (
      typeof size === "number" && (size & 0xffff) === size &&
      size <= MAX_CACHED &&
      align === UNIT && words.length !== 0
    ) {
      const block = this.#cache.take(smallUnitsFor(size));
      if (block !== 0) {
        words[noteAt(block)] = size;
        this.#liveBlocks++;
        this.#liveBytes += size;
        return block * UNIT;
      }
    }
    return this.#slowMalloc.call(this, size, align) * UNIT;
  }

  /** Resizes the block at `address`, keeping its alignment; returns its address. */
  reallocAt(address: number, size: number): number {
    const block = this.#blockAt(address, "reallocate");
    checkSize(size, "reallocate", "size");
    const oldSize = this.#sizeOf(block);
    const step = stepIn(this.#noteOf(block));
    if (this.#resize(block, unitsFor(size))) {
      this.#liveBytes -= oldSize;
      this.#note(block, size, step);
      return address;
    }
    const moved = this.malloc(size, step * UNIT);
    this.#region.bytes("reallocate").copyWithin(
      moved,
      address,
      address + oldSize,
    );
    this.freeAt(address);
    return moved;
  }

  /** Frees the block at `address`. */
  freeAt(address: number): void {
    const block = this.#blockAt(address, "free");
    const { words } = this.#tlsf;
    const note = words[noteAt(block)];
    this.#liveBlocks--;
    if (note <= MAX_CACHED && this.#cache.put(block, smallUnitsFor(note))) {
      words[noteAt(block)] = CACHED;
      this.#liveBytes -= note;
    } else this.#slowFree.call(this, block);
  }

  /**
   * A view of `size` bytes at `address`, which must lie within one live block.
   * It is valid until that block is freed or moved, or the memory grows.
   */
  view(address: number, size: number): Uint8Array {
    this.#open("view memory");
    checkInteger(address, 0, ADDRESS_LIMIT, "view memory", "address");
    const block = this.#starts.atOrBefore(Math.floor(address / UNIT));
    checkViewFits(
      address,
      size,
      this.#isLive(block) ? block * UNIT + this.#sizeOf(block) : -1,
    );
    return this.#region.view(address, size);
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

  /** How much is in use and how much is free, in constant time. */
  stats(): HeapStats {
    this.#open("read statistics");
    this.#flush();
    return {
      capacity: this.#capacity,
      liveBlocks: this.#liveBlocks,
      liveBytes: this.#liveBytes,
      freeBytes: this.#tlsf.freeUnits * UNIT,
      largestFree: Math.max(this.#tlsf.largest() * UNIT - HEADER, 0),
    };
  }

  /** Lets go of the memory, live blocks included. Any later use throws. */
  [DISPOSE](): void {
    this.#region.dispose();
    this.#tlsf.words = new Int32Array(0);
  }

  /** Throws after disposal, and finds the memory again after it grew. */
  #open(action: string): void {
    if (this.#tlsf.words.length === 0) {
      this.#adopt(this.#region.bytes(action));
    }
  }

  #adopt({ buffer, length }: Uint8Array): void {
    this.#tlsf.words = new Int32Array(buffer, 0, Math.floor(length / 4));
  }

  #noteOf(block: number): number {
    return this.#tlsf.words[noteAt(block)];
  }

  #note(block: number, size: number, step: number): void {
    this.#tlsf.words[noteAt(block)] = noteFor(size, step);
    this.#liveBytes += size;
  }

  /** The size that was asked for a live block. */
  #sizeOf(block: number): number {
    return sizeIn(
      this.#noteOf(block),
      this.#tlsf.sizeOf(block) * UNIT - HEADER,
    );
  }

  #isLive(block: number): boolean {
    return this.#starts.has(block) && this.#noteOf(block) >= 0;
  }

  #release(block: number): void {
    this.#starts.toggle(block);
    this.#tlsf.release(block);
  }

  #flush(): void {
    this.#cache.flush((block) => this.#release(block));
  }

  #blockAt(address: number, action: string): number {
    this.#open(action);
    if (
      typeof address === "number" && (address & -UNIT) >>> 0 === address &&
      this.#isLive(address >>> 4)
    ) {
      return address >>> 4;
    }
    checkSize(address, action, "address");
    throw notLive(action, `address ${address}`);
  }

  #addressOf(block: Uint8Array, action: string): number {
    const address = this.#region.addressOf(block, action);
    if (this.#sizeOf(this.#blockAt(address, action)) !== block.length) {
      throw notLive(action);
    }
    return address;
  }

  #take(size: number, align: number): number {
    checkSize(size, "allocate", "size");
    checkAlignment(align, "allocate");
    this.#open("allocate");
    const units = unitsFor(size);
    const step = Math.ceil(align / UNIT);
    let block = step === 1 && size <= MAX_CACHED ? this.#cache.take(units) : 0;
    if (block === 0) {
      block = this.#tlsf.take(units, step) ||
        this.#takeFromFull(size, units, step);
      this.#starts.toggle(block);
    }
    this.#liveBlocks++;
    this.#note(block, size, step);
    return block;
  }

  #giveBack(block: number): void {
    this.#liveBytes -= this.#sizeOf(block);
    this.#release(block);
  }

  #takeFromFull(size: number, units: number, step: number): number {
    const tlsf = this.#tlsf;
    this.#flush();
    let block = tlsf.take(units, step);
    if (block === 0 && this.#grow(units + step - 1)) {
      block = tlsf.take(units, step);
    }
    if (block === 0) {
      throw noRoom(
        size,
        `the heap's largest free block has ${this.stats().largestFree}`,
      );
    }
    return block;
  }

  #resize(block: number, units: number): boolean {
    const tlsf = this.#tlsf;
    if (tlsf.resize(block, units)) return true;
    let next = block + tlsf.sizeOf(block);
    if (tlsf.isFree(next)) next += tlsf.sizeOf(next);
    if (this.#isLive(next)) return false;
    // What stands in the way is only cached, or is the end of the heap.
    this.#flush();
    if (tlsf.resize(block, units)) return true;
    const size = tlsf.sizeOf(block);
    const isLast = block + size + tlsf.freeAtEnd() === tlsf.end;
    return isLast && tlsf.largest() < units &&
      this.#grow(units - size) && tlsf.resize(block, units);
  }

  /** Grows the memory, if it may, so that a block of `units` is free at its end. */
  #grow(units: number): boolean {
    const memory = this.#growable;
    if (memory === undefined) return false;
    // Pages that someone else has added are theirs.
    const from = memory.buffer.byteLength;
    const adjoining = from === this.#end && this.#tlsf.end !== 0;
    const missing = adjoining
      ? Math.max(units - this.#tlsf.freeAtEnd(), 1)
      : units + 1;
    if (from + missing * UNIT > this.#limit) return false;
    const least = Math.ceil(missing * UNIT / PAGE);
    const ample = Math.floor(
      Math.min(this.#capacity / 2, this.#limit - from) / PAGE,
    );
    for (const pages of ample > least ? [ample, least] : [least]) {
      let before;
      try {
        before = memory.grow(pages) * PAGE;
      } catch {
        continue;
      }
      this.#adopt(this.#region.refresh());
      this.#extend(before, Math.min(before + pages * PAGE, this.#limit));
      return true;
    }
    return false;
  }

  /** Takes the addresses from `start` to `end` under management. */
  #extend(start: number, end: number): void {
    this.#open("allocate");
    const first = start === this.#end && this.#tlsf.end !== 0
      ? this.#tlsf.end
      : unitsFor(start);
    const last = Math.floor(end / UNIT);
    this.#end = end;
    if (last <= first) return;
    this.#starts.cover(last);
    this.#tlsf.extend(first, last);
    this.#capacity += (last - first) * UNIT;
  }
}
