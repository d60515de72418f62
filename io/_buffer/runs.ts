// Runs of bytes and of text, written whole or not at all.

import { checkInteger, checkNoZeroByte } from "../../internal/guards.ts";
import { borrowBytes, retained } from "../../internal/scratch_text.ts";
import { MAX_UNIT_BYTES, writeUtf8 } from "../../internal/utf8.ts";
import type { BytesLike } from "../../strings/bytes_like.ts";
import { checkItemCount } from "./checks.ts";
import type { BufferStore } from "./store.ts";

/**
 * Up to this many bytes, a plain loop copies faster than `copyWithin`. On matches
 * of 258 bytes, `copyWithin` is three to ten times as fast.
 */
const COPY_BACK_LOOP_MAX = 24;

/**
 * Up to this many bytes, a plain loop copies faster than a view and `set`. Without
 * it, an LZ4 decoder takes 2.7 times as long.
 */
const MOVE_LOOP_MAX = 48;

/**
 * Writes `run` at the start of `size` bytes, which follow a `gap`. The caller fills
 * the gap and whatever the run leaves over. Returns where the gap starts. The run
 * may be borrowed from scratch memory.
 */
export function putRun(
  store: BufferStore,
  run: Uint8Array,
  size: number,
  gap: number,
): number {
  if (gap + size === 0) {
    store.live();
    return store.position;
  }
  if (!store.hasRoom(gap + size)) {
    const kept = store.keep(retained(run));
    store.makeRoom(gap + size, 0);
    run = kept.bytes;
  }
  store.bytes.set(run, store.position + gap);
  return store.advance(gap + size);
}

/** Writes the bytes of `data`, and returns their count. */
export function putBytesLike(
  store: BufferStore,
  data: BytesLike,
  action: string,
): number {
  // Text that is sure to fit is encoded in place. Through scratch memory, encoding
  // MessagePack takes 30 to 47% longer.
  if (
    typeof data === "string" && data !== "" &&
    store.hasRoom(MAX_UNIT_BYTES * data.length)
  ) {
    const size = writeUtf8(data, store.bytes, store.position);
    store.advance(size);
    return size;
  }
  const run = borrowBytes(data, action, "the input");
  const size = run.length;
  putRun(store, run, size, 0);
  return size;
}

/** Writes the bytes of `data`, which may hold no zero, and then a zero. */
export function putCString(store: BufferStore, data: BytesLike): void {
  const run = borrowBytes(data, "write a C string", "the input");
  checkNoZeroByte(run.indexOf(0));
  putRun(store, run, run.length + 1, 0);
  store.bytes[store.position - 1] = 0;
}

/** Moves the next `count` bytes of `source` to `store`. It checks the count. */
export function moveBytes(
  store: BufferStore,
  source: BufferStore,
  count: number,
): void {
  const input = source.bytes;
  const output = store.bytes;
  let from = source.position;
  let to = store.position;
  const ahead = store.offset + to - source.offset - from;
  // The two may share memory, where the loop must not overtake its source.
  // Testing the byte after each range lets a count of 0 pass too.
  if (
    Number.isInteger(count) && count >= 0 && count <= MOVE_LOOP_MAX &&
    from + count < source.end && input[from + count] !== undefined &&
    to + count < store.writableEnd && output[to + count] !== undefined &&
    (ahead <= 0 || ahead >= count)
  ) {
    const end = store.position = to + count;
    if (end > store.end) store.end = end;
    source.position = from + count;
    while (to < end) output[to++] = input[from++];
  } else moveByView(store, source, count);
}

function moveByView(
  store: BufferStore,
  source: BufferStore,
  count: number,
): void {
  source.checkReadable(count, "write from a buffer", "count");
  const from = source.position;
  putRun(store, source.view(from, from + count), count, 0);
  // A flush target may have shortened the source.
  source.position = Math.min(from + count, source.end);
}

function checkDistance(store: BufferStore, distance: number): void {
  store.live();
  const reach = store.position - store.floor;
  if (Number.isInteger(distance) && (distance > reach || reach === 0)) {
    throw new RangeError(
      `Cannot copy from ${distance} bytes back: only ${reach} lie before the position`,
    );
  }
  checkInteger(distance, 1, reach, "copy back", "distance");
}

/** Writes `count` bytes, each a copy of the one `distance` before it. It checks both. */
export function copyBack(
  store: BufferStore,
  distance: number,
  count: number,
): void {
  const { bytes } = store;
  let to = store.position;
  if (
    Number.isInteger(count) && count > 0 && count <= COPY_BACK_LOOP_MAX &&
    Number.isInteger(distance) && distance > 0 &&
    distance <= to - store.floor &&
    to + count < store.writableEnd && bytes[to + count] !== undefined
  ) {
    const end = store.position = to + count;
    if (end > store.end) store.end = end;
    const view = store.dataView;
    if (view !== undefined && count >= 4 && distance >= 4) {
      // Words make an LZ4 decoder 22% faster on Deno. The last overlaps the one
      // before it, so that no byte past the end changes.
      for (; to < end - 4; to += 4) {
        view.setInt32(to, view.getInt32(to - distance, true), true);
      }
      view.setInt32(end - 4, view.getInt32(end - 4 - distance, true), true);
    } else for (; to < end; to++) bytes[to] = bytes[to - distance];
  } else copyBackInBlocks(store, distance, count);
}

function copyBackInBlocks(
  store: BufferStore,
  distance: number,
  count: number,
): void {
  checkDistance(store, distance);
  const kept = store.overflow ? distance : store.position - store.start;
  checkItemCount(count, store.maxCapacity - kept, "copy back");
  if (count === 0) return;
  if (!store.hasRoom(count)) {
    store.makeRoom(count, distance);
    // A flush target may have moved the position.
    checkDistance(store, distance);
  }
  let to = store.advance(count);
  const from = to - distance;
  const end = to + count;
  // Each copy doubles the stretch from `from` that holds whole repeats.
  for (; to < end; to += to - from) {
    store.bytes.copyWithin(to, from, Math.min(to, from + end - to));
  }
}
