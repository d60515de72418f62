// A slot of the index is 0 if it is empty. Otherwise its low bits, as many as
// number the slots, hold an entry's number plus 1, and the bits above them are
// those of the entry's hash. So most mismatches show without reading the entry.

import { checkInteger } from "../../internal/guards.ts";
import { u32 } from "../../bits/words.ts";
import { changedError, nextVersion } from "../_container.ts";
import type { Hasher } from "./hasher.ts";
import { PagedArray } from "./paged_array.ts";
import { sharedHasher } from "./seed.ts";
import { slabWords } from "../_slab.ts";

/** The hash of a removed entry. Real hashes have 31 bits. */
const HOLE = -1;
const DEFAULT_BUCKETS = 16;
const MAX_BUCKETS = 0x1000_0000;

/**
 * Below this many buckets a table grows fourfold, since making its arrays costs
 * more than filling them. Doubling takes 1.7 times as long for maps of 100 keys.
 */
const SMALL_TABLE = 256;

/** The column of keys, which each map keeps in its own way. */
export interface KeyColumn<K> {
  /** The hasher that made the table's hashes. */
  hasher: Hasher;
  get(entry: number): K;
  /** The hash that `hasher` gives the key of `entry`. */
  hashOf(entry: number, hasher: Hasher): number;
  /** Gives the key of entry `from` to the earlier entry `to`. */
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
  /** The holes that the compaction closed, in order. */
  holes: number[] | undefined;
}

/** The fewest buckets for a map with this `buckets` option, which is checked. */
export function minBucketsOf(buckets: number | undefined): number {
  if (buckets === undefined) return DEFAULT_BUCKETS;
  checkInteger(buckets, 1, MAX_BUCKETS, "make a map", "buckets");
  return u32.ceilPow2(Math.max(buckets, 4));
}

/** Finds entries by hash. Its column of keys compares them. */
export class HashTable<Keys extends KeyColumn<unknown>, V> {
  readonly keys: Keys;
  readonly values = new PagedArray<V>();
  /** The number of live entries. */
  size = 0;
  /** The number of entries, holes included. */
  used = 0;
  /** No entry before this one is live. */
  first = 0;
  /** Differs after entries are added, removed or moved. */
  version = 0;
  /** Unset until a cursor asks for it. */
  #epoch: Epoch | undefined;
  #slots: Int32Array;
  /** The number of slots, less 1. */
  #mask = 0;
  /** The hash of each entry. There is room for three entries to four slots. */
  #hashes: Int32Array;
  readonly #minBuckets: number;

  constructor(keys: Keys, minBuckets: number = DEFAULT_BUCKETS) {
    this.keys = keys;
    this.#minBuckets = minBuckets;
    this.#slots = slabWords(minBuckets);
    this.#mask = minBuckets - 1;
    this.#hashes = slabWords(3 * (minBuckets >> 2));
  }

  get epoch(): Epoch {
    return this.#epoch ??= { next: undefined, holes: undefined };
  }

  get bucketCount(): number {
    return this.#slots.length;
  }

  isLive(entry: number): boolean {
    return this.#hashes[entry] !== HOLE;
  }

  /**
   * The next slot whose entry may have `hash`, or -1. A look-up starts `from` the
   * hash itself, and goes on from the slot after each false positive.
   */
  probe(hash: number, from: number): number {
    const slots = this.#slots;
    const mask = this.#mask;
    for (let at = from & mask; slots[at] !== 0; at = at + 1 & mask) {
      if ((slots[at] ^ hash) <= mask) return at;
    }
    return -1;
  }

  /** The entry in a slot that is not empty. */
  entryIn(slot: number): number {
    return (this.#slots[slot] & this.#mask) - 1;
  }

  /** Makes sure that `add` needs no rebuild, and returns the entry it will use. */
  prepare(): number {
    const capacity = this.#hashes.length;
    if (this.used === capacity) {
      const crowded = 4 * this.size >= 3 * capacity;
      const growth = this.bucketCount < SMALL_TABLE ? 4 : 2;
      this.#rebuild((crowded ? growth : 1) * this.bucketCount);
    }
    return this.used;
  }

  /** Adds an entry, after `prepare`. */
  add(hash: number, value: V): void {
    const entry = this.used++;
    this.values.set(entry, value);
    this.#hashes[entry] = hash;
    fillSlot(this.#slots, hash, entry);
    this.size++;
    this.version = nextVersion(this.version);
  }

  /** Removes an entry, and returns its value. Other entries may be renumbered. */
  remove(entry: number): V {
    const value = this.values.get(entry);
    this.#emptySlotOf(entry);
    this.#hashes[entry] = HOLE;
    this.values.erase(entry);
    this.keys.erase(entry);
    this.size--;
    this.version = nextVersion(this.version);
    while (this.first < this.used && !this.isLive(this.first)) this.first++;
    const buckets = this.bucketCount;
    if (16 * this.size < buckets && buckets > this.#minBuckets) this.rehash();
    return value;
  }

  /** Resizes to the fewest buckets that give each entry two and a half. */
  rehash(): void {
    this.#rebuild(
      u32.ceilPow2(Math.max(Math.ceil(2.5 * this.size), this.#minBuckets)),
    );
  }

  /** Moves to the random seed, if the table was made before the host gave one. */
  updateSeed(): void {
    const hasher = sharedHasher();
    if (hasher !== this.keys.hasher) this.#hashAgain(hasher);
  }

  /** Frees the keys. The table is not used afterwards. */
  discard(): void {
    this.version = nextVersion(this.version);
    this.keys.truncate(0);
  }

  #hashAgain(hasher: Hasher): void {
    const { version } = this;
    const hashes = this.#hashes.slice();
    for (let entry = 0; entry < this.used; entry++) {
      if (this.isLive(entry)) hashes[entry] = this.keys.hashOf(entry, hasher);
      // A user's hash function may have run.
      if (version !== this.version) throw changedError("hash a key", "the map");
    }
    this.#hashes = hashes;
    this.keys.hasher = hasher;
    this.#rebuild(this.bucketCount);
  }

  /** Deletes by backward shift: the slots that probed past this one move back. */
  #emptySlotOf(entry: number): void {
    const slots = this.#slots;
    const hashes = this.#hashes;
    const mask = this.#mask;
    let gap = hashes[entry] & mask;
    while (this.entryIn(gap) !== entry) gap = gap + 1 & mask;
    for (let at = gap + 1 & mask; slots[at] !== 0; at = at + 1 & mask) {
      const probeLength = at - hashes[this.entryIn(at)] & mask;
      if (probeLength < (at - gap & mask)) continue;
      slots[gap] = slots[at];
      gap = at;
    }
    slots[gap] = 0;
  }

  #rebuild(buckets: number): void {
    const slots = slabWords(buckets);
    const hashes = slabWords(3 * (buckets >> 2));
    if (this.size < this.used) this.#compact();
    const old = this.#hashes;
    for (let entry = 0; entry < this.size; entry++) {
      fillSlot(slots, hashes[entry] = old[entry], entry);
    }
    this.#slots = slots;
    this.#mask = buckets - 1;
    this.#hashes = hashes;
    this.values.truncate(this.size);
    this.first = 0;
    this.version = nextVersion(this.version);
    this.keys.truncate(this.size);
  }

  /** Closes the holes in the columns. */
  #compact(): void {
    const hashes = this.#hashes;
    const holes = [];
    for (let entry = 0; entry < this.used; entry++) {
      if (!this.isLive(entry)) holes.push(entry);
      else if (holes.length > 0) {
        const to = entry - holes.length;
        hashes[to] = hashes[entry];
        this.values.move(entry, to);
        this.keys.move(entry, to);
      }
    }
    this.used = this.size;
    const ended = this.#epoch;
    if (ended === undefined) return;
    this.#epoch = undefined;
    ended.holes = holes;
    ended.next = this.epoch;
  }
}

/** Puts `entry` in the first empty slot from where its hash points. */
function fillSlot(slots: Int32Array, hash: number, entry: number): void {
  const mask = slots.length - 1;
  let at = hash & mask;
  while (slots[at] !== 0) at = at + 1 & mask;
  slots[at] = hash & ~mask | entry + 1;
}
