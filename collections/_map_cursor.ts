// What the walks of all maps share: the base of their cursors, and the iterator.

import { CONTENTS } from "../internal/contents.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectValue,
} from "../internal/inspect.ts";
import { BuiltinIterator } from "../internal/iterator.ts";
import { noItemError } from "./_container.ts";
import type { MapCursor } from "./mutable_map.ts";

/** What a `CursorIterator` gives of each entry. */
export type EntryReader<K, V, T> = (cursor: AbstractMapCursor<K, V>) => T;

export const readKey = <K, V>(cursor: AbstractMapCursor<K, V>): K =>
  cursor.currentKey();
export const readValue = <K, V>(cursor: AbstractMapCursor<K, V>): V =>
  cursor.currentValue();
export const readEntry = <K, V>(cursor: AbstractMapCursor<K, V>): [K, V] => [
  cursor.currentKey(),
  cursor.currentValue(),
];

/** The iterator of every map. Unlike its cursor, it stays done once it is done. */
export class CursorIterator<K, V, T> extends BuiltinIterator<T> {
  #cursor: AbstractMapCursor<K, V> | undefined;
  readonly #read: EntryReader<K, V, T>;

  constructor(cursor: AbstractMapCursor<K, V>, read: EntryReader<K, V, T>) {
    super();
    this.#cursor = cursor;
    this.#read = read;
  }

  next(): IteratorResult<T, undefined> {
    const cursor = this.#cursor;
    let value;
    if (cursor?.advance()) value = this.#read(cursor);
    else this.#cursor = undefined;
    const result = { done: this.#cursor === undefined, value };
    return result as IteratorResult<T, undefined>;
  }
}

/** A map's cursor, which is compared and shown by the entry that it is on. */
export abstract class AbstractMapCursor<K, V> implements MapCursor<K, V> {
  abstract advance(): boolean;
  abstract remove(): void;
  protected abstract isOnEntry(): boolean;
  /** The key, unchecked: call it just after `advance` or `isOnEntry` gave true. */
  abstract currentKey(): K;
  /** The value, on the same terms. */
  abstract currentValue(): V;

  get key(): K {
    this.checkOnEntry();
    return this.currentKey();
  }

  get value(): V {
    this.checkOnEntry();
    return this.currentValue();
  }

  protected checkOnEntry(): void {
    if (!this.isOnEntry()) throw noItemError();
  }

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
