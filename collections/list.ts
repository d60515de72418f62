/**
 * The interface of every list, with its options and its cursor.
 *
 * @module
 */

import type { Comparator } from "./comparators.ts";
import type { ContainerOptions, Cursor } from "./container.ts";

/** Options for a list. */
export interface ListOptions<T> extends ContainerOptions<T> {
  /**
   * The list's order, which also tells which values are equal. Without it the
   * order is `ascending`, and values are equal as in `Array.prototype.includes`.
   */
  compare?: Comparator<T>;
}

/** Where a walk over a list starts, and which way it goes. */
export interface ListWalkOptions {
  /** The first index visited. The default is the end that the walk starts at. */
  from?: number;
  /** Whether to walk towards index 0. The default is `false`. */
  reverse?: boolean;
}

/** A {@linkcode Cursor} over a list. */
export interface ListCursor<T> extends Cursor<T> {
  /** The index of the current value. */
  readonly index: number;
  /** The current value. */
  readonly value: T;
}

/**
 * A sequence of values. Except in `at`, an index out of range is a
 * `RangeError`. A walk throws if the list is changed under it, other than by
 * `set` or by its own cursor. To drop a value is to remove it and call
 * `onDispose` with it.
 */
export interface List<T> extends Iterable<T> {
  /** The number of values. */
  readonly size: number;
  /** The value at `index`, counted from the end if negative, or `undefined`. */
  at(index: number): T | undefined;
  /** Replaces the value at `index`, and drops the old one. */
  set(index: number, value: T): this;
  /** Adds a value at the end, and returns the new size. */
  push(value: T): number;
  /** Adds a value at the start, and returns the new size. */
  unshift(value: T): number;
  /** Removes the last value and hands it back, or gives `undefined`. */
  pop(): T | undefined;
  /** Removes the first value and hands it back, or gives `undefined`. */
  shift(): T | undefined;
  /** Adds a value so that it has `index`, which may be the size. */
  insert(index: number, value: T): this;
  /** Adds values from `index` on. If the iterable throws, none is added. */
  insertAll(index: number, values: Iterable<T>): this;
  /** Adds a value to a sorted list, after its equals, and returns its index. */
  insertSorted(value: T, compare?: Comparator<T>): number;
  /** Adds a value at the end unless an equal one is there; tells if it did. */
  pushOnce(value: T): boolean;
  /** Removes the value at `index`, and drops it. */
  delete(index: number): void;
  /** Removes the value at `index`, and hands it back. */
  take(index: number): T;
  /** Drops every value. */
  clear(): void;
  /** Exchanges the values at two indices. */
  swap(i: number, j: number): this;
  /** The first index from `from` on that has an equal value, or -1. */
  indexOf(value: T, from?: number): number;
  /** Whether an equal value is there. */
  includes(value: T): boolean;
  /** Reverses the list in place. */
  reverse(): this;
  /** Sorts in place, keeping equal values in order. */
  sort(compare?: Comparator<T>): this;
  /** Whether `other`, of any implementation, has equal values in order. */
  equals(other: List<T>): boolean;
  /** Orders this list and `other` lexicographically, a prefix first. */
  compare(other: List<T>): -1 | 0 | 1;
  /**
   * A new list of the values, or of what `copy` makes of them. It inherits
   * `onDispose` only if `copy` is given, so that no value is dropped twice.
   */
  clone(copy?: (value: T) => T): List<T>;
  /** Yields the values, in either direction from any index. */
  values(options?: ListWalkOptions): IterableIterator<T>;
  /** A cursor that walks as {@linkcode List.values} does. */
  cursor(options?: ListWalkOptions): ListCursor<T>;
  /** Drops every value. Adding one afterwards throws. */
  [Symbol.dispose](): void;
}
