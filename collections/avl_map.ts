/**
 * A map that keeps its keys sorted, and can walk a range of them.
 *
 * @module
 */

import { CONTENTS } from "../internal/contents.ts";
import { describe } from "../internal/describe.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkObject,
  checkSigned,
  checkType,
  isBytes,
} from "../internal/guards.ts";
import { checkRoom } from "../internal/max_items.ts";
import { tagClass } from "../internal/tag_class.ts";
import { abs } from "../bits/arithmetic.ts";
import { AbstractMap, addEntries, forEachEntry } from "./_abstract_map.ts";
import {
  AvlMapCursor,
  AvlTree,
  type Bound,
  type KeyRange,
  LEFT_SIDE,
  Path,
  RIGHT_SIDE,
} from "./_avl/mod.ts";
import { isDate } from "./_container.ts";
import {
  CursorIterator,
  readEntry,
  readKey,
  readValue,
} from "./_map_cursor.ts";
import { ascending, type Comparator } from "./comparators.ts";
import type { ContainerIterator, ContainerOptions } from "./container.ts";
import type { MapCursor, MutableMap } from "./mutable_map.ts";

/** Options for an {@linkcode AvlMap}. */
export interface AvlMapOptions<K, V> extends ContainerOptions<V> {
  /** The order of the keys. The default is `ascending`. */
  compare?: Comparator<K>;
}

/** Options for {@linkcode AvlMap.range}. Each is `false` by default. */
export interface KeyRangeOptions {
  /** Whether to leave out the key `from` itself. */
  excludeFrom?: boolean;
  /** Whether to leave out the key `to` itself. */
  excludeTo?: boolean;
  /** Whether to go from `to` down to `from`. */
  reverse?: boolean;
}

/** A cursor over an {@linkcode AvlMap}, which can also go back and jump. */
export interface AvlCursor<K, V> extends MapCursor<K, V> {
  /** Moves to the previous entry, and returns whether there is one. */
  retreat(): boolean;
  /** Moves to the least key from `key` on, and returns whether there is one. */
  seek(key: K): boolean;
}

/**
 * A map in the order of its keys, on an AVL tree. Members that find an entry
 * give `[key, value]`, or `undefined` if there is none. After a change, a walk
 * goes on from the last key that it gave.
 *
 * | Members | Time |
 * | --- | --- |
 * | `get`, `set`, `delete`, `floor`, `closest`, `rank`, `at` and the like | O(log n) |
 * | `range` | O(log n + entries given) |
 * | `fromSorted`, `clear`, a walk | O(n) |
 *
 * The times of `set` and `delete` are amortised: the storage doubles when it is
 * full, and is rebuilt smaller when seven eighths of its entries are gone. The
 * time of `range` is amortised too: once walks have visited twice as many
 * entries as a large map has, its storage is rebuilt in key order.
 *
 * Keys are not copied. Changing a `Uint8Array`, a `Date` or another key while it is
 * in the map corrupts the order, so copy a key that you mean to reuse.
 *
 * Small maps share blocks of 6 KiB, so one that outlives the maps made around it
 * may keep a whole block alive.
 *
 * @example
 * ```ts
 * import { AvlMap } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const rates = new AvlMap([[0, "low"], [100, "middle"], [1000, "high"]]);
 * assertEquals(rates.floor(250), [100, "middle"]);
 * assertEquals([...rates.range(50, 1000)].length, 2);
 * ```
 */
export class AvlMap<K, V> extends AbstractMap<K, V>
  implements MutableMap<K, V> {
  static {
    tagClass(this, "AvlMap");
  }

  readonly #compare: Comparator<K>;
  #treeInUse: AvlTree<K, V> | undefined;
  /** The path of the last search. Unset during one, as a comparator may search too. */
  #lastPath: Path | undefined;

  /** Makes a map of `entries`. */
  constructor(
    entries?: Iterable<readonly [K, V]>,
    options: AvlMapOptions<K, V> = {},
  ) {
    super(options);
    const { compare = ascending } = options;
    checkType(compare, "function", "make a map", "compare");
    this.#compare = compare;
    if (entries !== undefined) {
      addEntries(entries, (key, value) => this.set(key, value));
    }
  }

  /** Makes a map in linear time, of entries whose keys strictly ascend. */
  static fromSorted<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: AvlMapOptions<K, V>,
  ): AvlMap<K, V> {
    const map = new AvlMap<K, V>(undefined, options);
    const tree = map.#tree;
    let size = 0;
    addEntries(entries, (key, value) => {
      checkRoom(++size, "add to a map");
      tree.append(key, value);
    });
    tree.link();
    return map;
  }

  /** The number of entries. */
  get size(): number {
    return this.#treeInUse?.size ?? 0;
  }

  /** The value of `key`, or `undefined`. */
  get(key: K): V | undefined {
    const node = this.#search(key);
    return node === 0 ? undefined : this.#tree.valueOf(node);
  }

  /** Whether `key` is there. */
  has(key: K): boolean {
    return this.#search(key) !== 0;
  }

  /** Gives `key` a value, and drops the one it had. */
  set(key: K, value: V): this {
    const node = this.#search(key);
    if (node === 0) this.#add(key, value);
    else this.dropReplaced(this.#tree.exchange(node, value), value);
    return this;
  }

  /** Gives `key` a value, and hands back the one it had, or gives `undefined`. */
  exchange(key: K, value: V): V | undefined {
    const node = this.#search(key);
    if (node !== 0) return this.#tree.exchange(node, value);
    this.#add(key, value);
    return undefined;
  }

  /** The value of `key`, after giving it `value` if it had none. */
  getOrInsert(key: K, value: V): V {
    const node = this.#search(key);
    if (node !== 0) return this.#tree.valueOf(node);
    this.#add(key, value);
    return value;
  }

  /** Removes `key` and drops its value. Tells whether it was there. */
  delete(key: K): boolean {
    const node = this.#search(key);
    if (node !== 0) this.drop(this.#tree.remove(this.#lastPath!, node));
    return node !== 0;
  }

  /** Removes `key` and hands its value back, or gives `undefined`. */
  take(key: K): V | undefined {
    const node = this.#search(key);
    return node === 0 ? undefined : this.#tree.remove(this.#lastPath!, node);
  }

  /** The entry with the least key. */
  first(): [K, V] | undefined {
    return this.at(0);
  }

  /** The entry with the greatest key. */
  last(): [K, V] | undefined {
    return this.at(-1);
  }

  /** The entry with the greatest key up to `key`. */
  floor(key: K): [K, V] | undefined {
    return this.#nearest(key, LEFT_SIDE, false);
  }

  /** The entry with the least key from `key` on. */
  ceiling(key: K): [K, V] | undefined {
    return this.#nearest(key, RIGHT_SIDE, false);
  }

  /** The entry with the greatest key below `key`. */
  lower(key: K): [K, V] | undefined {
    return this.#nearest(key, LEFT_SIDE, true);
  }

  /** The entry with the least key above `key`. */
  higher(key: K): [K, V] | undefined {
    return this.#nearest(key, RIGHT_SIDE, true);
  }

  /**
   * The nearer of `floor` and `ceiling`, or `floor` on a tie. `distance` is given
   * a key and `key`, and its sign is ignored. Numbers, bigints and dates need none.
   */
  closest(
    key: K,
    distance: (a: K, b: K) => number | bigint = difference,
  ): [K, V] | undefined {
    checkType(distance, "function", "find the closest key", "distance");
    const below = this.floor(key);
    const above = this.ceiling(key);
    if (below === undefined || above === undefined || below[0] === above[0]) {
      return below ?? above;
    }
    return ascending(
        abs(distance(above[0], key)),
        abs(distance(below[0], key)),
      ) < 0
      ? above
      : below;
  }

  /** The number of keys below `key`, which is its index if it is there. */
  rank(key: K): number {
    const node = this.#search(key);
    return this.#tree.indexOf(this.#lastPath!, node);
  }

  /** The entry at `index` in key order, counted from the end if negative. */
  at(index: number): [K, V] | undefined {
    checkSigned(index, "read a map", "index");
    if (index < 0) index += this.size;
    return this.#entry(this.#tree.select(index, this.#lastPath ?? new Path()));
  }

  /**
   * Yields the entries with keys from `from` to `to`, both included. A bound of
   * `undefined` leaves that end open.
   */
  range(
    from?: K,
    to?: K,
    options: KeyRangeOptions = {},
  ): ContainerIterator<[K, V]> {
    checkObject(options, "take a range", "options");
    const { excludeFrom = false, excludeTo = false, reverse = false } = options;
    checkType(excludeFrom, "boolean", "take a range", "each option");
    checkType(excludeTo, "boolean", "take a range", "each option");
    checkType(reverse, "boolean", "take a range", "each option");
    const low = this.#bound(from, excludeFrom);
    const high = this.#bound(to, excludeTo);
    const range = reverse
      ? { side: LEFT_SIDE, start: high, stop: low }
      : { side: RIGHT_SIDE, start: low, stop: high };
    return new CursorIterator(this.#cursor(range), readEntry).closable();
  }

  /** A cursor before the first entry. */
  cursor(): AvlCursor<K, V> {
    return this.#cursor().of(this);
  }

  /** A new array of the entries, which `JSON.stringify` writes. */
  toJSON(): [K, V][] {
    return [...this];
  }

  /** Drops every value, even if `onDispose` throws for some, and frees the storage. */
  clear(): void {
    this.dropAll(this.#tree);
  }

  /** Yields the keys. */
  keys(): ContainerIterator<K> {
    return new CursorIterator(this.#cursor(), readKey);
  }

  /** Yields the values. */
  values(): ContainerIterator<V> {
    return new CursorIterator(this.#cursor(), readValue);
  }

  /** Yields each entry as `[key, value]`. */
  entries(): ContainerIterator<[K, V]> {
    return new CursorIterator(this.#cursor(), readEntry);
  }

  /** Calls `fn` for each entry, with `thisArg` as its `this`. */
  forEach(fn: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    forEachEntry(this, this.#cursor(), fn, thisArg);
  }

  /** Yields each entry as `[key, value]`. */
  [Symbol.iterator](): ContainerIterator<[K, V]> {
    return this.entries();
  }

  /** Clears the map. Adding to it afterwards throws. */
  [DISPOSE](): void {
    this.markDisposed();
    this.clear();
  }

  /** @ignore */
  [CONTENTS](): unknown {
    // `toMatchObject` takes a `Uint8Array` for any that starts with its bytes.
    return [...this].map((
      [key, value],
    ) => [key, isBytes(key) && key.length, value]);
  }

  /** The tree, which is made at its first use. */
  get #tree(): AvlTree<K, V> {
    return this.#treeInUse ??= new AvlTree(this.#compare);
  }

  #cursor(range?: KeyRange<K>): AvlMapCursor<K, V> {
    return new AvlMapCursor(this.#tree, (value) => this.drop(value), range);
  }

  #bound(key: K | undefined, excluded: boolean): Bound<K> | undefined {
    if (key === undefined) return undefined;
    // A bound that cannot be compared with the keys throws here, not at the
    // first step.
    this.#search(key);
    return { key, excluded };
  }

  /** Finds the node of `key`, and leaves the path to it in `#lastPath`. */
  #search(key: K): number {
    const path = this.#lastPath ?? new Path();
    this.#lastPath = undefined;
    const node = this.#tree.search(key, path);
    this.#lastPath = path;
    return node;
  }

  #add(key: K, value: V): void {
    this.willAdd();
    this.#tree.insert(this.#lastPath!, key, value);
  }

  #entry(node: number): [K, V] | undefined {
    return node === 0
      ? undefined
      : [this.#tree.keyOf(node), this.#tree.valueOf(node)];
  }

  #nearest(key: K, side: number, exclusive: boolean): [K, V] | undefined {
    const node = this.#search(key);
    return this.#entry(
      node !== 0 && !exclusive
        ? node
        : this.#tree.step(this.#lastPath!, node, side),
    );
  }
}

function difference(a: unknown, b: unknown): number | bigint {
  if (typeof a !== "number" && typeof a !== "bigint" && !isDate(a)) {
    throw new TypeError(
      `Cannot find the closest key: ${describe(a)} needs a distance function`,
    );
  }
  return (a as number) - (b as number);
}
