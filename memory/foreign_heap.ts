/**
 * An allocator over a WebAssembly module's own `malloc` and `free`.
 *
 * @module
 */

import { describe } from "../internal/describe.ts";
import {
  checkObject,
  checkSize,
  checkType,
  wrongType,
} from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  ADDRESS_LIMIT,
  decodeCString,
  isWasmMemory,
  mallocCString,
  Region,
} from "./_addresses/mod.ts";
import { checkRequest, noRoom, notLive, roundUp } from "./_block_checks.ts";
import { BYTES_AT } from "./_bytes_at.ts";
import type { AddressAllocator } from "./address_allocator.ts";
import type { WasmMemory } from "./memory_source.ts";

/** What a {@linkcode ForeignHeap} needs of a WebAssembly module's exports. */
export interface ForeignHeapOptions {
  /** The module's memory. */
  memory: WasmMemory;
  /** Its `malloc`, which returns 0 when there is no room. */
  malloc(size: number): number;
  /** Its `free`. */
  free(address: number): void;
  /** Its `realloc`. Without one, every block that is resized moves. */
  realloc?(address: number, size: number): number;
}

/** Most modules' `malloc` and `realloc` align every block to this, but not all. */
const MALLOC_ALIGN = 8;

/** A block whose alignment the module's `realloc` may not keep. */
interface AlignedBlock {
  /** What `malloc` returned, which is what `free` needs. */
  readonly base: number;
  readonly align: number;
}

/**
 * An allocator over a WebAssembly module's own `malloc` and `free`, so C may
 * free what JavaScript allocated, and the reverse. Any call into the module may
 * grow its memory and detach every view; addresses stay valid.
 *
 * Only the module knows which blocks are live. NULL, an address outside the
 * memory, a view of another memory and a view that was freed already all throw.
 * Freeing an address twice, or one that `malloc` never gave, damages the
 * module's heap as it would in C, and `view` does not check that its bytes lie
 * in one block.
 *
 * Cost: each call adds constant time to that of the module's functions.
 *
 * Retains: nothing, but for a small record of each block that was given an
 * `align`. If that is more than the module's `malloc` gives, the block may lie
 * inside a larger one, so free it here and not in C.
 *
 * @example
 * ```ts
 * import { ForeignHeap } from "@plinth/core/memory";
 * import loadSqlite from "@sqlite.org/sqlite-wasm";
 * import { assertEquals } from "@std/assert";
 *
 * const { memory, exports } = (await loadSqlite()).config;
 * const heap = new ForeignHeap({ ...exports, memory });
 * const sql = heap.mallocCString("select 1;");
 * assertEquals(exports.sqlite3_complete(sql), 1);
 * heap.freeAt(sql);
 * ```
 */
export class ForeignHeap implements AddressAllocator {
  static {
    tagClass(this, "ForeignHeap");
  }

  readonly #region: Region;
  readonly #malloc: ForeignHeapOptions["malloc"];
  readonly #free: ForeignHeapOptions["free"];
  readonly #realloc: ForeignHeapOptions["realloc"];
  readonly #aligned = new Map<number, AlignedBlock>();
  /**
   * The views that were freed. Addresses would not do, as C may allocate one
   * again.
   */
  readonly #freedViews = new WeakSet<Uint8Array>();

  /** Allocates through a module's exports. It calls none of them yet. */
  constructor(options: ForeignHeapOptions) {
    const action = "set up the heap";
    checkObject(options, action, "options");
    const { memory, malloc, free, realloc } = options;
    if (!isWasmMemory(memory)) {
      throw wrongType(action, "memory", "a WebAssembly.Memory", memory);
    }
    checkType(malloc, "function", action, "malloc");
    checkType(free, "function", action, "free");
    if (realloc !== undefined) {
      checkType(realloc, "function", action, "realloc");
    }
    this.#region = new Region(memory, this, "the heap");
    this.#malloc = malloc.bind(options);
    this.#free = free.bind(options);
    this.#realloc = realloc?.bind(options);
  }

  /**
   * Allocates `size` bytes, and returns the address, which is never 0. Without
   * `align` it is aligned as the module's `malloc` aligns.
   */
  malloc(size: number, align: number = 1): number {
    checkRequest(size, align);
    let base = this.#callMalloc(size, 0);
    if (base % align !== 0) {
      this.#free(base);
      base = this.#callMalloc(size, align - 1);
    }
    return this.#alignWithin(base, align);
  }

  /** Resizes the block at `address`, keeping its alignment; returns its address. */
  reallocAt(address: number, size: number): number {
    address = this.#checkAddress(address, "reallocate");
    return this.#resize(address, Infinity, size);
  }

  /** Frees the block at `address`. Unlike C's `free`, it refuses NULL. */
  freeAt(address: number): void {
    address = this.#checkAddress(address, "free");
    this.#free(this.#aligned.get(address)?.base ?? address);
    this.#aligned.delete(address);
  }

  /**
   * A view of `size` bytes at any address but NULL, the module's static data
   * included. It is valid until their block is freed, or the memory grows. An
   * empty one may be at NULL, as C's empty arrays are.
   */
  view(address: number, size: number): Uint8Array {
    address = this.#region.unsigned(address, "view memory");
    if (size !== 0 || address > this.#bytesUpTo(address).length) {
      this.#checkAddress(address, "view memory");
    }
    checkSize(size, "view memory", "size");
    const { length } = this.#bytesUpTo(address + size);
    return this.#region.viewWithin(address, size, length - address);
  }

  /**
   * Copies `s`, a string as UTF-8, into a new block with a zero byte after it,
   * and returns the address. A zero inside `s` is a `RangeError`.
   */
  mallocCString(s: string | Uint8Array): number {
    return mallocCString(this, s);
  }

  /** Decodes the UTF-8 from any address but NULL up to the first zero byte. */
  readCString(address: number): string {
    const action = "read a C string";
    address = this.#checkAddress(address, action);
    const bytes = this.#region.refresh(action);
    return decodeCString(bytes, address, bytes.length, "the memory");
  }

  /** As {@linkcode ForeignHeap.malloc}, but returns a view of the block. */
  alloc(size: number, align?: number): Uint8Array {
    return this.#region.view(this.malloc(size, align), size);
  }

  /** As {@linkcode ForeignHeap.reallocAt}, for a view of the whole block. */
  realloc(block: Uint8Array, size: number): Uint8Array {
    const address = this.#addressOf(block, "reallocate");
    const moved = this.#resize(address, block.length, size);
    this.#freedViews.add(block);
    return this.#region.view(moved, size);
  }

  /** As {@linkcode ForeignHeap.freeAt}, for a view of the whole block. */
  free(block: Uint8Array): void {
    this.freeAt(this.#addressOf(block, "free"));
    this.#freedViews.add(block);
  }

  /** @ignore */
  [BYTES_AT](address: number): Uint8Array | undefined {
    return address === 0 ? undefined : this.#region.bytes("view memory");
  }

  /** `oldSize` is `Infinity` where it is not known. */
  #resize(address: number, oldSize: number, size: number): number {
    checkSize(size, "reallocate", "size");
    const block = this.#aligned.get(address) ?? { base: address, align: 1 };
    if (this.#realloc !== undefined && block.align <= MALLOC_ALIGN) {
      return this.#callRealloc(address, block, size);
    }
    const moved = this.malloc(size, block.align);
    // This may copy past the old block's end, into bytes that are unspecified
    // anyway.
    const end = address + Math.min(oldSize, size);
    this.#bytesUpTo(end).copyWithin(moved, address, end);
    this.freeAt(address);
    return moved;
  }

  /** The first aligned address in the module's block at `base`, which it records. */
  #alignWithin(base: number, align: number): number {
    const address = roundUp(base, align);
    if (align > 1) this.#aligned.set(address, { base, align });
    return address;
  }

  #callMalloc(size: number, padding: number): number {
    const request = checkedRequest(size, padding);
    // This makes the present buffer known before the call can replace it, so
    // that containers can follow their inputs into the new one.
    this.#region.bytes("allocate");
    return this.#accept(this.#malloc(request), size, "malloc", request);
  }

  /**
   * Asks for enough padding to align the contents within whatever block comes
   * back, so that nothing can fail once the old one is gone.
   */
  #callRealloc(address: number, block: AlignedBlock, size: number): number {
    const request = checkedRequest(size, block.align - 1);
    const result = this.#realloc!(block.base, request);
    const base = this.#accept(result, size, "realloc", request);
    this.#aligned.delete(address);
    const from = base + address - block.base;
    const to = this.#alignWithin(base, block.align);
    if (to !== from) {
      this.#bytesUpTo(from + size).copyWithin(to, from, from + size);
    }
    return to;
  }

  /** Checks what the module's function `name` returned, and gives the address. */
  #accept(
    result: number,
    size: number,
    name: string,
    request: number,
  ): number {
    if (result === 0) throw noRoom(size, `the module's ${name} returned NULL`);
    const isSigned = typeof result === "number" && (result | 0) === result;
    const address = isSigned ? result >>> 0 : result;
    const end = Number.isInteger(address) && address > 0
      ? address + request
      : Infinity;
    const { length } = this.#bytesUpTo(end);
    if (end > length) {
      throw new TypeError(
        `Cannot allocate ${size} bytes: ${name} returned ${
          describe(result)
        }, which is no such block in a memory of ${length} bytes`,
      );
    }
    // Any record here is of an earlier block, which C has freed.
    this.#aligned.delete(address);
    return address;
  }

  /** The memory, looked up again if the view at hand ends before `end`. */
  #bytesUpTo(end: number): Uint8Array {
    const bytes = this.#region.bytes("view memory");
    return end <= bytes.length ? bytes : this.#region.refresh("view memory");
  }

  /** Requires an address in the memory that is not NULL, and returns it unsigned. */
  #checkAddress(address: number, action: string): number {
    address = this.#region.unsigned(address, action);
    if (address === 0) {
      throw new TypeError(`Cannot ${action}: the address is 0, which is NULL`);
    }
    const { length } = this.#bytesUpTo(address + 1);
    if (address >= length) {
      throw new RangeError(
        `Cannot ${action}: address ${address} lies outside the memory of ${length} bytes`,
      );
    }
    return address;
  }

  #addressOf(block: Uint8Array, action: string): number {
    const address = this.#region.addressOf(block, action);
    if (this.#freedViews.has(block)) throw notLive(action);
    return this.#checkAddress(address, action);
  }
}

/**
 * The size to ask the module for. It is never 0, for which C may return NULL or
 * free the block, and never so large that 32 bits would wrap it to a small one.
 */
function checkedRequest(size: number, padding: number): number {
  const request = (size || 1) + padding;
  if (request >= ADDRESS_LIMIT) {
    throw noRoom(size, "a module's addresses end at 4 GiB");
  }
  return request;
}
