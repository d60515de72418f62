/**
 * The base class that gives a list its methods, for lists of your own too.
 *
 * @module
 */

import { callEach } from "../internal/call_each.ts";
import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkInteger,
  checkLimit,
  checkSigned,
  checkType,
  disposedError,
  wrongType,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectItems,
} from "../internal/inspect.ts";
import { checkRoom, collect } from "../internal/max_items.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  changedError,
  checkedOrder,
  disposerOf,
  nextVersion,
  sameValueZero,
} from "./_container.ts";
import {
  emptyCustomList,
  finishClone,
  IndexCursor,
  sortedOrder,
  UNFILLED,
} from "./_list/mod.ts";
import { ascending, type Comparator } from "./comparators.ts";
import type { List, ListCursor, ListOptions, ListWalkOptions } from "./list.ts";

/**
 * The base of `ArrayList`, `LinkedList` and lists of your own: everything in
 * {@linkcode List}, built on `size` and four protected methods. Those are
 * called with valid indices only, and need to check nothing. To drop a value is
 * to remove it and call `onDispose` with it.
 *
 * | Members | Calls of the four methods |
 * | --- | --- |
 * | `at`, `set`, `push`, `pop`, `insert`, `delete`, `swap` and the like | O(1) |
 * | `insertSorted` | O(log n) |
 * | `indexOf`, `reverse`, `sort`, `clear`, `equals`, a walk and the like | O(n) |
 *
 * @example
 * ```ts
 * import { AbstractList } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * class Names extends AbstractList<string> {
 *   #items: string[] = [];
 *   get size() { return this.#items.length; }
 *   protected getAt(i: number) { return this.#items[i]; }
 *   protected setAt(i: number, name: string) { this.#items[i] = name; }
 *   protected insertAt(i: number, name: string) { this.#items.splice(i, 0, name); }
 *   protected removeAt(i: number) { this.#items.splice(i, 1); }
 * }
 * assertEquals([...new Names().insertAll(0, ["b", "a"]).sort()], ["a", "b"]);
 * ```
 */
export abstract class AbstractList<T> implements List<T> {
  static {
    tagClass(this, "AbstractList");
  }

  #onDispose: ((value: T) => void) | undefined;
  #compare: Comparator<T> | undefined;
  #version = 0;
  #disposed = false;

  /** Takes the options that all lists have. */
  constructor(options: ListOptions<T> = {}) {
    this.#onDispose = disposerOf(options, "make a list");
    const { compare = ascending } = options;
    checkType(compare, "function", "make a list", "compare");
    this.#compare = options.compare;
    compareByContents(this);
  }

  /** The number of values. */
  abstract get size(): number;
  /** Returns the value at `index`. */
  protected abstract getAt(index: number): T;
  /** Replaces the value at `index`. */
  protected abstract setAt(index: number, value: T): void;
  /** Adds a value at `index`, which may be the size. */
  protected abstract insertAt(index: number, value: T): void;
  /** Removes the value at `index`. */
  protected abstract removeAt(index: number): void;

  /**
   * Makes the empty list for `clone`. By default it calls this object's
   * constructor with `options`, and again with the original's settings if it
   * stores those in public fields. Override it for a constructor that needs
   * anything else, and for state that `push` relies on.
   */
  protected create(options: ListOptions<T>): this {
    return emptyCustomList(this, options);
  }

  /** Adds values at `index`, all or none. Override it if that can be faster. */
  protected insertAllAt(index: number, values: readonly T[]): void {
    let done = 0;
    try {
      for (; done < values.length; done++) {
        this.insertAt(index + done, values[done]);
      }
    } catch (error) {
      while (done-- > 0) this.removeAt(index + done);
      throw error;
    }
  }

  /** Exchanges the values at two indices. */
  protected swapAt(i: number, j: number): void {
    const value = this.getAt(i);
    this.setAt(i, this.getAt(j));
    this.setAt(j, value);
  }

  /** Moves the value that has index `order[i]` to index `i`, for each `i`. */
  protected reorder(order: ArrayLike<number>): void {
    const values = this.#toArray();
    for (let i = 0; i < order.length; i++) this.setAt(i, values[order[i]]);
  }

  /** Differs after each change that ends a walk. */
  protected get version(): number {
    return this.#version;
  }

  /** Methods of a subclass call this before they move, remove or add values. */
  protected willChange(added: number = 0): void {
    if (added > 0) {
      if (this.#disposed) throw disposedError("add to a list", "it");
      checkRoom(this.size + added, "add to a list");
    }
    this.#version = nextVersion(this.#version);
  }

  /** Calls `onDispose`, for a value that a method of a subclass has removed. */
  protected drop(value: T): void {
    this.#onDispose?.(value);
  }

  /** The value at `index`, counted from the end if negative, or `undefined`. */
  at(index: number): T | undefined {
    checkSigned(index, "read a list", "index");
    const { size } = this;
    if (index < 0) index += size;
    return index >= 0 && index < size ? this.getAt(index) : undefined;
  }

  /** Replaces the value at `index`, and drops the old one. */
  set(index: number, value: T): this {
    const old = this.getAt(this.#existing(index, "set"));
    this.setAt(index, value);
    if (!Object.is(old, value)) this.drop(old);
    return this;
  }

  /** Adds a value at the end, and returns the new size. */
  push(value: T): number {
    this.willChange(1);
    this.insertAt(this.size, value);
    return this.size;
  }

  /** Adds a value at the start, and returns the new size. */
  unshift(value: T): number {
    return this.insert(0, value).size;
  }

  /** Removes the last value and hands it back, or gives `undefined`. */
  pop(): T | undefined {
    return this.size === 0 ? undefined : this.take(this.size - 1);
  }

  /** Removes the first value and hands it back, or gives `undefined`. */
  shift(): T | undefined {
    return this.size === 0 ? undefined : this.take(0);
  }

  /** Adds a value so that it has `index`, which may be the size. */
  insert(index: number, value: T): this {
    checkInteger(index, 0, this.size, "insert", "index");
    this.willChange(1);
    this.insertAt(index, value);
    return this;
  }

  /** Adds values from `index` on. If the iterable throws, none is added. */
  insertAll(index: number, values: Iterable<T>): this {
    const added = collect(values, "insert", "the values");
    checkInteger(index, 0, this.size, "insert", "index");
    if (added.length === 0) return this;
    this.willChange(added.length);
    this.insertAllAt(index, added);
    return this;
  }

  /** Adds a value to a sorted list, after its equals, and returns its index. */
  insertSorted(
    value: T,
    compare: Comparator<T> = this.#compare ?? ascending,
  ): number {
    checkType(compare, "function", "insert", "the comparator");
    const version = this.#version;
    let low = 0;
    let high = this.size;
    // An empty list must refuse a value that has no order too, such as NaN.
    if (high === 0 && compare === ascending) ascending(value, value);
    while (low < high) {
      const middle = low + high >>> 1;
      if (checkedOrder(compare(this.getAt(middle), value)) <= 0) {
        low = middle + 1;
      } else high = middle;
      this.#checkVersion(version, "insert");
    }
    this.insert(low, value);
    return low;
  }

  /** Adds a value at the end unless an equal one is there; tells if it did. */
  pushOnce(value: T): boolean {
    return !this.includes(value) && this.push(value) > 0;
  }

  /** Removes the value at `index`, and drops it. */
  delete(index: number): void {
    this.drop(this.take(this.#existing(index, "delete")));
  }

  /** Removes the value at `index`, and hands it back. */
  take(index: number): T {
    const value = this.getAt(this.#existing(index, "take"));
    this.willChange();
    this.removeAt(index);
    return value;
  }

  /** Drops every value, in order, even if `onDispose` throws for some. */
  clear(): void {
    const dropped = this.#onDispose === undefined ? [] : this.#toArray();
    this.willChange();
    for (let index = this.size - 1; index >= 0; index--) this.removeAt(index);
    callEach(dropped, this.#onDispose!, "clear the list");
  }

  /** Exchanges the values at two indices. */
  swap(i: number, j: number): this {
    this.#existing(i, "swap");
    this.#existing(j, "swap");
    this.willChange();
    if (i !== j) this.swapAt(i, j);
    return this;
  }

  /** The first index from `from` on that has an equal value, or -1. */
  indexOf(value: T, from: number = 0): number {
    checkLimit(from, 0, "search a list", "from");
    const version = this.#version;
    for (let index = from + 0; index < this.size; index++) {
      const same = this.#same(this.getAt(index), value);
      this.#checkVersion(version, "search");
      if (same) return index;
    }
    return -1;
  }

  /** The index of the first value that passes `test`, or -1. */
  findIndex(test: (value: T, index: number) => unknown): number {
    checkType(test, "function", "search a list", "the test");
    let index = 0;
    for (const value of this) {
      if (test(value, index)) return index;
      index++;
    }
    return -1;
  }

  /** Whether an equal value is there. */
  includes(value: T): boolean {
    return this.indexOf(value) >= 0;
  }

  /** Reverses the list in place. */
  reverse(): this {
    const last = this.size - 1;
    this.willChange();
    this.reorder(new Int32Array(last + 1).map((_, i) => last - i));
    return this;
  }

  /** Sorts in place by natural merge, keeping equal values in order. */
  sort(compare: Comparator<T> = this.#compare ?? ascending): this {
    const version = this.#version;
    const order = sortedOrder(this.#toArray(), compare);
    this.#checkVersion(version, "sort");
    this.willChange();
    this.reorder(order);
    return this;
  }

  /** Whether `other`, of any implementation, has equal values in order. */
  equals(other: List<T>): boolean {
    return this.size === sizeOfList(other) &&
      this.#firstDifference(other, (a, b) => this.#same(a, b) ? 0 : 1) === 0;
  }

  /** As `equals`, but two values are equal if `compare` gives 0. */
  equalsBy(other: List<T>, compare: Comparator<T>): boolean {
    checkType(compare, "function", "compare lists", "the comparator");
    return this.size === sizeOfList(other) &&
      this.#firstDifference(other, compare) === 0;
  }

  /** Orders this list and `other` lexicographically, a prefix first. */
  compare(other: List<T>): -1 | 0 | 1 {
    const longer = this.size - sizeOfList(other);
    return Math.sign(
      this.#firstDifference(other, this.#compare ?? ascending) || longer,
    ) as -1 | 0 | 1;
  }

  /**
   * A new list of this class, of the values or of what `copy` makes of them. It
   * inherits `onDispose` only if `copy` is given. If `copy` throws, the copies
   * so far are dropped.
   *
   * It is filled through `push`. If a subclass's `push` skips, changes or refuses a value,
   * the values are stored directly instead.
   */
  clone(copy?: (value: T) => T): this {
    if (copy !== undefined) checkType(copy, "function", "clone a list", "copy");
    const list = this.create({
      compare: this.#compare,
      onDispose: copy && this.#onDispose,
    });
    // A subclass's constructor may add values, and may not pass the options on.
    const onDispose = copy && (list.#onDispose ?? this.#onDispose);
    list.#onDispose = undefined;
    if (list.size > 0) list.clear();
    list.#compare = this.#compare;
    const values: T[] = [];
    try {
      for (const value of this.#walk({})) {
        values.push(copy === undefined ? value : copy(value));
      }
      const pushed = list.#pushesExactly(values);
      if (!pushed) list.#refill(values);
      finishClone(this, list, pushed);
    } catch (error) {
      if (onDispose) callEach(values, onDispose, "clone a list");
      throw error;
    }
    list.#onDispose = onDispose;
    return list;
  }

  /** Yields the values, in either direction from any index. */
  values(options: ListWalkOptions = {}): IterableIterator<T> {
    return this.#walk(options);
  }

  /** A cursor that walks as {@linkcode AbstractList.values} does. */
  cursor(options: ListWalkOptions = {}): ListCursor<T> {
    return this.#walk(options);
  }

  /** A new array of the values, which `JSON.stringify` writes. */
  toJSON(): T[] {
    return this.#toArray();
  }

  /** Yields the values from first to last. */
  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }

  /** Drops every value. Adding one afterwards throws. */
  [DISPOSE](): void {
    this.#disposed = true;
    this.clear();
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    return inspectItems(this, this.size, this, args);
  }

  /** @ignore */
  [CONTENTS](): unknown {
    // Without the size, Bun's `toEqual` takes `[]` for `[undefined]`.
    return { size: this.size, values: this.#toArray() };
  }

  /** Pushes `values`, and tells whether a subclass's `push` left exactly those. */
  #pushesExactly(values: readonly T[]): boolean {
    try {
      for (const value of values) this.push(value);
    } catch {
      return false;
    }
    return this.size === values.length &&
      values.every((value, index) => Object.is(this.getAt(index), value));
  }

  /**
   * Replaces a clone's values. It bypasses a subclass's `insertAt`, unless the
   * subclass also has its own `getAt`, and so its own way to store values.
   */
  #refill(values: readonly T[]): void {
    const base = UNFILLED.get(this)?.base as this | undefined;
    const { insertAt, removeAt } = base?.getAt === this.getAt ? base : this;
    for (let i = this.size - 1; i >= 0; i--) removeAt.call(this, i);
    values.forEach((value, index) => insertAt.call(this, index, value));
  }

  #walk(options: ListWalkOptions): IndexCursor<T> {
    return new IndexCursor(this, () => this.#version, options);
  }

  #toArray(): T[] {
    const values = [];
    for (const value of this.values()) values.push(value);
    return values;
  }

  #existing(index: number, verb: string): number {
    const { size } = this;
    if (Number.isInteger(index) && index >= 0 && index < size) return index;
    throw indexError(index, size, verb);
  }

  #same(a: T, b: T): boolean {
    const compare = this.#compare;
    return compare === undefined
      ? sameValueZero(a, b)
      : checkedOrder(compare(a, b)) === 0;
  }

  #firstDifference(other: List<T>, compare: Comparator<T>): number {
    const theirs = other[Symbol.iterator]();
    for (const value of this) {
      const next = theirs.next();
      if (next.done) break;
      const order = checkedOrder(compare(value, next.value));
      if (order !== 0) return order;
    }
    return 0;
  }

  #checkVersion(version: number, action: string): void {
    if (version !== this.#version) throw changedError(action, "the list");
  }
}

function sizeOfList(list: List<unknown>): number {
  if (typeof list?.size !== "number" || typeof list.at !== "function") {
    throw wrongType("compare lists", "the other", "a List", list);
  }
  return list.size;
}

function indexError(index: number, size: number, verb: string): RangeError {
  checkType(index, "number", `${verb} a value`, "index");
  const extent = size === 0 ? "is empty" : `has indices 0 to ${size - 1}`;
  return new RangeError(`Cannot ${verb} index ${index}: the list ${extent}`);
}
