// Runs of bytes and of text, read or written whole or not at all.

import { bytesOf } from "../../internal/bytes_of.ts";
import { checkInteger } from "../../internal/guards.ts";
import { decodeUtf8, writeUtf8 } from "../../internal/utf8.ts";
import type { BytesLike } from "../../strings/bytes_like.ts";
import { indexOf } from "../../strings/index_of.ts";
import type { BufferStore } from "./store.ts";

const LF = 0x0a;
const CR = 0x0d;

/**
 * Up to this many bytes, a plain loop copies faster than `copyWithin`. On matches
 * of 258 bytes, `copyWithin` is three to ten times as fast.
 */
const COPY_LOOP_MAX = 24;

/** Writes the bytes of `data`, and returns their count. */
export function putBytesLike(
  store: BufferStore,
  data: BytesLike,
  action: string,
): number {
  // Text is encoded in place if it is sure to fit: a UTF-16 unit takes up to three
  // bytes. On Deno, small records take ten times as long through an array each.
  if (
    typeof data === "string" && data !== "" && store.hasRoom(3 * data.length)
  ) {
    const size = writeUtf8(data, store.writable, store.position);
    store.advance(size);
    return size;
  }
  return putBytes(store, bytesOf(data, action, "the input"));
}

function putBytes(store: BufferStore, source: Uint8Array): number {
  const { length } = source;
  if (length === 0) {
    store.live();
    return 0;
  }
  if (!store.hasRoom(length)) {
    const kept = store.keep(source);
    store.makeRoom(length, 0);
    source = kept.bytes;
  }
  store.bytes.set(source, store.position);
  store.advance(length);
  return length;
}

function checkDistance(store: BufferStore, distance: number): void {
  if (Number.isInteger(distance) && distance > store.position) {
    store.live();
    throw new RangeError(
      `Cannot copy from ${distance} bytes back: only ${store.position} lie before the position`,
    );
  }
  checkInteger(distance, 1, Number.MAX_SAFE_INTEGER, "copy back", "distance");
}

/** Writes `count` bytes, each a copy of the one `distance` before it. */
export function copyBack(
  store: BufferStore,
  distance: number,
  count: number,
): void {
  checkDistance(store, distance);
  if (count === 0) return void store.live();
  if (!store.hasRoom(count)) {
    store.makeRoom(count, distance);
    // A flush target may have moved the position.
    checkDistance(store, distance);
  }
  const { bytes } = store;
  let to = store.advance(count);
  const from = to - distance;
  const end = to + count;
  if (count <= COPY_LOOP_MAX) {
    for (; to < end; to++) bytes[to] = bytes[to - distance];
    return;
  }
  // Each copy doubles the stretch from `from` that holds whole repeats.
  for (; to < end; to += to - from) {
    bytes.copyWithin(to, from, Math.min(to, from + end - to));
  }
}

/** Reads `length` bytes as UTF-8. */
export function takeText(store: BufferStore, length: number): string {
  store.checkData(length, "read");
  const { bytes, position } = store;
  const text = decodeUtf8(bytes, position, position + length);
  store.position = position + length;
  return text;
}

/** Reads a line as UTF-8, without its ending. */
export function takeLine(store: BufferStore): string {
  store.checkData(1, "read");
  const { bytes, position, length } = store;
  const feed = indexOf(bytes.subarray(0, length), LF, position);
  let end = feed < 0 ? length : feed;
  if (feed > position && bytes[feed - 1] === CR) end--;
  const line = decodeUtf8(bytes, position, end);
  store.position = feed < 0 ? length : feed + 1;
  return line;
}
