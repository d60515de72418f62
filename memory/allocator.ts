/**
 * The interface that every allocator has.
 *
 * @module
 */

/**
 * A source of memory blocks. A block is a view that stays valid until it is
 * freed or reallocated, or the WebAssembly memory under it grows. No two live
 * blocks, even empty ones, start at the same place in a buffer.
 */
export interface Allocator {
  /**
   * Returns a block of exactly `size` bytes with unspecified contents, whose
   * `byteOffset` is a multiple of `align`, a power of two. Throws
   * `OutOfMemoryError` when there is no room.
   */
  alloc(size: number, align?: number): Uint8Array;
  /**
   * Returns a block of `size` bytes that starts with the contents of `block`
   * and takes its place. On failure `block` is untouched.
   */
  realloc(block: Uint8Array, size: number): Uint8Array;
  /** Takes a block back. A double free or a foreign block throws. */
  free(block: Uint8Array): void;
}
