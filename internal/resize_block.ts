// The growable storage of a builder, buffer or map: one block from an allocator,
// or a garbage-collected array without one. An empty block is no allocation.

import { newBytes } from "./new_bytes.ts";

/** The `Allocator` interface, which this folder may not import. */
interface BlockSource {
  alloc(size: number, align?: number): Uint8Array;
  realloc(block: Uint8Array, size: number): Uint8Array;
  free(block: Uint8Array): void;
}

/** The largest array that Node and Chrome keep on their heap, where it costs least. */
const MIN_CAPACITY = 64;

/**
 * The block of an owner that has none. All owners share it, so neither it nor a
 * view of it may reach a user, who could transfer its buffer.
 */
export const NO_BLOCK: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/**
 * A block of exactly `capacity` bytes in place of the live view `block`. Bytes
 * past the old ones are unspecified. If this throws, `block` is as it was.
 */
export function resizeBlock(
  block: Uint8Array,
  capacity: number,
  allocator?: BlockSource,
): Uint8Array {
  if (capacity === 0) {
    if (block.length > 0) allocator?.free(block);
    return NO_BLOCK;
  }
  if (allocator !== undefined) {
    return block.length === 0
      ? allocator.alloc(capacity)
      : allocator.realloc(block, capacity);
  }
  if (capacity < block.length) return block.slice(0, capacity);
  const bytes = newBytes(capacity);
  if (block.length > 0) bytes.set(block);
  return bytes;
}

/**
 * `block` if it has `needed` bytes, or else one resized to double, up to `max`.
 * Where there is no memory for that, it asks for less, down to `needed`.
 */
export function growBlock(
  block: Uint8Array,
  needed: number,
  allocator?: BlockSource,
  max: number = Number.MAX_SAFE_INTEGER,
): Uint8Array {
  if (needed <= block.length) return block;
  const doubled = Math.min(Math.max(block.length * 2, MIN_CAPACITY), max);
  for (
    let spare = Math.max(doubled - needed, 0);;
    spare = Math.floor(spare / 4)
  ) {
    try {
      return resizeBlock(block, needed + spare, allocator);
    } catch (error) {
      if (spare === 0 || !(error instanceof RangeError)) throw error;
    }
  }
}
