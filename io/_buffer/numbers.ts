// Numbers of a fixed width. Each function branches on the byte order and gives
// `DataView` a constant, since with a variable V8 reads five times as slowly.

import type { BufferStore } from "./store.ts";

/** Whether a number is little-endian. `undefined` leaves that to the store. */
type Order = boolean | undefined;

/** Reads 16 bits, unsigned. */
export function takeUint16(store: BufferStore, little: Order): number {
  const at = store.take(2);
  if (little ?? store.littleEndian) return store.view.getUint16(at, true);
  return store.view.getUint16(at);
}

/** Writes a 16-bit integer, signed or not. */
export function putUint16(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(2);
  if (little ?? store.littleEndian) store.view.setUint16(at, n, true);
  else store.view.setUint16(at, n);
}

/** Reads 32 bits, signed. */
export function takeInt32(store: BufferStore, little: Order): number {
  const at = store.take(4);
  if (little ?? store.littleEndian) return store.view.getInt32(at, true);
  return store.view.getInt32(at);
}

/** Writes a 32-bit integer, signed or not. */
export function putInt32(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(4);
  if (little ?? store.littleEndian) store.view.setInt32(at, n, true);
  else store.view.setInt32(at, n);
}

/** Reads 64 bits, unsigned. */
export function takeBigUint64(store: BufferStore, little: Order): bigint {
  const at = store.take(8);
  if (little ?? store.littleEndian) return store.view.getBigUint64(at, true);
  return store.view.getBigUint64(at);
}

/** Writes a 64-bit integer, signed or not. */
export function putBigUint64(
  store: BufferStore,
  n: bigint,
  little: Order,
): void {
  const at = store.claim(8);
  if (little ?? store.littleEndian) store.view.setBigUint64(at, n, true);
  else store.view.setBigUint64(at, n);
}

/** Reads a 32-bit float. */
export function takeFloat32(store: BufferStore, little: Order): number {
  const at = store.take(4);
  if (little ?? store.littleEndian) return store.view.getFloat32(at, true);
  return store.view.getFloat32(at);
}

/** Writes a 32-bit float. */
export function putFloat32(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(4);
  if (little ?? store.littleEndian) store.view.setFloat32(at, n, true);
  else store.view.setFloat32(at, n);
}

/** Reads a 64-bit float. */
export function takeFloat64(store: BufferStore, little: Order): number {
  const at = store.take(8);
  if (little ?? store.littleEndian) return store.view.getFloat64(at, true);
  return store.view.getFloat64(at);
}

/** Writes a 64-bit float. */
export function putFloat64(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(8);
  if (little ?? store.littleEndian) store.view.setFloat64(at, n, true);
  else store.view.setFloat64(at, n);
}
