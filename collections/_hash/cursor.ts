import { AbstractMapCursor } from "../_map_cursor.ts";
import type { Epoch, HashTable, KeyColumn } from "./table.ts";

/** Walks a hash map in insertion order, through any change to it. */
export class HashCursor<K, V> extends AbstractMapCursor<K, V> {
  readonly #tableOfMap: () => HashTable<KeyColumn<K>, V> | undefined;
  readonly #drop: (value: V) => void;
  #epoch: Epoch | undefined;
  /** The first entry not yet visited, and whether the one before is current. */
  #next = 0;
  #onEntry = false;

  /** A map has no table before its first entry, and another after `clear`. */
  constructor(
    tableOfMap: () => HashTable<KeyColumn<K>, V> | undefined,
    drop: (value: V) => void,
  ) {
    super();
    this.#tableOfMap = tableOfMap;
    this.#drop = drop;
  }

  currentKey(): K {
    return this.#tableOfMap()!.keys.get(this.#next - 1);
  }

  currentValue(): V {
    return this.#tableOfMap()!.values.get(this.#next - 1);
  }

  advance(): boolean {
    const table = this.#catchUp();
    if (table === undefined) return false;
    const end = table.used;
    let entry = Math.max(this.#next, table.first);
    while (entry < end && !table.isLive(entry)) entry++;
    this.#onEntry = entry < end;
    this.#next = Math.min(entry + 1, end);
    return this.#onEntry;
  }

  remove(): void {
    this.checkOnEntry();
    this.#drop(this.#tableOfMap()!.remove(this.#next - 1));
  }

  protected isOnEntry(): boolean {
    const table = this.#catchUp();
    return table !== undefined && this.#onEntry && table.isLive(this.#next - 1);
  }

  /** The map's table, after following the place through each renumbering. */
  #catchUp(): HashTable<KeyColumn<K>, V> | undefined {
    const table = this.#tableOfMap();
    if (table !== undefined && table.epoch !== this.#epoch) {
      this.#followTo(table.epoch);
    }
    return table;
  }

  #followTo(present: Epoch): void {
    let epoch = this.#epoch;
    for (; epoch?.next !== undefined; epoch = epoch.next) {
      const holes = epoch.holes!;
      const before = holes.findLastIndex((hole) => hole < this.#next);
      if (holes[before] === this.#next - 1) this.#onEntry = false;
      this.#next -= before + 1;
    }
    if (epoch !== present) {
      // This is another table, so all of its entries are new.
      this.#next = 0;
      this.#onEntry = false;
    }
    this.#epoch = present;
  }
}
