// Structs. A layout is known by its shape, so that a buffer need not load the class.

import { copyBytes } from "../../internal/copy_bytes.ts";
import { wrongType } from "../../internal/guards.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import type { BufferStore } from "./store.ts";

/** The part of `StructLayout` that is used. */
interface Layout<Result, Value> {
  readonly size: number;
  read(bytes: Uint8Array, at: number): Result;
  write(bytes: Uint8Array, at: number, value: Value): void;
}

/** The size of the array that is kept for the next write. */
const SPARE_SIZE = 256;

/** A write takes this for itself, since a getter of the value may start another. */
let spare: Uint8Array | undefined;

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
  const at = store.take(layout.size);
  return layout.read(store.bytes, at);
}

/** Writes a struct. It is encoded aside, as the value may not fit or may use the buffer. */
export function putStruct<Value>(
  store: BufferStore,
  layout: Layout<unknown, Value>,
  value: Value,
): void {
  checkLayout(layout, "write a struct");
  const { size } = layout;
  const isSmall = size <= SPARE_SIZE;
  const image = isSmall ? spare ?? newBytes(SPARE_SIZE) : newBytes(size);
  if (isSmall) spare = undefined;
  layout.write(image, 0, value);
  const at = store.claim(size);
  copyBytes(store.bytes, at, image, 0, size);
  if (isSmall) spare = image;
}
