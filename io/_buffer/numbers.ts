// Numbers of a fixed width. They are put together from bytes, unless they have 32
// or 64 bits and the store has a `DataView`. That is given its byte order as a
// constant, since with a variable V8 reads five times as slowly.

import type { BufferStore } from "./store.ts";

/** Whether a number is little-endian. `undefined` leaves that to the store. */
type Order = boolean | undefined;

/** Converts between a float or a bigint and its bits, in big-endian order. */
const BITS = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function getInt32(bytes: Uint8Array, at: number, little: boolean): number {
  const a = bytes[at];
  const b = bytes[at + 1];
  const c = bytes[at + 2];
  const d = bytes[at + 3];
  return little
    ? d << 24 | c << 16 | b << 8 | a
    : a << 24 | b << 16 | c << 8 | d;
}

function setInt32(
  bytes: Uint8Array,
  at: number,
  n: number,
  little: boolean,
): void {
  bytes[at] = little ? n : n >> 24;
  bytes[at + 1] = little ? n >> 8 : n >> 16;
  bytes[at + 2] = little ? n >> 16 : n >> 8;
  bytes[at + 3] = little ? n >> 24 : n;
}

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
  const a = store.bytes[at];
  const b = store.bytes[at + 1];
  return little ?? store.littleEndian ? b << 8 | a : a << 8 | b;
}

/** Writes a 16-bit integer, signed or not. */
export function putUint16(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(2);
  little ??= store.littleEndian;
  store.bytes[at] = little ? n : n >> 8;
  store.bytes[at + 1] = little ? n >> 8 : n;
}

/** Reads 32 bits, signed. */
export function takeInt32(store: BufferStore, little: Order): number {
  const at = store.take(4);
  const view = store.dataView;
  little ??= store.littleEndian;
  if (view === undefined) return getInt32(store.bytes, at, little);
  return little ? view.getInt32(at, true) : view.getInt32(at);
}

/** Writes a 32-bit integer, signed or not. */
export function putInt32(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(4);
  const view = store.dataView;
  little ??= store.littleEndian;
  if (view === undefined) setInt32(store.bytes, at, n, little);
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
  BITS.setInt32(0, takeInt32(store, little));
  return BITS.getFloat32(0);
}

/** Writes a 32-bit float. */
export function putFloat32(store: BufferStore, n: number, little: Order): void {
  BITS.setFloat32(0, n);
  putInt32(store, BITS.getInt32(0), little);
}

/** Reads a 64-bit float. */
export function takeFloat64(store: BufferStore, little: Order): number {
  const at = store.take(8);
  const view = store.dataView;
  if (view === undefined) return load64(store, at, little).getFloat64(0);
  if (little ?? store.littleEndian) return view.getFloat64(at, true);
  return view.getFloat64(at);
}

/** Writes a 64-bit float. */
export function putFloat64(store: BufferStore, n: number, little: Order): void {
  const at = store.claim(8);
  const view = store.dataView;
  if (view === undefined) {
    BITS.setFloat64(0, n);
    store64(store, at, little);
  } else if (little ?? store.littleEndian) view.setFloat64(at, n, true);
  else view.setFloat64(at, n);
}

/** Reads 64 bits, unsigned. */
export function takeBigUint64(store: BufferStore, little: Order): bigint {
  const at = store.take(8);
  const view = store.dataView;
  if (view === undefined) return load64(store, at, little).getBigUint64(0);
  if (little ?? store.littleEndian) return view.getBigUint64(at, true);
  return view.getBigUint64(at);
}

/** Writes a 64-bit integer, signed or not. */
export function putBigUint64(
  store: BufferStore,
  n: bigint,
  little: Order,
): void {
  const at = store.claim(8);
  const view = store.dataView;
  if (view === undefined) {
    BITS.setBigUint64(0, n);
    store64(store, at, little);
  } else if (little ?? store.littleEndian) view.setBigUint64(at, n, true);
  else view.setBigUint64(at, n);
}

/** Copies the 64 bits at `at` to `BITS`, and returns that. */
function load64(store: BufferStore, at: number, order: Order): DataView {
  const little = order ?? store.littleEndian;
  BITS.setInt32(little ? 4 : 0, getInt32(store.bytes, at, little));
  BITS.setInt32(little ? 0 : 4, getInt32(store.bytes, at + 4, little));
  return BITS;
}

/** Copies `BITS` to `at`. */
function store64(store: BufferStore, at: number, order: Order): void {
  const little = order ?? store.littleEndian;
  setInt32(store.bytes, at, BITS.getInt32(little ? 4 : 0), little);
  setInt32(store.bytes, at + 4, BITS.getInt32(little ? 0 : 4), little);
}
