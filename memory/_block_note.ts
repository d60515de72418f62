// The word that a heap keeps in the header of each block that it has taken.
//
//   0 to 1,032   live, small and of the usual alignment: the size asked for
//   above that   any other live block: log2 of its alignment in units << 12,
//                then 2^11, then the last four bits of the size
//   below 0      freed, and waiting in the cache
//
// So one look at it is all that freeing a small block takes.

import { MAX_CACHED } from "./_block_cache.ts";

/** The note of a block in the cache. */
export const CACHED = -1;

/** The note of a live block of `size` bytes, at a multiple of `step` units. */
export function noteFor(size: number, step: number): number {
  return step === 1 && size <= MAX_CACHED
    ? size
    : 31 - Math.clz32(step) << 12 | 1 << 11 | size & 15;
}

/** The alignment of a live block, in units. */
export function stepIn(note: number): number {
  return 1 << (note >>> 12);
}

/** The size asked for a live block that has room for `room` bytes. */
export function sizeIn(note: number, room: number): number {
  return room - (room - note & 15);
}
