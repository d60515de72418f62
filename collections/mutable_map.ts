/**
 * The interface that `HashMap`, `BytesMap` and `AvlMap` share.
 *
 * @module
 */

import type { Cursor } from "./container.ts";

/** A {@linkcode Cursor} over a map. */
export interface MapCursor<K, V> extends Cursor<[K, V]> {
  /** The current key. */
  readonly key: K;
  /** The current value. */
  readonly value: V;
}

/**
 * A map that reads like `Map`. `K` is what it takes as a key, and `Stored` what
 * it gives back. As with `Map`, it may be changed during a walk: entries ahead
 * of the walk are visited if they are there when it reaches them. To drop a
 * value is to remove it and call `onDispose` with it.
 */
export interface MutableMap<K, V, Stored extends K = K>
  extends Iterable<[Stored, V]> {
  /** The number of entries. */
  readonly size: number;
  /** The value of `key`, or `undefined`. */
  get(key: K): V | undefined;
  /** Whether `key` is there. */
  has(key: K): boolean;
  /** Gives `key` a value, and drops the one it had. */
  set(key: K, value: V): this;
  /** The value of `key`, after giving it `value` if it had none. */
  getOrInsert(key: K, value: V): V;
  /** Removes `key` and drops its value. Tells whether it was there. */
  delete(key: K): boolean;
  /** Removes `key` and hands its value back, or gives `undefined`. */
  take(key: K): V | undefined;
  /** Drops every value. */
  clear(): void;
  /** Yields the keys. */
  keys(): IterableIterator<Stored>;
  /** Yields the values. */
  values(): IterableIterator<V>;
  /** Yields each entry as `[key, value]`. */
  entries(): IterableIterator<[Stored, V]>;
  /** Calls `fn` for each entry. */
  forEach(fn: (value: V, key: Stored, map: this) => void): void;
  /** A cursor before the first entry. */
  cursor(): MapCursor<Stored, V>;
  /** Drops every value, and frees the storage. Adding afterwards throws. */
  [Symbol.dispose](): void;
}
