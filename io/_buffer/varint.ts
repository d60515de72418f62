// LEB128: seven bits a byte, lowest first, with the top bit set on all but the
// last. Zigzag maps 0, -1, 1, -2… to 0, 1, 2, 3…, so small negatives stay short.

import { u64 } from "../../bits/words.ts";
import { EndOfDataError } from "../../internal/end_of_data_error.ts";
import type { BufferStore } from "./store.ts";

/** A 64-bit value takes at most this many bytes. */
const MAX_BYTES = 10;

/** Writes `value`, a safe integer from 0; or, given a `sign` bit, `2 * value + sign`. */
export function putVarint(
  store: BufferStore,
  value: number,
  sign?: number,
): void {
  // The first byte is split off, since twice a safe integer may not be one.
  const divisor = sign === undefined ? 128 : 64;
  let rest = Math.floor(value / divisor);
  let byte = sign === undefined ? value & 127 : (value & 63) << 1 | sign;
  let size = 1;
  for (let bound = 1; rest >= bound; bound *= 128) size++;
  let at = store.claim(size);
  const { bytes } = store;
  for (; rest > 0; rest = Math.floor(rest / 128)) {
    bytes[at++] = byte | 128;
    byte = rest & 127;
  }
  bytes[at] = byte;
}

/** Writes `value`, which fits 64 bits unsigned. */
export function putBigVarint(store: BufferStore, value: bigint): void {
  const size = Math.ceil(u64.fls(value) / 7) || 1;
  const at = store.claim(size);
  for (let i = 0; i < size; i++, value >>= 7n) {
    store.bytes[at + i] = Number(value & 127n) | (i < size - 1 ? 128 : 0);
  }
}

/** The index of the last byte of the varint at the position. */
function lastByte(store: BufferStore): number {
  const bytes = store.live();
  const end = Math.min(store.length, store.position + MAX_BYTES);
  for (let at = store.position; at < end; at++) {
    if (bytes[at] < 128) return at;
  }
  throw end - store.position === MAX_BYTES
    ? badVarint(store, `it is longer than ${MAX_BYTES} bytes`)
    : badVarint(store, "the data ends first", EndOfDataError);
}

function badVarint(
  store: BufferStore,
  problem: string,
  type: new (message: string) => RangeError = RangeError,
): RangeError {
  return new type(
    `Cannot read a varint at position ${store.position}: ${problem}`,
  );
}

/** Reads a safe integer. */
export function takeVarint(store: BufferStore, zigzag: boolean): number {
  const last = lastByte(store);
  const { bytes, position } = store;
  let rest = 0;
  for (let at = last; at > position; at--) {
    rest = rest * 128 + (bytes[at] & 127);
  }
  const first = bytes[position] & 127;
  const magnitude = zigzag ? rest * 64 + (first + 1 >>> 1) : rest * 128 + first;
  if (magnitude > Number.MAX_SAFE_INTEGER) {
    throw badVarint(store, "it is not a safe integer; read it as a bigint");
  }
  store.position = last + 1;
  return zigzag && first & 1 ? -magnitude : magnitude;
}

/** Reads an unsigned 64-bit integer. */
export function takeBigVarint(store: BufferStore): bigint {
  const last = lastByte(store);
  let value = 0n;
  for (let at = last; at >= store.position; at--) {
    value = value << 7n | BigInt(store.bytes[at] & 127);
  }
  if (value > u64.max) throw badVarint(store, "it does not fit 64 bits");
  store.position = last + 1;
  return value;
}
