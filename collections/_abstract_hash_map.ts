import { AbstractMap } from "./_abstract_map.ts";
import { HashTable, type KeyColumn } from "./_hash_table.ts";
import type { PagedArray } from "./_paged_array.ts";
import { TableCursor } from "./_table_cursor.ts";
import type { ContainerOptions } from "./container.ts";
import type { MapCursor } from "./mutable_map.ts";

/**
 * The members that the two hash maps share.
 *
 * @internal
 */
export abstract class AbstractHashMap<K, V, Stored extends K>
  extends AbstractMap<Stored, V> {
  /** @ignore */
  protected readonly table: HashTable<V>;

  constructor(
    keys: KeyColumn,
    values: PagedArray<V>,
    options: ContainerOptions<V> & { buckets?: number },
  ) {
    super(options);
    this.table = new HashTable(keys, values, options.buckets);
  }

  /** @ignore */
  protected abstract entryOf(key: K): number;
  /** @ignore */
  protected abstract keyAt(entry: number): Stored;

  /** The number of entries. */
  get size(): number {
    return this.table.size;
  }

  /** The number of buckets: a power of two, of which at most ¾ are in use. */
  get bucketCount(): number {
    return this.table.slots.length;
  }

  /** The value of `key`, or `undefined`. */
  get(key: K): V | undefined {
    const entry = this.entryOf(key);
    return entry < 0 ? undefined : this.table.values.get(entry);
  }

  /** Whether `key` is there. */
  has(key: K): boolean {
    return this.entryOf(key) >= 0;
  }

  /** Removes `key` and drops its value. Tells whether it was there. */
  delete(key: K): boolean {
    const entry = this.entryOf(key);
    if (entry >= 0) this.drop(this.table.remove(entry));
    return entry >= 0;
  }

  /** Removes `key` and hands its value back, or gives `undefined`. */
  take(key: K): V | undefined {
    const entry = this.entryOf(key);
    return entry < 0 ? undefined : this.table.remove(entry);
  }

  /**
   * Resizes the table to the fewest buckets that give each entry at least two
   * and a half. The map grows and shrinks by itself, so this is never needed.
   */
  rehash(): void {
    this.table.rehash();
  }

  /** A cursor before the first entry, in insertion order. */
  cursor(): MapCursor<Stored, V> {
    return new TableCursor(
      this.table,
      (entry) => this.keyAt(entry),
      (value) => this.drop(value),
    );
  }

  /** @ignore */
  protected removeAll(): void {
    this.table.clear();
  }

  /** @ignore */
  protected overwrite(entry: number, value: V): void {
    this.dropReplaced(this.table.values.exchange(entry, value), value);
  }
}
