/**
 * The error for an allocation that finds no room.
 *
 * @module
 */

/**
 * Thrown when an allocator, or the platform, has no room for a block. The
 * allocator and every live block are as they were.
 *
 * @example
 * ```ts
 * import { Heap, OutOfMemoryError } from "@plinth/core/memory";
 * import { assertThrows } from "@std/assert";
 *
 * const heap = new Heap(1024);
 * assertThrows(() => heap.malloc(4096), OutOfMemoryError);
 * ```
 */
export class OutOfMemoryError extends RangeError {
  /** The name of the class. */
  override name = "OutOfMemoryError";
}
