// Gives a `DataView` of a byte key, so that it can be read a word at a time.
//
// Making a view takes longer than a look-up. But a parser looks up many slices of
// one buffer in a row, so the view of that buffer is cached. The cache is emptied
// by a microtask, and so keeps no buffer alive. Any other key is copied to scratch
// space that has a view already.

import { copyBytes } from "../../internal/copy_bytes.ts";
import { dataViewOf } from "../../internal/data_view_of.ts";

/** Keys are read in blocks of four words. A short key has at most one block. */
export const BLOCK = 16;

/** The size of the scratch space, and the least size of a buffer that is cached. */
const SCRATCH_SIZE = 256;

/** Buffers that take turns in the cache cost one new view in this many look-ups. */
const MISSES_PER_VIEW = 16;

let cached: { bytes: Uint8Array; length: number; view: DataView } | undefined;
let misses = 0;
let scratch: { bytes: Uint8Array; view: DataView } | undefined;

/** The view of all of `bytes`, if it is cached and has a whole block at `start`. */
export function cachedView(
  bytes: Uint8Array,
  start: number,
): DataView | undefined {
  const entry = cached;
  if (entry?.bytes === bytes && entry.length === bytes.length) {
    return start + BLOCK <= entry.length ? entry.view : undefined;
  }
  if (bytes.length > SCRATCH_SIZE && ++misses === MISSES_PER_VIEW) cache(bytes);
  return undefined;
}

function cache(bytes: Uint8Array): void {
  if (cached === undefined) Promise.resolve().then(emptyCache);
  cached = { bytes, length: bytes.length, view: dataViewOf(bytes) };
  misses = 0;
}

function emptyCache(): void {
  cached = undefined;
}

/**
 * A view that begins with the bytes from `start` to `end`, and has at least one
 * block. It is valid until the next call.
 */
export function viewFrom(
  bytes: Uint8Array,
  start: number,
  end: number,
): DataView {
  if (end - start > SCRATCH_SIZE) {
    return new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
  }
  scratch ??= newScratch();
  copyBytes(scratch.bytes, 0, bytes, start, end);
  return scratch.view;
}

function newScratch(): NonNullable<typeof scratch> {
  const bytes = new Uint8Array(SCRATCH_SIZE);
  return { bytes, view: dataViewOf(bytes) };
}

/**
 * The word at `at`, with only its first `count` bytes kept. `count` may be below
 * 0 or above 4. There is no branch, since key lengths cannot be predicted.
 */
export function maskedWord(view: DataView, at: number, count: number): number {
  return view.getInt32(at, true) &
    ((1 << 8 * count) - 1 | 3 - count >> 31) & ~(count >> 31);
}
