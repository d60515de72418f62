import { storageOf } from "./known_memory.ts";

/**
 * Whether two views share a byte. A shared WebAssembly memory that has grown
 * has several buffers over the same bytes.
 */
export function overlaps(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return a.byteOffset < b.byteOffset + b.byteLength &&
    b.byteOffset < a.byteOffset + a.byteLength &&
    (a.buffer === b.buffer || storageOf(a.buffer) === storageOf(b.buffer));
}
