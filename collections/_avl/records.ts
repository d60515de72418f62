/**
 * Small trees take their storage from a shared slab of this many bytes, since a new
 * `ArrayBuffer` costs several times as much as all the rest of a small map. No part
 * of a slab is given out twice, and it is freed with the last tree that has a part.
 */
const SLAB_BYTES = 6144;

let slab: ArrayBuffer | undefined;
let slabUsed = SLAB_BYTES;

/** Zeroed storage for records, seen both as words and as doubles. */
export function newRecords(bytes: number): [Int32Array, Float64Array] {
  if (8 * bytes > SLAB_BYTES) return viewsOf(new ArrayBuffer(bytes), 0, bytes);
  if (slabUsed + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  slabUsed += bytes;
  return viewsOf(slab!, slabUsed - bytes, bytes);
}

function viewsOf(
  buffer: ArrayBuffer,
  offset: number,
  bytes: number,
): [Int32Array, Float64Array] {
  return [
    new Int32Array(buffer, offset, bytes / 4),
    new Float64Array(buffer, offset, bytes / 8),
  ];
}
