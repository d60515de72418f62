/**
 * The kinds of memory that an allocator can manage.
 *
 * @module
 */

import type { WasmMemory } from "../internal/growing_memory.ts";

export type { WasmMemory };

/**
 * The memory that an allocator manages. For a byte count it makes a fixed
 * WebAssembly memory where it can, so that the vector kernels run on its blocks
 * in place; that is too costly to do for each small object.
 */
export type MemorySource = number | ArrayBufferLike | Uint8Array | WasmMemory;
