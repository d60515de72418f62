import { AbstractMapCursor, noItemError } from "../_cursor.ts";
import type { Epoch, HashTable } from "./table.ts";

/** Walks a hash table in insertion order, through any change to it. */
export class TableCursor<K, V> extends AbstractMapCursor<K, V> {
  readonly #table: HashTable<V>;
  readonly #keyAt: (entry: number) => K;
  readonly #drop: (value: V) => void;
  #epoch: Epoch;
  /** The first entry not yet visited, and whether the one before is current. */
  #next = 0;
  #onEntry = false;

  constructor(
    table: HashTable<V>,
    keyAt: (entry: number) => K,
    drop: (value: V) => void,
  ) {
    super();
    this.#table = table;
    this.#keyAt = keyAt;
    this.#drop = drop;
    this.#epoch = table.epoch;
  }

  get key(): K {
    return this.#keyAt(this.#current());
  }

  get value(): V {
    return this.#table.values.get(this.#current());
  }

  advance(): boolean {
    this.#catchUp();
    const table = this.#table;
    const end = table.used;
    let entry = Math.max(this.#next, table.first);
    while (entry < end && !table.isLive(entry)) entry++;
    this.#onEntry = entry < end;
    this.#next = Math.min(entry + 1, end);
    return this.#onEntry;
  }

  remove(): void {
    this.#drop(this.#table.remove(this.#current()));
  }

  protected isOnEntry(): boolean {
    this.#catchUp();
    return this.#onEntry && this.#table.isLive(this.#next - 1);
  }

  #current(): number {
    if (!this.isOnEntry()) throw noItemError();
    return this.#next - 1;
  }

  /** Follows the place through each renumbering since the last call. */
  #catchUp(): void {
    for (; this.#epoch.next !== undefined; this.#epoch = this.#epoch.next) {
      const { holes } = this.#epoch;
      const before = holes?.findLastIndex((hole) => hole < this.#next) ?? -1;
      if (holes === undefined || holes[before] === this.#next - 1) {
        this.#onEntry = false;
      }
      this.#next = holes === undefined ? 0 : this.#next - before - 1;
    }
  }
}
