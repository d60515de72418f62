// Writes that take as much as there is room for, flushing to make more.

import type { BufferStore } from "./store.ts";

/**
 * Writes whole units of `source` at the position, or at the end if `append`, and
 * returns the number of bytes accepted. An error that comes after some were
 * accepted is held back for the next such write or flush, so the count is not lost.
 */
export function writeUnits(
  store: BufferStore,
  source: Uint8Array,
  unit: number,
  append: boolean,
): number {
  const size = source.length - source.length % unit;
  store.throwDeferred();
  if (
    size > 0 &&
    (append ? store.length : store.position) + size <= store.writable.byteLength
  ) {
    put(
      store,
      size === source.length ? source : source.subarray(0, size),
      append,
    );
    return size;
  }
  const kept = store.keep(source);
  let written = 0;
  try {
    while (written < size) {
      const at = append ? store.length : store.position;
      let room = store.room(at, size - written, unit);
      // An item longer than the threshold is let in once all before it has gone.
      if (room === 0 && at === 0 && unit <= store.maxCapacity) {
        store.own(room = unit);
      }
      if (room > 0) {
        put(store, kept.bytes.subarray(written, written += room), append);
      } else if (unit > store.maxCapacity || !store.overflow?.flush(at)) break;
    }
  } catch (error) {
    if (written === 0) throw error;
    store.deferred = { error };
  }
  return written;
}

function put(store: BufferStore, part: Uint8Array, append: boolean): void {
  const at = append ? store.length : store.position;
  store.bytes.set(part, at);
  store.length = Math.max(store.length, at + part.length);
  if (!append) store.position += part.length;
}
