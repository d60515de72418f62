// Follows bytes through the growth of a WebAssembly memory.
//
// Growth detaches the memory's buffer. Every view of it then reads as empty and
// forgets its offset, and any allocation or user's callback may cause that. So
// whoever keeps a view also keeps its `byteOffset` and `length`, in its own
// fields or in an `Anchor`, and `follow` makes the view again from those.
//
// A buffer does not tell which memory it belongs to, so allocators record that
// here. The entries outlive growth: a detached buffer still leads to its memory,
// and so to the buffer that replaced it.
//
// Plain memory pays for two numbers and the read of one element. Nothing here
// reads `buffer` before a view has failed, since V8 then moves a small array off
// its heap, which costs more than a short-lived object does.

import { dataViewOf } from "./data_view_of.ts";
import { checkAttached, isDetached } from "./guards.ts";

/** A `WebAssembly.Memory`, described so that no platform's types are needed. */
export interface WasmMemory {
  /** The present contents. */
  readonly buffer: ArrayBufferLike;
  /** Adds pages of 64 KiB, and returns how many there were. */
  grow(pages: number): number;
}

const memories = /* @__PURE__ */ new WeakMap<ArrayBufferLike, WasmMemory>();
const allocators = /* @__PURE__ */ new WeakMap<object, WasmMemory>();

/**
 * A live view of the bytes that `view` had at `offset`: `view` itself while it
 * still has `length` bytes. Throws if they are gone for good.
 */
export function follow(
  view: Uint8Array,
  offset: number,
  length: number,
): Uint8Array {
  // V8 takes longer over `byteLength`, and on Node 20 `length` can be stale.
  return length > 0 && view[length - 1] !== undefined
    ? view
    : findAgain(view, offset, length);
}

function findAgain(
  view: Uint8Array,
  offset: number,
  length: number,
): Uint8Array {
  if (length === 0 && !isDetached(view)) return view;
  const memory = memories.get(view.buffer);
  if (memory === undefined) {
    throw new TypeError(
      "Cannot use bytes: the view is detached (its memory grew, shrank or was transferred)",
    );
  }
  return new Uint8Array(currentBuffer(memory), offset, length);
}

/**
 * All of the memory that `view` lies in, as large as it is at present, or `view`
 * itself if that is no known memory. `name` stands for it in the error.
 */
export function followWhole(
  view: Uint8Array,
  action: string,
  name: string,
): Uint8Array {
  const memory = memories.get(view.buffer);
  if (memory !== undefined) return new Uint8Array(currentBuffer(memory));
  checkAttached(view, action, name);
  return view;
}

/** A view together with what `follow` needs to find it again. */
export class Anchor {
  #bytes: Uint8Array;
  #dataView: DataView | undefined;
  readonly #offset: number;
  readonly #length: number;

  /** Throws if `bytes` is detached already, since its place is then lost. */
  constructor(bytes: Uint8Array) {
    checkAttached(bytes, "use bytes", "the view");
    this.#bytes = bytes;
    this.#offset = bytes.byteOffset;
    this.#length = bytes.length;
  }

  /**
   * A live view of the bytes. Throws if their memory is gone for good. A view
   * that tracks the length of a resizable buffer goes on doing so.
   */
  get bytes(): Uint8Array {
    const bytes = this.#bytes;
    return bytes[0] !== undefined ? bytes : this.#follow();
  }

  /** A live `DataView` of the bytes, made at first use. */
  get dataView(): DataView {
    const { bytes } = this;
    return this.#dataView ??= dataViewOf(bytes);
  }

  #follow(): Uint8Array {
    if (!isDetached(this.#bytes)) return this.#bytes;
    this.#dataView = undefined;
    return this.#bytes = follow(this.#bytes, this.#offset, this.#length);
  }
}

/** Returns the current buffer of `memory`, and records whose it is. */
export function currentBuffer(memory: WasmMemory): ArrayBufferLike {
  const buffer = memory.buffer;
  memories.set(buffer, memory);
  return buffer;
}

/** The memory that `buffer` belongs or belonged to, if it is known. */
export function memoryOf(buffer: ArrayBufferLike): WasmMemory | undefined {
  return memories.get(buffer);
}

/**
 * What `buffer` is a window on: its memory if that is known, or else itself.
 * Unlike the buffer, a memory stays the same across growth.
 */
export function storageOf(
  buffer: ArrayBufferLike,
): WasmMemory | ArrayBufferLike {
  return memories.get(buffer) ?? buffer;
}

/** Records that the blocks of `allocator` lie in `memory`. */
export function recordAllocator(allocator: object, memory: WasmMemory): void {
  allocators.set(allocator, memory);
}

/** Lets go of the memory of an allocator that has been disposed of. */
export function forgetAllocator(allocator: object): void {
  allocators.delete(allocator);
}

/**
 * Records the current buffer of an allocator's memory, if that is known. A
 * caller's view may be of a buffer that growth made since the allocator last ran.
 */
export function recordBufferOf(allocator: object | undefined): void {
  const memory = allocator && allocators.get(allocator);
  if (memory !== undefined) currentBuffer(memory);
}
