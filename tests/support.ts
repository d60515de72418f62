// Helpers for every domain's tests. Paths are relative to the project's root,
// which is the working directory on all runtimes.

import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { Heap, OutOfMemoryError, TrackingAllocator } from "@plinth/core/memory";
import { assert } from "@std/assert";
import fc from "fast-check";

/** Options for a test that needs WebAssembly. */
export const needsWasm = { ignore: typeof WebAssembly === "undefined" };

/** Options for a test that needs Deno's own API. */
export const needsDeno = { ignore: typeof Deno === "undefined" };

/**
 * Options for a test that needs the global `Buffer`. Deno's HTTP/2 cannot run
 * without it, and packages such as busboy cannot load.
 */
export const needsBuffer = { ignore: !("Buffer" in globalThis) };

/** Checks a fast-check property with a fixed seed. Await an async one. */
export function holds(property, numRuns = 200) {
  return fc.assert(property, { seed: 0x504c, numRuns });
}

/** The cases of a `.jsonl` file in tests/data. */
export function readCases(name) {
  const text = readFileSync(`tests/data/${name}`, "utf8");
  return text.trimEnd().split("\n").map((line) => JSON.parse(line));
}

/** UTF-8 by the platform's own encoder. */
export function utf8(text) {
  return new TextEncoder().encode(text);
}

/** Copies of `bytes` in each kind of memory that must work, by name. */
export function inEveryMemory(bytes) {
  const { length } = bytes;
  const padded = (buffer) => {
    const view = new Uint8Array(buffer).fill(0xa5).subarray(3, 3 + length);
    view.set(bytes);
    return view;
  };
  return {
    plain: new Uint8Array(bytes),
    offset: padded(new ArrayBuffer(length + 8)),
    buffer: Buffer.from(bytes),
    shared: padded(new SharedArrayBuffer(length + 8)),
    resizable: padded(
      new ArrayBuffer(length + 8, { maxByteLength: length + 64 }),
    ),
  };
}

/** A view whose buffer has been transferred away. */
export function detachedBytes() {
  const bytes = new Uint8Array(8);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  return bytes;
}

/** A seeded generator of integers from 0 up to, but not including, a bound. */
export function randomInts(seed = 1) {
  return (bound) => {
    seed = Math.imul(seed, 1664525) + 1013904223 >>> 0;
    return Math.floor(seed / 2 ** 32 * bound);
  };
}

/** The integers from 0 up to `count`. */
export function upTo(count) {
  return Array.from({ length: count }, (_, i) => i);
}

/** Disposes of `value`. */
export function dispose(value) {
  value[Symbol.dispose]();
}

/** A heap that grows its WebAssembly memory, and that memory. */
export function growingHeap(limits = {}) {
  const memory = new WebAssembly.Memory({ initial: 1, ...limits });
  return { memory, heap: new Heap(memory, { grow: true }) };
}

/** An allocator that is unkind: blocks come dirty, always move, and are trashed when freed. */
export function dirtyAllocator() {
  const alloc = (size) => new Uint8Array(size).fill(0xdd);
  const free = (block) => void block.fill(0xee);
  const realloc = (block, size) => {
    const moved = alloc(size);
    moved.set(block.subarray(0, size));
    free(block);
    return moved;
  };
  return { alloc, realloc, free };
}

/**
 * Runs `scenario` with its first allocation failing, then its second, and so on
 * until it gets through. It must throw OutOfMemoryError and leak nothing.
 */
export function failEachAllocation(scenario) {
  for (let failAfter = 0;; failAfter++) {
    const allocator = new TrackingAllocator(dirtyAllocator(), { failAfter });
    try {
      scenario(allocator);
      assert(failAfter > 0, "the scenario never allocates");
      return;
    } catch (error) {
      if (!(error instanceof OutOfMemoryError)) throw error;
    } finally {
      allocator.assertNoLeaks();
    }
  }
}

/** `count` different keys with one MurmurHash2 under every seed. */
export function murmurCollisions(count) {
  const m = 0x5bd1e995;
  const inverse = 0xe59b19bd;
  // Two words in a row whose mixed forms both differ in the top bit cancel out.
  const twin = (word) => {
    const k = Math.imul(word, m);
    const mixed = Math.imul(k ^ k >>> 24, m) ^ 0x80000000;
    const back = Math.imul(mixed, inverse);
    return Math.imul(back ^ back >>> 24, inverse);
  };
  const pairs = Math.ceil(Math.log2(count));
  return upTo(count).map((n) =>
    new Uint8Array(
      Int32Array.from(upTo(2 * pairs), (i) => n >> (i >> 1) & 1 ? twin(i) : i)
        .buffer,
    )
  );
}
