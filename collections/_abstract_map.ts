import { callEach } from "../internal/call_each.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkIterable,
  checkObject,
  checkType,
  disposedError,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectItems,
} from "../internal/inspect.ts";
import { checkRoom } from "../internal/max_items.ts";
import { disposerOf } from "./_container.ts";
import type { ContainerOptions } from "./container.ts";
import type { MapCursor } from "./mutable_map.ts";

/** Turns a cursor's steps into an iterator. */
export class CursorIterator<C extends { advance(): boolean }, T>
  implements IterableIterator<T> {
  #cursor: C | undefined;
  readonly #read: (cursor: C) => T;

  constructor(cursor: C, read: (cursor: C) => T) {
    this.#cursor = cursor;
    this.#read = read;
  }

  next(): IteratorResult<T> {
    if (!this.#cursor?.advance()) this.#cursor = undefined;
    const cursor = this.#cursor;
    return {
      done: cursor === undefined,
      value: cursor && this.#read(cursor),
    } as IteratorResult<T>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** The entry that a cursor is on. */
export function entryAt<K, V>(cursor: { key: K; value: V }): [K, V] {
  return [cursor.key, cursor.value];
}

/** Calls `add` with each entry given to a constructor, checked. */
export function forEachEntry<K, V>(
  entries: Iterable<readonly [K, V]>,
  add: (key: K, value: V) => void,
): void {
  checkIterable(entries, "make a map", "the entries");
  for (const entry of entries) {
    checkObject(entry, "make a map", "each entry");
    add(entry[0], entry[1]);
  }
}

/**
 * The walks and the disposal of values, which the three maps share.
 *
 * @internal
 */
export abstract class AbstractMap<Stored, V> {
  readonly #onDispose: ((value: V) => void) | undefined;
  #disposed = false;

  constructor(options: ContainerOptions<V>) {
    this.#onDispose = disposerOf(options, "make a map");
  }

  /** The number of entries. */
  abstract get size(): number;
  /** A cursor before the first entry. */
  abstract cursor(): MapCursor<Stored, V>;
  /** @ignore */
  protected abstract removeAll(): void;

  /** Drops every value, even if `onDispose` throws for some. */
  clear(): void {
    const dropped = this.#onDispose === undefined ? [] : [...this.values()];
    this.removeAll();
    callEach(dropped, this.#onDispose!, "clear the map");
  }

  /** Yields the keys. */
  keys(): IterableIterator<Stored> {
    return new CursorIterator(this.cursor(), (cursor) => cursor.key);
  }

  /** Yields the values. */
  values(): IterableIterator<V> {
    return new CursorIterator(this.cursor(), (cursor) => cursor.value);
  }

  /** Yields each entry as `[key, value]`. */
  entries(): IterableIterator<[Stored, V]> {
    return new CursorIterator(this.cursor(), entryAt);
  }

  /** Calls `fn` for each entry. */
  forEach(fn: (value: V, key: Stored, map: this) => void): void {
    checkType(fn, "function", "iterate", "the callback");
    for (const cursor = this.cursor(); cursor.advance();) {
      fn(cursor.value, cursor.key, this);
    }
  }

  /** Yields each entry as `[key, value]`. */
  [Symbol.iterator](): IterableIterator<[Stored, V]> {
    return this.entries();
  }

  /** Drops every value, and frees the storage. Adding afterwards throws. */
  [DISPOSE](): void {
    this.#disposed = true;
    this.clear();
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    return inspectItems(this, this.size, this, args);
  }

  /** @ignore */
  protected willAdd(): void {
    if (this.#disposed) throw disposedError("add to a map", "it");
    checkRoom(this.size + 1, "add to a map");
  }

  /** @ignore */
  protected drop(value: V): void {
    this.#onDispose?.(value);
  }

  /** @ignore */
  protected dropReplaced(old: V, value: V): void {
    if (this.#onDispose !== undefined && !Object.is(old, value)) {
      this.#onDispose(old);
    }
  }
}
