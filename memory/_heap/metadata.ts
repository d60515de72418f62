// The second header word of a block that is not on a free list:
//
//   0 to 1,032   live, small and of the default alignment: its size in bytes
//   above that   any other live block: log2 of its alignment in units << 12,
//                then 2^11, then the low four bits of its size
//   below 0      freed, and waiting in the cache
//
// The first header word gives the size to within a unit, so four bits complete
// it. One comparison tells whether a block that is being freed may be cached.

import { MAX_CACHED } from "./cache.ts";

/** The metadata of a block in the cache. */
export const CACHED = -1;

/** The metadata of a live block of `size` bytes, at a multiple of `align` units. */
export function metadataFor(size: number, align: number): number {
  return align === 1 && size <= MAX_CACHED
    ? size
    : 31 - Math.clz32(align) << 12 | 1 << 11 | size & 15;
}

/** The alignment of a live block, in units. */
export function alignmentIn(metadata: number): number {
  return 1 << (metadata >>> 12);
}

/** The size that was asked for a live block with a payload of `room` bytes. */
export function sizeIn(metadata: number, room: number): number {
  return room - (room - metadata & 15);
}
