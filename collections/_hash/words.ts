// Reads byte keys as 32-bit words.
//
// The words are put together from bytes, since a `DataView` takes longer to make
// than a look-up does. Caching one for the last buffer made slices a tenth faster,
// and whole keys a quarter slower.

/** The four bytes from `at` on, as a little-endian signed integer. */
export function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 |
    bytes[at + 3] << 24;
}

/** A word that, with their number, tells apart any runs of up to three bytes. */
export function partialWord(
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  if (start === end) return 0;
  return bytes[start] | bytes[start + (end - start >> 1)] << 8 |
    bytes[end - 1] << 16;
}
