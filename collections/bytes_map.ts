/**
 * A hash map whose keys are byte strings, compared by content.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { CONTENTS } from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import { Anchor, recordBufferOf } from "../internal/growing_memory.ts";
import {
  checkAllocator,
  checkBytes,
  checkInteger,
  wrongType,
} from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import { tagClass } from "../internal/tag_class.ts";
import { decodeUtf8 } from "../internal/utf8.ts";
import type { Allocator } from "../memory/allocator.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { equals } from "../strings/equals.ts";
import { AbstractMap, addEntries, forEachEntry } from "./_abstract_map.ts";
import {
  ByteKeys,
  contentsOf,
  HashCursor,
  HashTable,
  minBucketsOf,
  sharedHasher,
} from "./_hash/mod.ts";
import {
  CursorIterator,
  readEntry,
  readKey,
  readValue,
} from "./_map_cursor.ts";
import type { ContainerIterator, ContainerOptions } from "./container.ts";
import type { MapCursor, MutableMap } from "./mutable_map.ts";

/** Options for a {@linkcode BytesMap}. */
export interface BytesMapOptions<V> extends ContainerOptions<V> {
  /** Where the keys are stored. A map that has one must be disposed of. */
  allocator?: Allocator;
  /** The fewest buckets to have, rounded up to a power of two. The default is 16. */
  buckets?: number;
}

/**
 * A hash map from bytes to values, in insertion order, with a random seed. It
 * copies each key into packed storage, and looks a slice up without allocating.
 * The keys that it gives back are copies too. A string stands for its UTF-8,
 * which each call encodes anew. It gets its seed as a {@linkcode HashMap} does.
 *
 * | Members | Time |
 * | --- | --- |
 * | `get`, `getSlice`, `has` | O(key length) expected |
 * | `set`, `setSlice`, `updateSlice`, `getOrInsert`, `delete`, `take` | The same, amortised |
 * | `rehash`, `clear`, a walk | O(n + the bytes of the keys) |
 *
 * Small maps share blocks of 6 KiB, so one that outlives the maps made around it
 * may keep a whole block alive.
 *
 * @example
 * ```ts
 * import { BytesMap } from "@plinth/core/collections";
 * import { toBytes } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const counts = new BytesMap<number>();
 * const line = toBytes("to be or not to be");
 * counts.updateSlice(line, 0, 2, (n = 0) => n + 1);
 * counts.updateSlice(line, 13, 15, (n = 0) => n + 1);
 * assertEquals(counts.get("to"), 2);
 * ```
 */
export class BytesMap<V> extends AbstractMap<Uint8Array<ArrayBuffer>, V>
  implements MutableMap<BytesLike, V, Uint8Array<ArrayBuffer>> {
  static {
    tagClass(this, "BytesMap");
  }

  /** Unset until a key is set, and after `clear`. */
  #table: HashTable<ByteKeys, V> | undefined;
  readonly #minBuckets: number;
  readonly #allocator: Allocator | undefined;

  /** Makes a map of `entries`. If that fails, nothing stays allocated. */
  constructor(
    entries?: Iterable<readonly [BytesLike, V]>,
    options: BytesMapOptions<V> = {},
  ) {
    super(options);
    const { allocator, buckets } = options;
    checkAllocator(allocator, "make a map");
    recordBufferOf(this.#allocator = allocator);
    this.#minBuckets = minBucketsOf(buckets);
    try {
      if (entries !== undefined) {
        addEntries(entries, (key, value) => this.set(key, value));
      }
    } catch (error) {
      this.#discardTable();
      throw error;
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
  get(key: BytesLike): V | undefined {
    const entry = this.#entryOf(key);
    return entry < 0 ? undefined : this.#table!.values.get(entry);
  }

  /** Whether `key` is there. */
  has(key: BytesLike): boolean {
    return this.#entryOf(key) >= 0;
  }

  /** Gives `key` a value, and drops the one it had. */
  set(key: BytesLike, value: V): this {
    // An allocator, or a subclass's method, would run while the bytes are borrowed.
    const bytes = this.#allocator === undefined && this.constructor === BytesMap
      ? borrowBytes(key, "use a key", "the key")
      : bytesOf(key, "use a key", "the key");
    return this.setSlice(bytes, 0, bytes.length, value);
  }

  /** The value of `key`, after giving it `value` if it had none. */
  getOrInsert(key: BytesLike, value: V): V {
    const entry = this.#entryOf(key);
    if (entry >= 0) return this.#table!.values.get(entry);
    this.set(key, value);
    return value;
  }

  /** The value of the key that `bytes` holds from `start` to `end`. */
  getSlice(bytes: Uint8Array, start: number, end: number): V | undefined {
    const entry = this.#find(bytes, start, end);
    return entry < 0 ? undefined : this.#table!.values.get(entry);
  }

  /** As `set`, for the key that `bytes` holds from `start` to `end`. */
  setSlice(bytes: Uint8Array, start: number, end: number, value: V): this {
    checkSlice(bytes, start, end);
    const table = this.#tableToSet();
    const entry = table.keys.find(table, bytes, start, end);
    if (entry >= 0) this.#overwrite(entry, value);
    else {
      this.willAdd();
      table.keys.add(table.prepare(), bytes, start, end);
      table.add(table.keys.missedHash, value);
    }
    return this;
  }

  /**
   * Sets the key from `start` to `end` to what `fn` makes of its value, or of
   * `undefined` if it has none, and returns the new value. A key that is there
   * takes one look-up. A new key takes a second, once `fn` has returned, and so
   * does any key if `fn` adds or removes entries.
   */
  updateSlice(
    bytes: Uint8Array,
    start: number,
    end: number,
    fn: (value: V | undefined) => V,
  ): V {
    if (typeof fn !== "function") {
      throw wrongType("update a key", "the callback", "a function", fn);
    }
    const entry = this.#find(bytes, start, end);
    if (entry < 0) return this.#addComputed(bytes, start, end, fn);
    const table = this.#table!;
    const { version } = table;
    const value = fn(table.values.get(entry));
    if (version === table.version) this.#overwrite(entry, value);
    else this.setSlice(bytes, start, end, value);
    return value;
  }

  /** Removes `key` and drops its value. Tells whether it was there. */
  delete(key: BytesLike): boolean {
    const entry = this.#entryOf(key);
    if (entry >= 0) this.drop(this.#table!.remove(entry));
    return entry >= 0;
  }

  /** Removes `key` and hands its value back, or gives `undefined`. */
  take(key: BytesLike): V | undefined {
    const entry = this.#entryOf(key);
    return entry < 0 ? undefined : this.#table!.remove(entry);
  }

  /**
   * Resizes the table to the fewest buckets that give each entry at least two and
   * a half, but no fewer than the `buckets` option, and frees the storage of
   * removed keys. Only a map with an allocator needs this, since it asks for no
   * memory while deleting. The others shrink by themselves.
   */
  rehash(): void {
    this.#table?.rehash();
    this.#table?.keys.shrink(this.size);
  }

  /** A cursor before the first entry, in insertion order. */
  cursor(): MapCursor<Uint8Array<ArrayBuffer>, V> {
    return this.#cursor().of(this);
  }

  /**
   * A new array of the entries, which `JSON.stringify` writes. A key is its text,
   * or an array of its bytes if they are not valid UTF-8.
   */
  toJSON(): [string | number[], V][] {
    return Array.from(this, ([key, value]) => [plainKey(key), value]);
  }

  /** Drops every value, even if `onDispose` throws for some, and frees the storage. */
  clear(): void {
    this.dropAll({ clear: () => this.#discardTable() });
  }

  /** Yields a copy of each key. */
  keys(): ContainerIterator<Uint8Array<ArrayBuffer>> {
    return new CursorIterator(this.#cursor(), readKey);
  }

  /** Yields the values. */
  values(): ContainerIterator<V> {
    return new CursorIterator(this.#cursor(), readValue);
  }

  /** Yields each entry as `[key, value]`. */
  entries(): ContainerIterator<[Uint8Array<ArrayBuffer>, V]> {
    return new CursorIterator(this.#cursor(), readEntry);
  }

  /** Calls `fn` for each entry, with `thisArg` as its `this`. */
  forEach(
    fn: (value: V, key: Uint8Array<ArrayBuffer>, map: this) => void,
    thisArg?: unknown,
  ): void {
    forEachEntry(this, this.#cursor(), fn, thisArg);
  }

  /** Yields each entry as `[key, value]`. */
  [Symbol.iterator](): ContainerIterator<[Uint8Array<ArrayBuffer>, V]> {
    return this.entries();
  }

  /** Clears the map. Adding to it afterwards throws. */
  [DISPOSE](): void {
    this.markDisposed();
    this.clear();
  }

  /** @ignore */
  [CONTENTS](): unknown {
    return contentsOf(
      Array.from(
        this,
        ([key, value]) => [JSON.stringify(plainKey(key)), value],
      ),
    );
  }

  #cursor(): HashCursor<Uint8Array<ArrayBuffer>, V> {
    return new HashCursor(() => this.#table, (value) => this.drop(value));
  }

  #tableToSet(): HashTable<ByteKeys, V> {
    this.#table?.updateSeed();
    return this.#table ??= new HashTable(
      new ByteKeys(this.#allocator, sharedHasher()),
      this.#minBuckets,
    );
  }

  #discardTable(): void {
    const table = this.#table;
    this.#table = undefined;
    table?.discard();
  }

  #addComputed(
    bytes: Uint8Array,
    start: number,
    end: number,
    fn: (value: undefined) => V,
  ): V {
    // `fn` may allocate, and so grow a WebAssembly memory that holds the key.
    const source = new Anchor(bytes);
    const value = fn(undefined);
    this.setSlice(source.bytes, start, end, value);
    return value;
  }

  #overwrite(entry: number, value: V): void {
    this.dropReplaced(this.#table!.values.exchange(entry, value), value);
  }

  #entryOf(key: BytesLike): number {
    const bytes = borrowBytes(key, "use a key", "the key");
    const table = this.#table;
    return table?.keys.find(table, bytes, 0, bytes.length) ?? -1;
  }

  #find(bytes: Uint8Array, start: number, end: number): number {
    checkSlice(bytes, start, end);
    const table = this.#table;
    return table?.keys.find(table, bytes, start, end) ?? -1;
  }
}

/** A key as text, unless decoding would lose some of its bytes. */
function plainKey(key: Uint8Array): string | number[] {
  const text = decodeUtf8(key, 0, key.length);
  return equals(text, key) ? text : [...key];
}

function checkSlice(bytes: Uint8Array, start: number, end: number): void {
  if (
    !(bytes instanceof Uint8Array && typeof start === "number" &&
      typeof end === "number" && (start | 0) === start && (end | 0) === end &&
      start >= 0 && start < end && bytes[end - 1] !== undefined)
  ) checkUnusualSlice(bytes, start, end);
}

function checkUnusualSlice(
  bytes: Uint8Array,
  start: number,
  end: number,
): void {
  checkBytes(bytes, "use a key", "bytes");
  checkInteger(start, 0, bytes.length, "use a key", "start");
  checkInteger(end, start, bytes.length, "use a key", "end");
}
