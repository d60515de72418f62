// Runs the kernel over one window of a haystack: in place if that lies in a known
// WebAssembly memory, and otherwise on a copy in the scratch memory.

import { Kernel } from "../../internal/kernel.ts";
import { viewOf } from "../../internal/view_of.ts";
import { WASM } from "./kernel_wasm.ts";

/** The exports of kernel.wat, which documents their parameters. */
export interface SearchKernel {
  readonly recorder: { set(index: number, record: unknown): void };
  readonly record: unknown;
  scanBytes(...parameters: number[]): number;
  scanSet(...parameters: number[]): number;
  scanTeddy(...parameters: number[]): number;
  scanNeedle(...parameters: number[]): number;
  count(at: number, blocks: number, byte: number): number;
}

/** A test that every match passes. */
export interface Filter {
  /** How many bytes beyond a position the kernel may read. */
  readonly reach: number;
  /** The plain version: the first position from `at` that passes, or `stop`. */
  next(haystack: Uint8Array, at: number, stop: number): number;
  /** The vector version: calls one of the kernel's scans. */
  scan(
    kernel: SearchKernel,
    at: number,
    count: number,
    first: number,
    spacing: number,
  ): number;
}

/** Windows start small, so that an early match pays for little, and then grow. */
const FIRST_WINDOW = 1024;
/** Positions in a window must fit in 16 bits. */
export const MAX_WINDOW = 65536;
/** Where the kernel lists positions in the scratch memory. */
const LIST_ADDRESS = 98304;
/** The kernel reads whole blocks of this many bytes. */
export const BLOCK = 64;

const kernel = /* @__PURE__ */ new Kernel<SearchKernel>(
  WASM,
  (inPlace, scratch) => inPlace.recorder.set(0, scratch.record),
);

let list: Uint16Array | undefined;

/** Whether the kernel can run here. */
export function hasKernel(): boolean {
  return kernel.scratch() !== undefined;
}

/** Whether the kernel needs no copy of `haystack`. */
export function runsInPlace(haystack: Uint8Array): boolean {
  return kernel.inPlace(haystack.buffer) !== undefined;
}

/** What the last scan found, counted from its start, until any other code runs. */
export function listed(): Uint16Array {
  return list ??= new Uint16Array(kernel.scratch()!.bytes.buffer, LIST_ADDRESS);
}

/** The size of the window that follows `scanned` positions, with `left` to go. */
export function windowSize(scanned: number, left: number): number {
  // The end of a haystack is always copied, so it gets a short window of its own.
  if (left <= FIRST_WINDOW) return left;
  return Math.min(FIRST_WINDOW + 3 * scanned, MAX_WINDOW, left - 4 * BLOCK);
}

/**
 * Lists the positions that pass `filter` among `count` from `at`, and returns how
 * many there are. `first` and `spacing` are as in kernel.wat.
 */
export function scanWindow(
  haystack: Uint8Array,
  filter: Filter,
  at: number,
  count: number,
  first: number,
  spacing: number,
): number {
  const scratch = kernel.scratch()!;
  const end = at + count + filter.reach;
  // Copying all of a short haystack costs less than a view or a look-up.
  const isShort = haystack.length <= FIRST_WINDOW;
  const fits = !isShort && end + BLOCK <= haystack.length;
  const inPlace = fits ? kernel.inPlace(haystack.buffer) : undefined;
  if (!inPlace) {
    scratch.bytes.set(isShort ? haystack : viewOf(haystack, at, end));
  }
  const address = inPlace ? haystack.byteOffset + at : isShort ? at : 0;
  const exports = inPlace ?? scratch.exports;
  let found = filter.scan(exports, address, count, first, spacing);
  while (found > 0 && listed()[found - 1] >= count) found--;
  return found;
}

/** Counts `byte` in the whole blocks of `haystack`, without listing its positions. */
export function countInBlocks(haystack: Uint8Array, byte: number): number {
  const scratch = kernel.scratch()!;
  const inPlace = kernel.inPlace(haystack.buffer);
  let total = 0;
  for (let at = 0; at + BLOCK <= haystack.length; at += MAX_WINDOW) {
    const blocks = Math.min(MAX_WINDOW, haystack.length - at) / BLOCK | 0;
    if (inPlace === undefined) {
      scratch.bytes.set(viewOf(haystack, at, at + blocks * BLOCK));
      total += scratch.exports.count(0, blocks, byte);
    } else total += inPlace.count(haystack.byteOffset + at, blocks, byte);
  }
  return total;
}
