// The checks, errors and rounding that all allocators share.

import { checkAlignment, checkSize } from "../internal/guards.ts";
import { OutOfMemoryError } from "../internal/out_of_memory_error.ts";

/** Requires the arguments of `alloc`. */
export function checkRequest(size: number, align: number): void {
  checkSize(size, "allocate", "size");
  checkAlignment(align, "allocate");
}

/** The error for a block or address that is not one of an allocator's live ones. */
export function notLive(action: string, what = "the block"): TypeError {
  return new TypeError(
    `Cannot ${action}: ${what} is not live in this allocator (it is foreign, or already freed)`,
  );
}

/** The error for a request that finds no room, and why. */
export function noRoom(size: number, reason: string): OutOfMemoryError {
  return new OutOfMemoryError(`Cannot allocate ${size} bytes: ${reason}`);
}

/** Unlike `alignUp`, this checks nothing, so callers can report a size themselves. */
export function roundUp(size: number, align: number): number {
  return Math.ceil(size / align) * align;
}
