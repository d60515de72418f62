/**
 * A hash map that takes your own hash and equality for its keys.
 *
 * @module
 */

import { CONTENTS } from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import { checkType } from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import { AbstractMap, addEntries, forEachEntry } from "./_abstract_map.ts";
import { changedError } from "./_container.ts";
import {
  contentsOf,
  HashCursor,
  hashInput,
  HashTable,
  minBucketsOf,
  sameKey,
  sharedHasher,
  ValueKeys,
} from "./_hash/mod.ts";
import {
  CursorIterator,
  readEntry,
  readKey,
  readValue,
} from "./_map_cursor.ts";
import type { ContainerIterator, ContainerOptions } from "./container.ts";
import type { MapCursor, MutableMap } from "./mutable_map.ts";

/** Options for a {@linkcode HashMap}. */
export interface HashMapOptions<K, V> extends ContainerOptions<V> {
  /**
   * A number that is the same for equal keys. The map mixes it with its seed, but
   * keys that get the same number always collide.
   */
  hash?: (key: K) => number;
  /** Whether two keys are the same key. If it is given, `hash` must be too. */
  equals?: (a: K, b: K) => boolean;
  /** The fewest buckets to have, rounded up to a power of two. The default is 16. */
  buckets?: number;
}

type Table<K, V> = HashTable<ValueKeys<K>, V>;

/**
 * A hash map in insertion order, with a random seed and keys of any kind. By
 * default keys are as in `Map`, except that bytes are keys by their content. Keys
 * are not copied, so one must not change while it is in the map.
 *
 * Where the host refuses random numbers for a time, as Cloudflare Workers do
 * outside a request, the map starts with a fixed seed. It hashes its keys again
 * within 32 insertions of the host giving them.
 *
 * | Members | Time |
 * | --- | --- |
 * | `get`, `has` | O(1) expected, plus hashing the key |
 * | `set`, `getOrInsert`, `delete`, `take` | The same, amortised |
 * | `rehash`, `clear`, a walk | O(n) |
 *
 * Small maps share blocks of 6 KiB, so one that outlives the maps made around it
 * may keep a whole block alive.
 *
 * @example
 * ```ts
 * import { HashMap } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const grid = new HashMap<[number, number], string>([[[1, 2], "wall"]], {
 *   hash: ([x, y]) => x * 65536 + y,
 *   equals: (a, b) => a[0] === b[0] && a[1] === b[1],
 * });
 * assertEquals(grid.get([1, 2]), "wall");
 * ```
 */
export class HashMap<K, V> extends AbstractMap<K, V>
  implements MutableMap<K, V> {
  static {
    tagClass(this, "HashMap");
  }

  /** Unset until a key is set, and after `clear`. */
  #table: Table<K, V> | undefined;
  readonly #minBuckets: number;
  readonly #hash: ((key: K) => number) | undefined;
  readonly #equals: (a: K, b: K) => boolean;

  /** Makes a map of `entries`. */
  constructor(
    entries?: Iterable<readonly [K, V]>,
    options: HashMapOptions<K, V> = {},
  ) {
    super(options);
    const { hash, equals = sameKey } = options;
    if (hash !== undefined || equals !== sameKey) {
      checkType(hash, "function", "make a map", "hash");
    }
    checkType(equals, "function", "make a map", "equals");
    this.#minBuckets = minBucketsOf(options.buckets);
    this.#hash = hash;
    this.#equals = equals;
    if (entries !== undefined) {
      addEntries(entries, (key, value) => this.set(key, value));
    }
  }

  /** The number of entries. */
  get size(): number {
    return this.#table?.size ?? 0;
  }

  /** The number of buckets: a power of two, of which at most ¾ are in use. */
  get bucketCount(): number {
    return this.#table?.bucketCount ?? this.#minBuckets;
  }

  /** The value of `key`, or `undefined`. */
  get(key: K): V | undefined {
    const entry = this.#entryOf(key);
    return entry < 0 ? undefined : this.#table!.values.get(entry);
  }

  /** Whether `key` is there. */
  has(key: K): boolean {
    return this.#entryOf(key) >= 0;
  }

  /** Gives `key` a value, and drops the one it had. */
  set(key: K, value: V): this {
    const input = hashInput(key, this.#hash);
    const table = this.#tableToSet();
    const hash = table.keys.hasher.any(input);
    const entry = this.#find(table, key, hash);
    if (entry < 0) this.#add(table, key, hash, value);
    else this.dropReplaced(table.values.exchange(entry, value), value);
    return this;
  }

  /** The value of `key`, after giving it `value` if it had none. */
  getOrInsert(key: K, value: V): V {
    const input = hashInput(key, this.#hash);
    const table = this.#tableToSet();
    const hash = table.keys.hasher.any(input);
    const entry = this.#find(table, key, hash);
    if (entry >= 0) return table.values.get(entry);
    this.#add(table, key, hash, value);
    return value;
  }

  /** Removes `key` and drops its value. Tells whether it was there. */
  delete(key: K): boolean {
    const entry = this.#entryOf(key);
    if (entry >= 0) this.drop(this.#table!.remove(entry));
    return entry >= 0;
  }

  /** Removes `key` and hands its value back, or gives `undefined`. */
  take(key: K): V | undefined {
    const entry = this.#entryOf(key);
    return entry < 0 ? undefined : this.#table!.remove(entry);
  }

  /**
   * Resizes the table to the fewest buckets that give each entry at least two and
   * a half, but no fewer than the `buckets` option. The map grows and shrinks by
   * itself, so this is never needed.
   */
  rehash(): void {
    this.#table?.rehash();
  }

  /** A cursor before the first entry, in insertion order. */
  cursor(): MapCursor<K, V> {
    return this.#cursor().of(this);
  }

  /** A new array of the entries, which `JSON.stringify` writes. */
  toJSON(): [K, V][] {
    return [...this];
  }

  /** Drops every value, even if `onDispose` throws for some, and frees the storage. */
  clear(): void {
    this.dropAll({ clear: () => this.#discardTable() });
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
    return contentsOf([...this]);
  }

  #cursor(): HashCursor<K, V> {
    return new HashCursor(() => this.#table, (value) => this.drop(value));
  }

  #tableToSet(): Table<K, V> {
    this.#table?.updateSeed();
    return this.#table ??= new HashTable(
      new ValueKeys(this.#hash, sharedHasher()),
      this.#minBuckets,
    );
  }

  #discardTable(): void {
    this.#table?.discard();
    this.#table = undefined;
  }

  #entryOf(key: K): number {
    const input = hashInput(key, this.#hash);
    const table = this.#table;
    if (table === undefined) return -1;
    return this.#find(table, key, table.keys.hasher.any(input));
  }

  #find(table: Table<K, V>, key: K, hash: number): number {
    const { version } = table;
    const equals = this.#equals;
    for (let slot = hash; (slot = table.probe(hash, slot)) >= 0; slot++) {
      const entry = table.entryIn(slot);
      const other = table.keys.get(entry);
      if (other === key) return entry;
      const same = equals(other, key);
      if (version !== table.version) {
        throw changedError("look up a key", "the map");
      }
      if (same) return entry;
    }
    return -1;
  }

  #add(table: Table<K, V>, key: K, hash: number, value: V): void {
    this.willAdd();
    // As in `Map`, -0 is stored as 0.
    table.keys.set(table.prepare(), key === 0 ? 0 as K : key);
    table.add(hash, value);
  }
}
