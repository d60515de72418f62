/** A `WebAssembly.Memory`, described so that no platform's types are needed. */
export interface WasmMemory {
  /** The present contents. */
  readonly buffer: ArrayBufferLike;
  /** Adds pages of 64 KiB, and returns how many there were. */
  grow(pages: number): number;
}

/**
 * The memory that an allocator manages. For a byte count it makes a fixed
 * WebAssembly memory where it can, so that the vector kernels run on its blocks
 * in place; that is too costly to do for each small object.
 */
export type MemorySource = number | ArrayBufferLike | Uint8Array | WasmMemory;
