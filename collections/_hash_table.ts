// The table under both hash maps. Entries lie in insertion order in parallel
// columns, and an index of slots, probed linearly, leads from hashes to entries.
// A slot holds an entry's number plus 1 in its low bits and the rest of the hash
// above them, so most mismatches are seen without touching the entry. Beside each
// slot is a tag: one byte of its hash, or 0 if it is empty. Tags stay in the cache
// when slots outgrow it, and are all that adding a new key has to read.

import { checkInteger } from "../internal/guards.ts";
import { u32 } from "../bits/words.ts";
import { nextVersion } from "./_container.ts";
import type { PagedArray } from "./_paged_array.ts";
import { leaveIndex, takeIndex } from "./_table_index.ts";

/** The hash of a removed entry. Real hashes have 31 bits. */
const HOLE = -1;
const MAX_BUCKETS = 0x1000_0000;

/** The column of keys, which each map keeps in its own way. */
export interface KeyColumn {
  move(from: number, to: number): void;
  /** Called once an entry is removed. */
  erase(entry: number): void;
  /** Keeps only the first `used` entries. */
  truncate(used: number): void;
}

/**
 * The time between two compactions. A cursor keeps the epoch it last saw, and
 * learns from it how its place has moved. The table keeps only the present one.
 */
export interface Epoch {
  next: Epoch | undefined;
  /** The entries that the compaction closed up, in order; all of them if unset. */
  holes: number[] | undefined;
}

/** Finds entries by hash. The map that owns it compares the keys. */
export class HashTable<V> {
  slots: Int32Array;
  #tags: Uint8Array;
  hashes: Int32Array;
  readonly values: PagedArray<V>;
  /** The number of live entries, and of entries with holes included. */
  size = 0;
  used = 0;
  /** No entry before this one is live. */
  first = 0;
  /** Differs after entries are added, removed or moved. */
  version = 0;
  epoch: Epoch = { next: undefined, holes: undefined };
  readonly #keys: KeyColumn;
  readonly #leastBuckets: number;

  constructor(keys: KeyColumn, values: PagedArray<V>, buckets = 16) {
    checkInteger(buckets, 1, MAX_BUCKETS, "make a map", "buckets");
    this.#keys = keys;
    this.values = values;
    this.#leastBuckets = u32.ceilPow2(Math.max(buckets, 4));
    const { slots, tags, hashes } = takeIndex(this.#leastBuckets);
    this.slots = slots;
    this.#tags = tags;
    this.hashes = hashes;
  }

  isLive(entry: number): boolean {
    return this.hashes[entry] !== HOLE;
  }

  /** False if no entry has `hash`. True is seldom wrong. */
  mayHold(hash: number): boolean {
    const tags = this.#tags;
    const mask = tags.length - 1;
    for (let at = hash & mask; tags[at] !== 0; at = at + 1 & mask) {
      if (tags[at] === tagOf(hash)) return true;
    }
    return false;
  }

  /** Makes sure that `add` needs no memory, and returns the entry it will use. */
  prepare(): number {
    if (this.used === this.hashes.length) {
      const crowded = 4 * this.size >= 3 * this.hashes.length;
      this.#rebuild(crowded ? 2 * this.slots.length : this.slots.length);
    }
    return this.used;
  }

  /** Adds an entry, after `prepare`. */
  add(hash: number, value: V): void {
    const entry = this.used++;
    this.values.set(entry, value);
    this.hashes[entry] = hash;
    place(this.slots, this.#tags, hash, entry);
    this.size++;
    this.version = nextVersion(this.version);
  }

  /** Removes an entry, and returns its value. Other entries may move. */
  remove(entry: number): V {
    const value = this.values.get(entry);
    this.#vacate(entry);
    this.hashes[entry] = HOLE;
    this.values.erase(entry);
    this.#keys.erase(entry);
    this.size--;
    this.version = nextVersion(this.version);
    while (this.first < this.used && !this.isLive(this.first)) {
      this.first++;
    }
    if (
      16 * this.size < this.slots.length &&
      this.slots.length > this.#leastBuckets
    ) this.rehash();
    return value;
  }

  /** Resizes to the fewest buckets that give each entry two and a half. */
  rehash(): void {
    this.#rebuild(
      u32.ceilPow2(Math.max(Math.ceil(2.5 * this.size), this.#leastBuckets)),
    );
  }

  clear(): void {
    this.size = this.used = 0;
    this.#endEpoch(undefined);
    this.#rebuild(this.#leastBuckets);
  }

  /** Empties an entry's slot, and moves back the slots that probed past it. */
  #vacate(entry: number): void {
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    let gap = hashes[entry] & mask;
    while ((slots[gap] & mask) !== entry + 1) gap = gap + 1 & mask;
    for (let at = gap + 1 & mask; slots[at] !== 0; at = at + 1 & mask) {
      const home = hashes[(slots[at] & mask) - 1];
      if ((at - home & mask) < (at - gap & mask)) continue;
      slots[gap] = slots[at];
      this.#tags[gap] = tagOf(home);
      gap = at;
    }
    slots[gap] = this.#tags[gap] = 0;
  }

  #rebuild(buckets: number): void {
    const { slots, tags, hashes } = takeIndex(buckets);
    if (this.size < this.used) this.#compact();
    const old = this.hashes;
    for (let entry = 0; entry < this.size; entry++) {
      place(slots, tags, hashes[entry] = old[entry], entry);
    }
    leaveIndex({ slots: this.slots, tags: this.#tags, hashes: old });
    this.slots = slots;
    this.#tags = tags;
    this.hashes = hashes;
    this.values.truncate(this.size);
    this.first = 0;
    this.version = nextVersion(this.version);
    this.#keys.truncate(this.size);
  }

  #compact(): void {
    const { hashes, values } = this;
    const holes = [];
    for (let entry = 0; entry < this.used; entry++) {
      if (!this.isLive(entry)) holes.push(entry);
      else if (holes.length > 0) {
        const to = entry - holes.length;
        hashes[to] = hashes[entry];
        values.move(entry, to);
        this.#keys.move(entry, to);
      }
    }
    this.used = this.size;
    this.#endEpoch(holes);
  }

  #endEpoch(holes: number[] | undefined): void {
    this.epoch.holes = holes;
    this.epoch = this.epoch.next = { next: undefined, holes: undefined };
  }
}

function tagOf(hash: number): number {
  return hash >>> 24 | 0x80;
}

function place(
  slots: Int32Array,
  tags: Uint8Array,
  hash: number,
  entry: number,
): void {
  const mask = slots.length - 1;
  let at = hash & mask;
  while (tags[at] !== 0) at = at + 1 & mask;
  tags[at] = tagOf(hash);
  slots[at] = hash & ~mask | entry + 1;
}
