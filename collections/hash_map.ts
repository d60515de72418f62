import { holdsBytes } from "../internal/bytes_of.ts";
import { checkType } from "../internal/guards.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { equals } from "../strings/equals.ts";
import { AbstractHashMap } from "./_abstract_hash_map.ts";
import { forEachEntry } from "./_abstract_map.ts";
import { changedError, sameValueZero } from "./_container.ts";
import { Hasher } from "./_hasher.ts";
import { PagedArray, pairPlace } from "./_paged_array.ts";
import type { ContainerOptions } from "./container.ts";
import type { MutableMap } from "./mutable_map.ts";

/** Options for a {@linkcode HashMap}. */
export interface HashMapOptions<K, V> extends ContainerOptions<V> {
  /** A number that is the same for equal keys. The map mixes it with its seed. */
  hash?: (key: K) => number;
  /** Whether two keys are the same key. It needs `hash`. */
  equals?: (a: K, b: K) => boolean;
  /** The fewest buckets to have, rounded up to a power of two: 16. */
  buckets?: number;
}

function sameKey(a: unknown, b: unknown): boolean {
  return sameValueZero(a, b) ||
    (holdsBytes(a) && holdsBytes(b) && equals(a as BytesLike, b as BytesLike));
}

/**
 * A hash map in insertion order, with a random seed and keys of any kind. By
 * default keys are as in `Map`, except that bytes are keys by their content. Keys
 * are not copied, so one must not change while it is in the map. It has the
 * members of {@linkcode MutableMap}, `bucketCount` and `rehash()`.
 *
 * | Members | Time |
 * | --- | --- |
 * | `get`, `has` | O(1) expected, plus hashing the key |
 * | `set`, `getOrInsert`, `delete`, `take` | The same, amortised |
 * | `rehash`, `clear`, a walk | O(n) |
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
export class HashMap<K, V> extends AbstractHashMap<K, V, K>
  implements MutableMap<K, V> {
  readonly #keys: PagedArray<K>;
  readonly #hasher = new Hasher();
  readonly #hash: ((key: K) => number) | undefined;
  readonly #equals: (a: K, b: K) => boolean;

  /** Makes a map of `entries`. */
  constructor(
    entries?: Iterable<readonly [K, V]>,
    options: HashMapOptions<K, V> = {},
  ) {
    const [keys, values] = PagedArray.pair<K, V>();
    super(keys, values, options);
    const { hash, equals = sameKey } = options;
    if (hash !== undefined || equals !== sameKey) {
      checkType(hash, "function", "make a map", "hash");
    }
    checkType(equals, "function", "make a map", "equals");
    this.#keys = keys;
    this.#hash = hash;
    this.#equals = equals;
    if (entries !== undefined) {
      forEachEntry(entries, (key, value) => this.set(key, value));
    }
  }

  /** The value of `key`, or `undefined`. */
  override get(key: K): V | undefined {
    // Integers and strings need no `equals`. Their loop is so short that the
    // processor starts the next lookup while this one waits for memory.
    const isPlain = typeof key === "number"
      ? (key | 0) === key
      : typeof key === "string";
    if (!isPlain || this.#hash !== undefined) return super.get(key);
    const hash = this.#hasher.any(key);
    const { slots } = this.table;
    const mask = slots.length - 1;
    for (
      let at = hash & mask, slot;
      (slot = slots[at]) !== 0;
      at = at + 1 & mask
    ) {
      if ((slot ^ hash) > mask) continue;
      const page = this.#keys.pairPage((slot & mask) - 1);
      const place = pairPlace((slot & mask) - 1);
      if (page[place] === key) return page[place | 1] as V;
    }
    return undefined;
  }

  /** Gives `key` a value, and drops the one it had. */
  set(key: K, value: V): this {
    const hash = this.#hashOf(key);
    const entry = this.table.mayHold(hash) ? this.#find(key, hash) : -1;
    if (entry < 0) this.#add(key, hash, value);
    else this.overwrite(entry, value);
    return this;
  }

  /** The value of `key`, after giving it `value` if it had none. */
  getOrInsert(key: K, value: V): V {
    const hash = this.#hashOf(key);
    const entry = this.#find(key, hash);
    if (entry >= 0) return this.table.values.get(entry);
    this.#add(key, hash, value);
    return value;
  }

  /** @ignore */
  protected entryOf(key: K): number {
    return this.#find(key, this.#hashOf(key));
  }

  /** @ignore */
  protected keyAt(entry: number): K {
    return this.#keys.get(entry);
  }

  #hashOf(key: K): number {
    const hash = this.#hash;
    if (hash === undefined) return this.#hasher.any(key);
    const value = hash(key);
    checkType(value, "number", "hash a key", "the result of hash");
    return this.#hasher.number(value >>> 0 === value ? value | 0 : value);
  }

  #find(key: K, hash: number): number {
    const { slots, version } = this.table;
    const equals = this.#equals;
    const mask = slots.length - 1;
    for (
      let at = hash & mask, slot;
      (slot = slots[at]) !== 0;
      at = at + 1 & mask
    ) {
      if ((slot ^ hash) > mask) continue;
      const entry = (slot & mask) - 1;
      const other = this.#keys.get(entry);
      if (other === key) return entry;
      const same = equals(other, key);
      if (version !== this.table.version) {
        throw changedError("look up a key", "the map");
      }
      if (same) return entry;
    }
    return -1;
  }

  #add(key: K, hash: number, value: V): void {
    this.willAdd();
    this.#keys.set(this.table.prepare(), key === 0 ? 0 as K : key);
    this.table.add(hash, value);
  }
}
