// A buffer does not tell which WebAssembly memory it belongs to, so allocators
// record it here. Entries outlive growth: a detached buffer still leads to its
// memory, and so to the buffer that replaced it.

/** A `WebAssembly.Memory`, described so that no platform's types are needed. */
export interface WasmMemory {
  /** The present contents. */
  readonly buffer: ArrayBufferLike;
  /** Adds pages of 64 KiB, and returns how many there were. */
  grow(pages: number): number;
}

const memories = /* @__PURE__ */ new WeakMap<ArrayBufferLike, WasmMemory>();
const allocators = /* @__PURE__ */ new WeakMap<object, WasmMemory>();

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
