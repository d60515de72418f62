// What the walks of all maps share: the base of their cursors, and the iterator.

import { compareByContents, CONTENTS } from "../internal/contents.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectValue,
} from "../internal/inspect.ts";
import { BuiltinIterator } from "../internal/iterator.ts";
import { tagClass } from "../internal/tag_class.ts";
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
  static {
    tagClass(this, "MapIterator");
  }

  readonly #cursor: AbstractMapCursor<K, V>;
  readonly #read: EntryReader<K, V, T>;
  #done = false;

  constructor(cursor: AbstractMapCursor<K, V>, read: EntryReader<K, V, T>) {
    super();
    this.#cursor = cursor;
    this.#read = read;
  }

  next(): IteratorResult<T, undefined> {
    const done = this.#done ||= !this.#cursor.advance();
    const result = { done, value: done ? undefined : this.#read(this.#cursor) };
    return result as IteratorResult<T, undefined>;
  }

  /** Makes a loop that is left early end the iterator, as it does a generator. */
  closable(): this {
    return Object.assign(this, { return: this.#close });
  }

  #close(value?: unknown): IteratorResult<T, unknown> {
    this.#done = true;
    return { done: true, value };
  }
}

/** A map's cursor, which is compared by its map and the entry that it is on. */
export abstract class AbstractMapCursor<K, V> implements MapCursor<K, V> {
  static {
    tagClass(this, "MapCursor");
  }

  #map: object | undefined;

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

  /** Readies the cursor to be handed to a user of `map`. */
  of(map: object): this {
    this.#map = map;
    return compareByContents(this);
  }

  /** The map counts too, since Jest and Vitest run a cursor to its end first. */
  [CONTENTS](): unknown {
    return [this.#map, this.#entry()];
  }

  [INSPECT](...args: InspectArguments): string {
    return inspectValue(this, "MapCursor", this.#entry(), args);
  }

  #entry(): [K, V] | undefined {
    return this.isOnEntry() ? readEntry(this) : undefined;
  }
}
