/**
 * The option that sets the order of the bits in a bit stream.
 *
 * @module
 */

/** Options for a `BitReader` or a `BitWriter`. */
export interface BitOrderOptions {
  /**
   * Which bit of a byte, and of a field, comes first: the most significant, as
   * in JPEG and H.264, or the least, as in deflate. Whole bytes therefore make a
   * big-endian number under `"msb"`, the default, and a little-endian one under `"lsb"`.
   */
  order?: "msb" | "lsb";
}
