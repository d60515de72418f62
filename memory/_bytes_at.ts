/**
 * The key of the method through which a struct reaches an allocator's memory.
 * It makes no view, which would cost several times as much as reading a field.
 */
export const BYTES_AT: unique symbol = /* @__PURE__ */ Symbol("bytesAt");

/** An address allocator of this library. */
export interface HasBytesAt {
  /**
   * Requires `size` bytes at `address`, as `view` does, and returns the memory
   * from address 0. They start there at `address >>> 0`.
   */
  [BYTES_AT](address: number, size: number, action: string): Uint8Array;
}
