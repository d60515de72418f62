/**
 * The key of the method of `ByteBuffer` that counts the bytes which still await its
 * flushing target. It gives 0 unless flushing is enabled.
 */
export const UNFLUSHED: unique symbol = /* @__PURE__ */ Symbol("unflushed");
