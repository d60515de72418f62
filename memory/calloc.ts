/**
 * Allocating and resizing arrays of items, with a check for overflow.
 *
 * @module
 */

import { checkAllocator, checkSize } from "../internal/guards.ts";
import type { Allocator } from "./allocator.ts";

/**
 * Allocates `count` items of `size` bytes, all zero. A product past the safe
 * integers is a `RangeError`.
 *
 * @example
 * ```ts
 * import { calloc, Arena } from "@plinth/core/memory";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(calloc(new Arena(), 2, 3), new Uint8Array(6));
 * ```
 */
export function calloc(
  allocator: Allocator,
  count: number,
  size: number,
): Uint8Array {
  const total = product(allocator, count, size, "allocate");
  return allocator.alloc(total).fill(0);
}

/**
 * Reallocates `block` for `count` items of `size` bytes. A product past the safe
 * integers is a `RangeError`, and leaves the block as it is.
 *
 * @example
 * ```ts
 * import { Heap, reallocArray } from "@plinth/core/memory";
 * import { assertEquals } from "@std/assert";
 *
 * const heap = new Heap(1024);
 * assertEquals(reallocArray(heap, heap.alloc(8), 10, 8).length, 80);
 * ```
 */
export function reallocArray(
  allocator: Allocator,
  block: Uint8Array,
  count: number,
  size: number,
): Uint8Array {
  const total = product(allocator, count, size, "reallocate");
  return allocator.realloc(block, total);
}

function product(
  allocator: Allocator,
  count: number,
  size: number,
  action: string,
): number {
  checkAllocator(allocator ?? null, action);
  checkSize(count, action, "count");
  checkSize(size, action, "size");
  if (count * size > Number.MAX_SAFE_INTEGER) {
    throw new RangeError(
      `Cannot ${action} ${count} items of ${size} bytes: the size overflows ${Number.MAX_SAFE_INTEGER}`,
    );
  }
  return count * size;
}
