import { bytesOf } from "../internal/bytes_of.ts";
import {
  checkAllocator,
  checkBytes,
  checkInteger,
  wrongType,
} from "../internal/guards.ts";
import type { Allocator } from "../memory/allocator.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { AbstractHashMap } from "./_abstract_hash_map.ts";
import { forEachEntry } from "./_abstract_map.ts";
import { ByteKeys } from "./_byte_keys.ts";
import { PagedArray } from "./_paged_array.ts";
import type { ContainerOptions } from "./container.ts";
import type { MutableMap } from "./mutable_map.ts";

/** Options for a {@linkcode BytesMap}. */
export interface BytesMapOptions<V> extends ContainerOptions<V> {
  /** Where the keys are stored. With one, dispose of the map when done. */
  allocator?: Allocator;
  /** The fewest buckets to have, rounded up to a power of two: 16. */
  buckets?: number;
}

/**
 * A hash map from bytes to values, in insertion order, with a random seed. It
 * copies each key into packed storage, and looks a slice up without allocating.
 * The keys that it gives back are copies too. It has the members of
 * {@linkcode MutableMap}, `bucketCount` and `rehash()`.
 *
 * | Members | Time |
 * | --- | --- |
 * | `get`, `getSlice`, `has` | O(key length) expected |
 * | `set`, `setSlice`, `updateSlice`, `getOrInsert`, `delete`, `take` | The same, amortised |
 * | `rehash`, `clear`, a walk | O(n) |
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
export class BytesMap<V>
  extends AbstractHashMap<BytesLike, V, Uint8Array<ArrayBuffer>>
  implements MutableMap<BytesLike, V, Uint8Array<ArrayBuffer>> {
  readonly #keys: ByteKeys;

  /** Makes a map of `entries`. If that fails, nothing stays allocated. */
  constructor(
    entries?: Iterable<readonly [BytesLike, V]>,
    options: BytesMapOptions<V> = {},
  ) {
    checkAllocator(options?.allocator, "make a map");
    const keys = new ByteKeys(options?.allocator);
    super(keys, new PagedArray(), options);
    this.#keys = keys;
    try {
      if (entries !== undefined) {
        forEachEntry(entries, (key, value) => this.set(key, value));
      }
    } catch (error) {
      this.removeAll();
      throw error;
    }
  }

  /** Gives `key` a value, and drops the one it had. */
  set(key: BytesLike, value: V): this {
    const bytes = bytesOf(key, "use a key", "the key");
    return this.setSlice(bytes, 0, bytes.length, value);
  }

  /** The value of `key`, after giving it `value` if it had none. */
  getOrInsert(key: BytesLike, value: V): V {
    const bytes = bytesOf(key, "use a key", "the key");
    const entry = this.entryOf(bytes);
    if (entry >= 0) return this.table.values.get(entry);
    this.set(bytes, value);
    return value;
  }

  /** The value of the key that `bytes` holds from `start` to `end`. */
  getSlice(bytes: Uint8Array, start: number, end: number): V | undefined {
    const entry = this.#find(bytes, start, end);
    return entry < 0 ? undefined : this.table.values.get(entry);
  }

  /** As `set`, for the key that `bytes` holds from `start` to `end`. */
  setSlice(bytes: Uint8Array, start: number, end: number, value: V): this {
    const entry = this.#find(bytes, start, end);
    if (entry >= 0) this.overwrite(entry, value);
    else {
      this.willAdd();
      this.#keys.add(this.table.prepare(), bytes, start, end);
      this.table.add(this.#keys.hash, value);
    }
    return this;
  }

  /**
   * Sets the key from `start` to `end` to what `fn` makes of its value, or of
   * `undefined` if it has none, with one look-up. Returns the new value.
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
    const { table } = this;
    const { version } = table;
    const value = fn(entry < 0 ? undefined : table.values.get(entry));
    if (entry >= 0 && version === table.version) this.overwrite(entry, value);
    else this.setSlice(bytes, start, end, value);
    return value;
  }

  /** @ignore */
  protected entryOf(key: BytesLike): number {
    const bytes = bytesOf(key, "use a key", "the key");
    return this.#keys.find(this.table.slots, bytes, 0, bytes.length);
  }

  /** @ignore */
  protected keyAt(entry: number): Uint8Array<ArrayBuffer> {
    return this.#keys.copyOf(entry);
  }

  #find(bytes: Uint8Array, start: number, end: number): number {
    if (
      !(bytes instanceof Uint8Array && typeof start === "number" &&
        typeof end === "number" && (start | 0) === start && (end | 0) === end &&
        start >= 0 && start < end && end <= bytes.byteLength)
    ) checkSlice(bytes, start, end);
    return this.#keys.find(this.table.slots, bytes, start, end);
  }
}

function checkSlice(bytes: Uint8Array, start: number, end: number): void {
  checkBytes(bytes, "use a key", "bytes");
  checkInteger(start, 0, bytes.length, "use a key", "start");
  checkInteger(end, start, bytes.length, "use a key", "end");
}
