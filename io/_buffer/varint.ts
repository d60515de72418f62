// LEB128: seven bits a byte, lowest first, with the top bit set on all but the
// last. Zigzag maps 0, -1, 1, -2… to 0, 1, 2, 3…, so small negatives stay short.
//
// The first four bytes hold 28 bits, which 32-bit arithmetic handles. A longer
// number is written in two parts: those bits, and the rest.

import { EndOfDataError } from "../../internal/end_of_data_error.ts";
import { checkSize } from "../../internal/guards.ts";
import type { BufferStore } from "./store.ts";

/** A 64-bit value takes at most this many bytes. */
const MAX_BYTES = 10;

/** The least value that takes more than four bytes. */
const LONG = 1 << 28;

/** The bytes that `value`, a safe integer from 0, takes. */
export function varintSize(value: number): number {
  return value < LONG
    ? shortSize(value)
    : 4 + shortSize(Math.floor(value / LONG));
}

function shortSize(value: number): number {
  return value < 1 << 7 ? 1 : value < 1 << 14 ? 2 : value < 1 << 21 ? 3 : 4;
}

/** Stores `value`, a safe integer from 0. */
export function setVarint(bytes: Uint8Array, at: number, value: number): void {
  if (value >= LONG) {
    at = setGroups(bytes, at, value | 0, 4);
    value = Math.floor(value / LONG);
  }
  for (; value > 127; value >>= 7) bytes[at++] = value | 128;
  bytes[at] = value;
}

/** Stores `count` groups of seven bits that are not the last. Returns the next index. */
function setGroups(
  bytes: Uint8Array,
  at: number,
  bits: number,
  count: number,
): number {
  for (let i = 0; i < count; i++, bits >>= 7) bytes[at++] = bits | 128;
  return at;
}

/** Writes `value`, and requires it to be a safe integer from 0. */
export function putVarint(store: BufferStore, value: number): void {
  const { bytes } = store;
  let at = store.position;
  // Measuring every varint first makes encoding a message 10 to 20% slower.
  if (
    typeof value !== "number" || (value & LONG - 1) !== value ||
    at + 4 > store.writableEnd || bytes[at + 3] === undefined
  ) return putMeasured(store, value);
  for (; value > 127; value >>= 7) bytes[at++] = value | 128;
  bytes[at++] = value;
  store.position = at;
  if (at > store.end) store.end = at;
}

function putMeasured(store: BufferStore, value: number): void {
  checkSize(value, "write a varint", "the value");
  const at = store.claim(varintSize(value));
  setVarint(store.bytes, at, value);
}

/** Writes a safe integer in zigzag form. */
export function putZigzag(store: BufferStore, value: number): void {
  const sign = value < 0 ? 1 : 0;
  const half = value < 0 ? -value - 1 : value;
  if (half < LONG) return putVarint(store, half << 1 | sign);
  // Twice a safe integer may not be one, so the first byte is split off.
  const rest = Math.floor(half / 64);
  const at = store.claim(1 + varintSize(rest));
  store.bytes[at] = half << 1 | sign | 128;
  setVarint(store.bytes, at + 1, rest);
}

/** Writes a safe integer as 64 bits of two's complement. */
export function putInt64Varint(store: BufferStore, value: number): void {
  if (value >= 0) return putVarint(store, value);
  let at = store.claim(MAX_BYTES);
  at = setGroups(store.bytes, at, value | 0, 4);
  at = setGroups(store.bytes, at, Math.floor(value / LONG), 5);
  store.bytes[at] = 1;
}

/** Writes `value`, which fits 64 bits unsigned. */
export function putBigVarint(store: BufferStore, value: bigint): void {
  const rest = Number(value >> 28n);
  if (rest === 0) return putVarint(store, Number(value));
  const at = store.claim(4 + varintSize(rest));
  setGroups(store.bytes, at, Number(BigInt.asUintN(28, value)), 4);
  setVarint(store.bytes, at + 4, rest);
}

/** Reads a varint of up to four bytes. For any other it stays put and gives -1. */
function takeShort(store: BufferStore): number {
  const { bytes, end } = store;
  let at = store.position;
  for (let value = 0, shift = 0; shift < 28 && at < end; shift += 7) {
    // The byte of a detached view is `undefined`, which ends no varint.
    const byte = bytes[at++];
    value |= (byte & 127) << shift;
    if (byte < 128) {
      store.position = at;
      return value;
    }
  }
  return -1;
}

/** Reads a safe integer from 0. */
export function takeVarint(store: BufferStore): number {
  const value = takeShort(store);
  if (value >= 0) return value;
  const last = lastByte(store);
  return accept(store, last, sum(store.bytes, store.position, last, 0));
}

/** Reads a safe integer in zigzag form. */
export function takeZigzag(store: BufferStore): number {
  const value = takeShort(store);
  if (value >= 0) return value >> 1 ^ -(value & 1);
  const last = lastByte(store);
  const first = store.bytes[store.position] & 127;
  const rest = sum(store.bytes, store.position + 1, last, 0);
  const magnitude = accept(store, last, rest * 64 + (first + 1 >> 1));
  return first & 1 ? -magnitude : magnitude;
}

/** Reads a safe integer from 64 bits of two's complement. */
export function takeInt64Varint(store: BufferStore): number {
  const value = takeShort(store);
  if (value >= 0) return value;
  const last = lastByte(store);
  const { bytes, position } = store;
  if (last - position < MAX_BYTES - 1 || bytes[last] !== 1) {
    return accept(store, last, sum(bytes, position, last, 0));
  }
  return -accept(store, last, sum(bytes, position, last - 1, 127) + 1);
}

/** Reads an unsigned 64-bit integer. */
export function takeBigVarint(store: BufferStore): bigint {
  const last = lastByte(store);
  const { bytes, position } = store;
  if (last - position === MAX_BYTES - 1 && bytes[last] > 1) {
    throw badVarint(store, "it does not fit 64 bits");
  }
  const low = sum(bytes, position, Math.min(last, position + 3), 0);
  const rest = sum(bytes, position + 4, last, 0);
  store.position = last + 1;
  return BigInt(rest) << 28n | BigInt(low);
}

/** The index of the last byte of the varint at the position. */
function lastByte(store: BufferStore): number {
  const bytes = store.live();
  const end = Math.min(store.end, store.position + MAX_BYTES);
  for (let at = store.position; at < end; at++) {
    if (bytes[at] < 128) return at;
  }
  throw end - store.position === MAX_BYTES
    ? badVarint(store, `it is longer than ${MAX_BYTES} bytes`)
    : badVarint(store, "the data ends first", EndOfDataError);
}

/**
 * The number in the groups from `first` to `last`, each XORed with `flip`. It is
 * exact if it is a safe integer, and is never rounded down to one.
 */
function sum(
  bytes: Uint8Array,
  first: number,
  last: number,
  flip: number,
): number {
  let value = 0;
  for (let at = last; at >= first; at--) {
    value = value * 128 + (bytes[at] & 127 ^ flip);
  }
  return value;
}

/** Moves past a varint that ends at `last`, if its `magnitude` is safe, and returns that. */
function accept(store: BufferStore, last: number, magnitude: number): number {
  if (magnitude > Number.MAX_SAFE_INTEGER) {
    throw badVarint(store, "it is not a safe integer; read it as a bigint");
  }
  store.position = last + 1;
  return magnitude;
}

function badVarint(
  store: BufferStore,
  problem: string,
  type: new (message: string) => RangeError = RangeError,
): RangeError {
  const position = store.position - store.start;
  return new type(`Cannot read a varint at position ${position}: ${problem}`);
}
