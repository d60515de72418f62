// The options of a new buffer, checked and applied to its store.

import { recordBufferOf } from "../../internal/growing_memory.ts";
import {
  checkAllocator,
  checkLimit,
  checkNotData,
  checkObject,
  checkType,
  wrongType,
} from "../../internal/guards.ts";
import type { BufferStore, Growth } from "./store.ts";

interface Options extends Partial<Growth> {
  littleEndian?: boolean;
  copy?: string;
}

/** Applies the options of the constructor, apart from the capacity. */
export function configure(store: BufferStore, options: Options): void {
  checkNotData(options, "make a buffer", "ByteBuffer.wrap");
  apply(store, options, "make a buffer");
}

/** Applies the options of `wrap` to a store that holds the wrapped bytes. */
export function configureWrapped(store: BufferStore, options: Options): void {
  const action = "wrap a buffer";
  apply(store, options, action);
  const { copy } = options;
  if (copy === undefined) store.growth = undefined;
  else if (copy === "onWrite") {
    store.ownership = "copyOnWrite";
    store.updateWritableEnd();
  } else if (copy !== "onGrow") {
    throw wrongType(action, "copy", '"onWrite" or "onGrow"', copy);
  }
}

function apply(store: BufferStore, options: Options, action: string): void {
  checkObject(options, action, "options");
  const { allocator, maxCapacity = Infinity, littleEndian = false } = options;
  checkLimit(maxCapacity, store.end, action, "maxCapacity");
  checkAllocator(allocator, action);
  checkType(littleEndian, "boolean", action, "littleEndian");
  recordBufferOf(allocator);
  store.growth = { allocator, maxCapacity };
  store.littleEndian = littleEndian;
}
