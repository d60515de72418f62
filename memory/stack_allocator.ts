/**
 * An allocator that frees its blocks in reverse order, or back to a mark.
 *
 * @module
 */

import { DISPOSE } from "../internal/dispose.ts";
import { checkInteger, checkObject, checkSize } from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  isWasmMemory,
  LiveViews,
  mallocCString,
  Region,
} from "./_addresses/mod.ts";
import { checkRequest, noRoom, notLive, roundUp } from "./_block_checks.ts";
import { BYTES_AT } from "./_bytes_at.ts";
import type { AddressAllocator } from "./address_allocator.ts";
import type { MemorySource } from "./memory_source.ts";

const DEFAULT_ALIGN = 8;

/** Options for a {@linkcode StackAllocator}. Offsets count from the start of its memory. */
export interface StackOptions {
  /** Where the stack begins. The default is 0. */
  start?: number;
  /** Where it ends, by default with the memory at its present size. */
  end?: number;
}

interface Frame {
  readonly address: number;
  readonly align: number;
  /** How many blocks had been allocated before this one. */
  readonly serial: number;
  size: number;
  live: boolean;
}

/**
 * A last-in, first-out allocator over one region. A block freed out of order is
 * reclaimed once those above it are. Blocks are aligned to 8 bytes by default,
 * and have no headers.
 *
 * C reads the address 0 as NULL, so no block starts there in a
 * `WebAssembly.Memory`. In a buffer or an array every byte can be used, but
 * `malloc` returns 0 only for a first block that fits nowhere else.
 *
 * Cost: work on the top block takes constant time, and on others O(log blocks).
 * Freeing and releasing take one more step for each block that they reclaim.
 *
 * Retains: its region until disposal, and outside it one small record for each
 * block that is not yet reclaimed.
 *
 * @example
 * ```ts
 * import { StackAllocator } from "@plinth/core/memory";
 * import { assertEquals } from "@std/assert";
 *
 * const stack = new StackAllocator(1024);
 * const mark = stack.mark();
 * stack.alloc(100);
 * stack.release(mark);
 * assertEquals(stack.available, 1024);
 * ```
 */
export class StackAllocator implements AddressAllocator {
  static {
    tagClass(this, "StackAllocator");
  }

  readonly #region: Region;
  readonly #views: LiveViews;
  /** The addresses between which blocks lie. */
  readonly #start: number;
  readonly #end: number;
  /** Where `malloc` puts the first block, if it fits there. */
  readonly #mallocStart: number;
  /** In order of address. The last one is always live. */
  readonly #frames: Frame[] = [];
  #serial = 0;

  /** Manages `memory`, or the part of it that the options give. */
  constructor(memory: MemorySource, options: StackOptions = {}) {
    checkObject(options, "set up the stack", "options");
    this.#region = new Region(memory, this, "the stack");
    const [start, end] = this.#region.bounds(options);
    const aboveNull = Math.max(start, 1);
    this.#start = isWasmMemory(memory) ? aboveNull : start;
    // A memory made from a byte count belongs to no module, so address 0 is
    // usable.
    this.#mallocStart = typeof memory === "number" ? start : aboveNull;
    this.#end = end;
    this.#views = new LiveViews(this.#region, (at) => this.#endOfBlockAt(at));
  }

  /** A view of the top block, or `undefined` if the stack is empty. */
  get top(): Uint8Array | undefined {
    this.#region.bytes("view the top");
    const frame = this.#frames.at(-1);
    return frame && this.#region.view(frame.address, frame.size);
  }

  /** The largest size that can be allocated now with the default alignment. */
  get available(): number {
    this.#region.bytes("measure");
    const next = this.#nextAddress(DEFAULT_ALIGN, this.#start);
    return Math.max(this.#end - next, 0);
  }

  /** Allocates `size` bytes at a multiple of `align`, and returns the address. */
  malloc(size: number, align: number = DEFAULT_ALIGN): number {
    checkRequest(size, align);
    const end = this.#nextAddress(align, this.#mallocStart) + (size || 1);
    const start = end <= this.#end ? this.#mallocStart : this.#start;
    return this.#push(size, align, start);
  }

  /**
   * Resizes the block at `address`, and returns its address. A block below the
   * top that grows moves to the top, and then counts as newly allocated.
   */
  reallocAt(address: number, size: number): number {
    const frame = this.#frameAt(address, "reallocate");
    checkSize(size, "reallocate", "size");
    address = frame.address;
    if (size <= frame.size || frame === this.#frames.at(-1)) {
      this.#checkFits(address, size);
      frame.size = size;
      return address;
    }
    const moved = this.malloc(size, frame.align);
    this.#region.bytes("reallocate").copyWithin(
      moved,
      address,
      address + frame.size,
    );
    frame.live = false;
    return moved;
  }

  /** Frees the block at `address`. */
  freeAt(address: number): void {
    this.#frameAt(address, "free").live = false;
    this.#unwind(this.#serial);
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

  /** Allocates `size` bytes at a multiple of `align`, and returns a view of them. */
  alloc(size: number, align: number = DEFAULT_ALIGN): Uint8Array {
    checkRequest(size, align);
    return this.#region.view(this.#push(size, align, this.#start), size);
  }

  /** As {@linkcode StackAllocator.reallocAt}, for a view of the whole block. */
  realloc(block: Uint8Array, size: number): Uint8Array {
    return this.#region.view(
      this.reallocAt(this.#addressOf(block, "reallocate"), size),
      size,
    );
  }

  /** As {@linkcode StackAllocator.freeAt}, for a view of the whole block. */
  free(block: Uint8Array): void {
    this.freeAt(this.#addressOf(block, "free"));
  }

  /** Frees the top block and returns a copy of it, or `undefined` if none. */
  pop(): Uint8Array<ArrayBuffer> | undefined {
    const { top } = this;
    if (top === undefined) return undefined;
    const copy = new Uint8Array(top);
    this.freeAt(top.byteOffset);
    return copy;
  }

  /** A mark of the blocks made so far, for {@linkcode StackAllocator.release}. */
  mark(): number {
    this.#region.bytes("set a mark");
    return this.#serial;
  }

  /** Frees every block allocated since this stack gave out `mark`. */
  release(mark: number): void {
    this.#region.bytes("release");
    checkInteger(mark, 0, this.#serial, "release", "the mark");
    this.#unwind(mark);
  }

  /** @ignore */
  [BYTES_AT](address: number, size: number): Uint8Array | undefined {
    const end = this.#endOfBlockAt(address);
    return address + size <= end
      ? this.#region.bytes("view memory")
      : undefined;
  }

  /** Releases the memory, live blocks included. Any later use throws. */
  [DISPOSE](): void {
    this.#region.dispose();
    this.#frames.length = 0;
  }

  /** Adds a block at the top, or from `start` if it is the first. */
  #push(size: number, align: number, start: number): number {
    this.#region.bytes("allocate");
    const address = this.#nextAddress(align, start);
    this.#checkFits(address, size);
    this.#frames.push({
      address,
      align,
      serial: this.#serial++,
      size,
      live: true,
    });
    return address;
  }

  /** Drops the top frames that are freed, or were made since `mark`. */
  #unwind(mark: number): void {
    const frames = this.#frames;
    for (let top; (top = frames.at(-1)) && (!top.live || top.serial >= mark);) {
      frames.pop();
    }
  }

  /** An empty block takes one byte, so that no two blocks share an address. */
  #nextAddress(align: number, start: number): number {
    const top = this.#frames.at(-1);
    const end = top === undefined ? start : top.address + (top.size || 1);
    return roundUp(end, align);
  }

  #checkFits(address: number, size: number): void {
    const room = Math.max(this.#end - address, 0);
    if ((size || 1) > room) {
      throw noRoom(size, `the stack has room for ${room}`);
    }
  }

  /** The end of the last block that starts by `address` if it is live, or -1. */
  #endOfBlockAt(address: number): number {
    const frame = this.#frameAtOrBefore(address);
    return frame?.live ? frame.address + frame.size : -1;
  }

  /** A binary search that tries the top frame first. */
  #frameAtOrBefore(address: number): Frame | undefined {
    const frames = this.#frames;
    let low = 0;
    let high = frames.length;
    for (let middle = high - 1; low < high; middle = low + high >>> 1) {
      if (frames[middle].address <= address) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? undefined : frames[low - 1];
  }

  #frameAt(address: number, action: string): Frame {
    this.#region.bytes(action);
    address = this.#region.unsigned(address, action);
    const frame = this.#frameAtOrBefore(address);
    if (frame?.address !== address || !frame.live) {
      throw notLive(action, `address ${address}`);
    }
    return frame;
  }

  #addressOf(block: Uint8Array, action: string): number {
    const address = this.#region.addressOf(block, action);
    if (this.#frameAt(address, action).size !== block.length) {
      throw notLive(action);
    }
    return address;
  }
}
