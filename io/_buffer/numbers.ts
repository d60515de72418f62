// Numbers of a fixed width. They are put together from bytes, unless they have 32
// or 64 bits and the store has a `DataView`. That is given its byte order as a
// constant, since with a variable V8 reads five times as slowly.

import {
  load16,
  load32,
  load64,
  store16,
  store32,
  store64,
  words,
} from "../../internal/words.ts";
import type { BufferStore } from "./store.ts";

/** Whether a number is little-endian. `undefined` leaves that to the store. */
type Order = boolean | undefined;

/** Stores an integer, signed or not, in `size` bytes. */
export function setInteger(
  bytes: Uint8Array,
  at: number,
  n: number,
  size: number,
  little: boolean,
): void {
  for (let i = 0; i < size; i++, n = Math.floor(n / 256)) {
    bytes[little ? at + i : at + size - 1 - i] = n;
  }
}

/** Reads 8 bits, unsigned. */
export function takeUint8(store: BufferStore): number {
  const at = store.take(1);
  return store.bytes[at];
}

/** Writes an 8-bit integer, signed or not. */
export function putUint8(store: BufferStore, n: number): void {
  const at = store.claim(1);
  store.bytes[at] = n;
}

/** Reads 16 bits, unsigned. */
export function takeUint16(store: BufferStore, little: Order): number {
  const at = store.take(2);
  return load16(store.bytes, at, little ?? store.littleEndian);
}

/** Writes a 16-bit integer, signed or not. */
export function putUint16(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(2);
  store16(store.bytes, at, n, little ?? store.littleEndian);
}

/** Reads 32 bits, signed. */
export function takeInt32(store: BufferStore, little: Order): number {
  const at = store.take(4);
  const view = store.dataView;
  little ??= store.littleEndian;
  if (view === undefined) return load32(store.bytes, at, little);
  return little ? view.getInt32(at, true) : view.getInt32(at);
}

/** Writes a 32-bit integer, signed or not. */
export function putInt32(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(4);
  const view = store.dataView;
  little ??= store.littleEndian;
  if (view === undefined) store32(store.bytes, at, n, little);
  else if (little) view.setInt32(at, n, true);
  else view.setInt32(at, n);
}

/** Reads an integer of `size` bytes, up to six. */
export function takeInteger(
  store: BufferStore,
  size: number,
  signed: boolean,
  little: Order,
): number {
  const at = store.take(size);
  const { bytes } = store;
  little ??= store.littleEndian;
  const top = bytes[little ? at + size - 1 : at];
  let n = signed ? top << 24 >> 24 : top;
  for (let i = 1; i < size; i++) {
    n = n * 256 + bytes[little ? at + size - 1 - i : at + i];
  }
  return n;
}

/** Writes an integer of `size` bytes, signed or not. */
export function putInteger(
  store: BufferStore,
  n: number,
  size: number,
  little: Order,
): void {
  const at = store.claim(size);
  setInteger(store.bytes, at, n, size, little ?? store.littleEndian);
}

/** Reads a 32-bit float. */
export function takeFloat32(store: BufferStore, little: Order): number {
  words.setInt32(0, takeInt32(store, little));
  return words.getFloat32(0);
}

/** Writes a 32-bit float. */
export function putFloat32(store: BufferStore, n: number, little: Order): void {
  words.setFloat32(0, n);
  putInt32(store, words.getInt32(0), little);
}

/** Reads a 64-bit float. */
export function takeFloat64(store: BufferStore, little: Order): number {
  const at = store.take(8);
  const view = store.dataView;
  little ??= store.littleEndian;
  if (view === undefined) return load64(store.bytes, at).getFloat64(0, little);
  return little ? view.getFloat64(at, true) : view.getFloat64(at);
}

/** Writes a 64-bit float. */
export function putFloat64(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(8);
  const view = store.dataView;
  little ??= store.littleEndian;
  if (view === undefined) {
    words.setFloat64(0, n, little);
    store64(store.bytes, at);
  } else if (little) view.setFloat64(at, n, true);
  else view.setFloat64(at, n);
}

/** Reads 64 bits, unsigned. */
export function takeBigUint64(store: BufferStore, little: Order): bigint {
  const at = store.take(8);
  const view = store.dataView;
  little ??= store.littleEndian;
  if (view === undefined) {
    return load64(store.bytes, at).getBigUint64(0, little);
  }
  return little ? view.getBigUint64(at, true) : view.getBigUint64(at);
}

/** Writes a 64-bit integer, signed or not. */
export function putBigUint64(
  store: BufferStore,
  n: bigint,
  little: Order,
): void {
  const at = store.claim(8);
  const view = store.dataView;
  little ??= store.littleEndian;
  if (view === undefined) {
    words.setBigUint64(0, n, little);
    store64(store.bytes, at);
  } else if (little) view.setBigUint64(at, n, true);
  else view.setBigUint64(at, n);
}
