/**
 * The allocator that gives out ordinary garbage-collected arrays.
 *
 * @module
 */

import { checkBytes } from "../internal/guards.ts";
import { newBytes } from "../internal/new_bytes.ts";
import { checkRequest, notLive } from "./_block_checks.ts";
import type { Allocator } from "./allocator.ts";

const live = /* @__PURE__ */ new WeakSet<Uint8Array>();

function alloc(size: number, align = 1): Uint8Array {
  checkRequest(size, align);
  const block = newBytes(size);
  live.add(block);
  return block;
}

function realloc(block: Uint8Array, size: number): Uint8Array {
  checkLive(block, "reallocate");
  const moved = alloc(size);
  moved.set(size < block.length ? block.subarray(0, size) : block);
  live.delete(block);
  return moved;
}

function free(block: Uint8Array): void {
  checkLive(block, "free");
  live.delete(block);
}

function checkLive(block: Uint8Array, action: string): void {
  checkBytes(block, action, "the block");
  if (!live.has(block)) throw notLive(action);
}

/**
 * Gives out garbage-collected arrays, each with a buffer of its own. Freeing is
 * optional, but is checked like any other allocator's.
 *
 * Cost: `alloc` zeroes its block, `realloc` always copies, and `free` takes
 * constant time.
 *
 * Retains: nothing. A block is collected once nothing else refers to it.
 *
 * @example
 * ```ts
 * import { defaultAllocator } from "@plinth/core/memory";
 * import { assertEquals } from "@std/assert";
 *
 * const block = defaultAllocator.realloc(defaultAllocator.alloc(4), 16);
 * assertEquals(block.length, 16);
 * ```
 */
export const defaultAllocator: Allocator = /* @__PURE__ */ Object.freeze({
  alloc,
  realloc,
  free,
});
