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
  store.live();
  if (size === 0) return 0;
  // Through the loop below, small writes take about twice as long.
  if (placeOf(store, append) + size <= store.writableEnd) {
    put(store, source, 0, size, append);
    return size;
  }
  const kept = store.keep(source);
  let written = 0;
  try {
    while (written < size) {
      const at = placeOf(store, append);
      const units = Math.floor((store.limit() - at) / unit);
      let room = Math.min(size - written, units * unit);
      const canFit = unit <= store.maxCapacity;
      // An item longer than the threshold is accepted once all before it is
      // flushed.
      if (room === 0 && at === store.start && canFit) room = unit;
      if (room > 0) {
        store.makeWritable(at + room);
        put(store, kept.bytes, written, written += room, append);
      } else if (!canFit || store.flush(at) === 0) break;
    }
  } catch (error) {
    if (written === 0) throw error;
    store.deferred = { error };
  }
  return written;
}

function placeOf(store: BufferStore, append: boolean): number {
  return append ? store.end : store.position;
}

function put(
  store: BufferStore,
  source: Uint8Array,
  from: number,
  to: number,
  append: boolean,
): void {
  const size = to - from;
  const part = size === source.length ? source : source.subarray(from, to);
  store.bytes.set(part, placeOf(store, append));
  if (append) store.end += size;
  else store.advance(size);
}
