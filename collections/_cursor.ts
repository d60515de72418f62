// What the cursors of lists and maps share.

import { CONTENTS } from "../internal/contents.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectValue,
} from "../internal/inspect.ts";
import { BuiltinIterator } from "../internal/iterator.ts";
import type { MapCursor } from "./mutable_map.ts";

/** The error for using a cursor that stands on nothing. */
export function noItemError(): TypeError {
  return new TypeError("Cannot use a cursor: it is not on an item");
}

/** Turns a cursor's steps into an iterator, which stays done once it is done. */
export class CursorIterator<C extends { advance(): boolean }, T>
  extends BuiltinIterator<T> {
  #cursor: C | undefined;
  readonly #read: (cursor: C) => T;

  constructor(cursor: C, read: (cursor: C) => T) {
    super();
    this.#cursor = cursor;
    this.#read = read;
  }

  next(): IteratorResult<T, undefined> {
    if (!this.#cursor?.advance()) this.#cursor = undefined;
    const cursor = this.#cursor;
    return {
      done: cursor === undefined,
      value: cursor && this.#read(cursor),
    } as IteratorResult<T, undefined>;
  }
}

/** Readers for a `CursorIterator` over a map. */
export const readKey = <K>(cursor: { key: K }): K => cursor.key;
export const readValue = <V>(cursor: { value: V }): V => cursor.value;
export const readEntry = <K, V>(cursor: { key: K; value: V }): [K, V] => [
  cursor.key,
  cursor.value,
];

/** A map's cursor, which is compared and shown by the entry that it is on. */
export abstract class AbstractMapCursor<K, V> implements MapCursor<K, V> {
  abstract get key(): K;
  abstract get value(): V;
  abstract advance(): boolean;
  abstract remove(): void;
  protected abstract isOnEntry(): boolean;

  [Symbol.iterator](): Iterator<[K, V]> {
    return new CursorIterator(this, readEntry<K, V>);
  }

  [CONTENTS](): [K, V] | undefined {
    return this.isOnEntry() ? readEntry(this) : undefined;
  }

  [INSPECT](...args: InspectArguments): string {
    return inspectValue(this, "MapCursor", this[CONTENTS](), args);
  }
}
