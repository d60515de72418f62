// Structs. A layout is known by its shape, so that a buffer need not load the class.

import { wrongType } from "../../internal/guards.ts";
import type { BufferStore } from "./store.ts";

/** The part of `StructLayout` that is used. */
interface Layout<Result, Value> {
  readonly size: number;
  read(bytes: Uint8Array, at: number): Result;
  write(memory: object, at: number, value: Value): void;
}

function checkLayout(layout: Layout<unknown, never>, action: string): void {
  if (
    typeof layout?.read !== "function" || typeof layout.write !== "function" ||
    !Number.isSafeInteger(layout.size)
  ) throw wrongType(action, "layout", "a StructLayout", layout);
}

/** Reads a struct. */
export function takeStruct<Result>(
  store: BufferStore,
  layout: Layout<Result, never>,
): Result {
  checkLayout(layout, "read a struct");
  store.checkData(layout.size, "read");
  // The position moves last, since the layout may refuse the read.
  const value = layout.read(store.bytes, store.position);
  store.position += layout.size;
  return value;
}

/**
 * Writes a struct. The value may not fit, and its getters may use the buffer. So the
 * layout is given an allocator's `view`, which it calls only once it has encoded the value.
 */
export function putStruct<Value>(
  store: BufferStore,
  layout: Layout<unknown, Value>,
  value: Value,
): void {
  checkLayout(layout, "write a struct");
  let target: Uint8Array | undefined;
  const view = (_at: number, size: number) =>
    target = store.view(store.claim(size), store.position);
  layout.write({ view }, 0, value);
  if (target === undefined) {
    throw wrongType("write a struct", "layout", "a StructLayout", layout);
  }
}
