// Small typed arrays, cut from a shared buffer. Deno takes half a microsecond to
// make each `ArrayBuffer`, so without this a map of five entries takes four times
// as long to make.
//
// A piece is never used twice, and never reaches a user. It keeps its whole slab
// alive, so slabs are small.

const SLAB_SIZE = 6144;

/** The most bytes of an array that is cut from a slab. */
export const MAX_PIECE = 768;

let slab: ArrayBuffer | undefined;
let top = SLAB_SIZE;

/** Takes `size` bytes from the slab, or from a new one, and returns their offset. */
function cut(size: number): number {
  if (top + size > SLAB_SIZE) {
    slab = new ArrayBuffer(SLAB_SIZE);
    top = 0;
  }
  const offset = top;
  top += size + 7 & ~7;
  return offset;
}

/** A zeroed array of any length. It starts at a multiple of 8, as doubles must. */
export function slabWords(length: number): Int32Array {
  if (4 * length > MAX_PIECE) return new Int32Array(length);
  const offset = cut(4 * length);
  return new Int32Array(slab!, offset, length);
}

/** A zeroed array of at most `MAX_PIECE` bytes. */
export function slabBytes(length: number): Uint8Array {
  const offset = cut(length);
  return new Uint8Array(slab!, offset, length);
}
