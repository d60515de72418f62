/**
 * The key of the method through which a struct reaches an allocator's memory
 * without making a view.
 */
export const BYTES_AT: unique symbol = /* @__PURE__ */ Symbol("bytesAt");

/** An address allocator of this library. */
export interface HasBytesAt {
  /**
   * The memory from address 0, or `undefined` if the allocator refuses `size`
   * bytes at `address`, which is unsigned. The array may be too short for them.
   */
  [BYTES_AT](address: number, size: number): Uint8Array | undefined;
}
