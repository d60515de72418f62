// Typed arrays. They are copied as bytes, and then each element is reversed if the
// buffer's byte order is not the processor's.

import { dataViewOf } from "../../internal/data_view_of.ts";
import {
  checkAttached,
  isTypedArray,
  wrongType,
} from "../../internal/guards.ts";
import { checkItemCount } from "./checks.ts";
import { putRun } from "./runs.ts";
import type { BufferStore } from "./store.ts";

/** The class of a typed array. */
interface ArrayType<T> {
  new (length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

let isLittleEndianHost: boolean | undefined;

function rawBytes(
  { buffer, byteOffset, byteLength }: ArrayBufferView,
): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Whether elements of `size` bytes lie reversed in the store. */
function isReversed(store: BufferStore, size: number): boolean {
  isLittleEndianHost ??= rawBytes(Uint16Array.of(1))[0] === 1;
  return size > 1 && store.littleEndian !== isLittleEndianHost;
}

function reverseEach(bytes: Uint8Array, size: number): void {
  const view = dataViewOf(bytes);
  const { length } = bytes;
  if (size === 2) {
    for (let at = 0; at < length; at += 2) {
      view.setUint16(at, view.getUint16(at), true);
    }
    return;
  }
  // An element of four bytes is both its first word and its last.
  for (let at = 0, last = size - 4; at < length; at += size, last += size) {
    const first = view.getInt32(at);
    view.setInt32(at, view.getInt32(last), true);
    view.setInt32(last, first, true);
  }
}

/** Reads `count` elements into a new array. */
export function takeArray<T extends ArrayBufferView>(
  store: BufferStore,
  Type: ArrayType<T>,
  count: number,
): T {
  const action = "read an array";
  const size = typeof Type === "function" ? Type.BYTES_PER_ELEMENT : undefined;
  if (size === undefined || !("length" in Object(Type.prototype))) {
    throw wrongType(action, "the type", "a class such as Int16Array", Type);
  }
  checkItemCount(
    count,
    Math.floor((store.end - store.position) / size),
    action,
  );
  store.checkData(count * size, "read");
  const array = new Type(count);
  if (!isTypedArray(array) || array.byteLength !== count * size) {
    const expected = `a typed array of ${count} elements`;
    throw wrongType(action, "what the type makes", expected, array);
  }
  if (count === 0) return array;
  const bytes = rawBytes(array);
  const at = store.take(bytes.length);
  bytes.set(store.view(at, store.position));
  if (isReversed(store, size)) reverseEach(bytes, size);
  return array;
}

/** Writes the elements of `array`. */
export function putArray(store: BufferStore, array: unknown): void {
  const action = "write an array";
  if (!isTypedArray(array)) {
    throw wrongType(action, "the array", "a typed array", array);
  }
  checkAttached(array, action, "the array");
  const at = putRun(store, rawBytes(array), array.byteLength, 0);
  if (isReversed(store, array.BYTES_PER_ELEMENT)) {
    reverseEach(store.view(at, store.position), array.BYTES_PER_ELEMENT);
  }
}
