import { Anchor, storageOf } from "./growing_memory.ts";

/**
 * Whether two views are known to share a byte. A shared WebAssembly memory that
 * has grown has several buffers over the same bytes.
 */
export function overlaps(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return rangesMeet(a, b) &&
    (a.buffer === b.buffer || storageOf(a.buffer) === storageOf(b.buffer));
}

/**
 * Whether two views could share a byte. Any two shared buffers could, since
 * nothing tells of one that no allocator has seen whose bytes it holds.
 */
export function mayOverlap(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return rangesMeet(a, b) &&
    (a.buffer === b.buffer ||
      !(a.buffer instanceof ArrayBuffer || b.buffer instanceof ArrayBuffer));
}

/**
 * Keeps `source` readable while its reader makes room. That may grow the memory, and
 * may free or overwrite `block`, so a source that lies in `block` is copied.
 */
export function keepSource(source: Uint8Array, block?: Uint8Array): Anchor {
  const atRisk = block !== undefined && mayOverlap(source, block);
  return new Anchor(atRisk ? new Uint8Array(source) : source);
}

function rangesMeet(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return a.byteOffset < b.byteOffset + b.byteLength &&
    b.byteOffset < a.byteOffset + a.byteLength;
}
