/**
 * The interface of allocators that also work in addresses, for WebAssembly.
 *
 * @module
 */

import type { Allocator } from "./allocator.ts";

/**
 * An allocator that also works in addresses, which are offsets in its underlying
 * buffer and so the pointers of a WebAssembly module. An address costs no
 * object, and stays valid when the memory grows, which detaches every view.
 *
 * A module returns the addresses from 2 GiB up as negative numbers. Every member
 * accepts those, and returns only unsigned addresses.
 */
export interface AddressAllocator extends Allocator {
  /**
   * Allocates `size` bytes with unspecified contents at a multiple of `align`,
   * and returns the address. Throws `OutOfMemoryError` when there is no room.
   */
  malloc(size: number, align?: number): number;
  /**
   * Resizes the block at `address`, and returns its address, which may have
   * changed. On failure the block is untouched.
   */
  reallocAt(address: number, size: number): number;
  /** Frees the block at `address`. */
  freeAt(address: number): void;
  /**
   * A view of `size` bytes at `address`. It is valid until their block is freed
   * or moved, or the memory grows.
   */
  view(address: number, size: number): Uint8Array;
  /**
   * Copies `s`, a string as UTF-8, into a new block with a zero byte after it,
   * and returns the address. A zero inside `s` is a `RangeError`.
   */
  mallocCString(s: string | Uint8Array): number;
  /**
   * Decodes the UTF-8 from `address` up to the first zero byte. Malformed input
   * becomes U+FFFD, and a missing zero is a `RangeError`.
   */
  readCString(address: number): string;
}
