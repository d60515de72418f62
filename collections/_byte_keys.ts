// The keys of a `BytesMap`. Each entry has a record of four 32-bit words:
//
//   a key of up to 12 bytes   its length, and its first, middle and last 4 bytes
//   a longer key              its length, its page, and its offset there
//
// A short key is so hashed and compared with no loop, whose end could not be
// predicted, and with no second place in memory to visit.

import { Anchor } from "../internal/anchor.ts";
import { copyBytes } from "../internal/copy_bytes.ts";
import { dataViewOf } from "../internal/data_view_of.ts";
import { checkInteger } from "../internal/guards.ts";
import { OwnedBlock } from "../internal/owned_block.ts";
import type { Allocator } from "../memory/allocator.ts";
import type { KeyColumn } from "./_hash_table.ts";
import { Hasher } from "./_hasher.ts";
import { KeyPages, MAX_PAGE } from "./_key_pages.ts";

const RECORD = 16;
const INLINE = 12;
const REMOVED = -1;

function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 |
    bytes[at + 3] << 24;
}

/** Stores keys, and finds them through a table's slots. */
export class ByteKeys implements KeyColumn {
  /** The hash of the key that `find` last missed. */
  hash = 0;
  readonly #hasher = new Hasher();
  readonly #block: OwnedBlock;
  #bytes: Uint8Array;
  #records: DataView;
  #pages: KeyPages;
  /** The words of that key, if it is short. */
  #first = 0;
  #middle = 0;
  #last = 0;

  constructor(allocator: Allocator | undefined) {
    this.#block = new OwnedBlock(allocator);
    this.#pages = new KeyPages(allocator);
    this.#bytes = this.#block.bytes;
    this.#records = new DataView(this.#bytes.buffer);
  }

  /**
   * The entry of a key, or -1, after which it may be added. The short case is
   * one function: split up, it outgrows what engines inline, and takes a fifth longer.
   */
  find(
    slots: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): number {
    const length = end - start;
    if (length > INLINE) return this.#findLong(slots, bytes, start, end);
    let first = 0;
    let middle = 0;
    let last = 0;
    if (length >= 4) {
      first = wordAt(bytes, start);
      middle = wordAt(bytes, start + (length - 4 >> 1));
      last = wordAt(bytes, end - 4);
    } else if (length > 0) {
      first = bytes[start] | bytes[start + (length >> 1)] << 8 |
        bytes[end - 1] << 16;
    }
    const hash = this.#hasher.words(length, first, middle, last);
    const records = this.#live();
    const mask = slots.length - 1;
    for (
      let at = hash & mask, slot;
      (slot = slots[at]) !== 0;
      at = at + 1 & mask
    ) {
      if ((slot ^ hash) > mask) continue;
      const entry = (slot & mask) - 1;
      const record = RECORD * entry;
      if (
        (records.getInt32(record, true) ^ length |
          records.getInt32(record + 4, true) ^ first |
          records.getInt32(record + 8, true) ^ middle |
          records.getInt32(record + 12, true) ^ last) === 0
      ) return entry;
    }
    this.hash = hash;
    this.#first = first;
    this.#middle = middle;
    this.#last = last;
    return -1;
  }

  /** Gives the new, last `entry` the key just missed. If this throws, no key is harmed. */
  add(entry: number, bytes: Uint8Array, start: number, end: number): void {
    const length = end - start;
    const isLong = length > INLINE;
    if (
      RECORD * (entry + 1) > this.#bytes.length ||
      (isLong && !this.#pages.fits(length))
    ) {
      const source = new Anchor(bytes);
      this.#adopt(this.#block.reserve(RECORD * (entry + 1)));
      if (isLong && !this.#pages.fits(length)) this.#makeRoom(entry, length);
      bytes = source.bytes;
    }
    const records = this.#live();
    const at = RECORD * entry;
    records.setInt32(at, length, true);
    records.setInt32(at + 4, isLong ? this.#pages.last : this.#first, true);
    records.setInt32(
      at + 8,
      isLong ? this.#pages.append(bytes, start, end) : this.#middle,
      true,
    );
    records.setInt32(at + 12, this.#last, true);
  }

  /** A copy of the key of `entry`. */
  copyOf(entry: number): Uint8Array<ArrayBuffer> {
    const at = RECORD * entry;
    const length = this.#live().getInt32(at, true);
    if (length > INLINE) return new Uint8Array(this.#longKey(at, this.#pages));
    const key = new Uint8Array(length);
    const bytes = this.#bytes;
    copyBytes(key, 0, bytes, at + 4, at + 4 + Math.min(length, 4));
    if (length > 4) {
      copyBytes(key, length - 4 >> 1, bytes, at + 8, at + 12);
      copyBytes(key, length - 4, bytes, at + 12, at + 16);
    }
    return key;
  }

  move(from: number, to: number): void {
    this.#live();
    copyBytes(
      this.#bytes,
      RECORD * to,
      this.#bytes,
      RECORD * from,
      RECORD * (from + 1),
    );
  }

  erase(entry: number): void {
    const length = this.#live().getInt32(RECORD * entry, true);
    this.#records.setInt32(RECORD * entry, REMOVED, true);
    if (length <= INLINE) return;
    this.#pages.liveBytes -= length;
    this.#pages.deadBytes += length;
  }

  truncate(used: number): void {
    if (used > 0) return;
    this.#adopt(this.#block.resize(0));
    this.#pages.free();
  }

  /** The records, found again if their memory has grown. */
  #live(): DataView {
    if (this.#bytes.byteLength === 0) this.#adopt(this.#block.bytes);
    return this.#records;
  }

  #adopt(bytes: Uint8Array): void {
    this.#bytes = bytes;
    this.#records = dataViewOf(bytes);
  }

  #longKey(at: number, pages: KeyPages): Uint8Array {
    const offset = this.#records.getInt32(at + 8, true);
    return pages.page(this.#records.getInt32(at + 4, true)).subarray(
      offset,
      offset + this.#records.getInt32(at, true),
    );
  }

  #findLong(
    slots: Int32Array,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): number {
    const hash = this.hash = this.#hasher.bytes(bytes, start, end);
    const mask = slots.length - 1;
    for (
      let at = hash & mask, slot;
      (slot = slots[at]) !== 0;
      at = at + 1 & mask
    ) {
      const entry = (slot & mask) - 1;
      if (
        (slot ^ hash) <= mask &&
        this.#matchesLong(RECORD * entry, bytes, start, end)
      ) return entry;
    }
    return -1;
  }

  #matchesLong(
    at: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): boolean {
    if (this.#live().getInt32(at, true) !== end - start) return false;
    const page = this.#pages.page(this.#records.getInt32(at + 4, true));
    let offset = this.#records.getInt32(at + 8, true);
    while (start < end && page[offset++] === bytes[start]) start++;
    return start === end;
  }

  /** Adds a page or, once removed keys outweigh the live ones, repacks them all. */
  #makeRoom(entries: number, length: number): void {
    checkInteger(length, 0, MAX_PAGE, "add a key", "its length");
    const old = this.#pages;
    if (
      old.deadBytes <= old.liveBytes + entries ||
      old.liveBytes + length > MAX_PAGE
    ) return old.grow(length, entries);
    const pages = new KeyPages(this.#block.allocator);
    pages.grow(old.liveBytes + length, entries);
    const records = this.#live();
    for (let at = 0; at < RECORD * entries; at += RECORD) {
      if (records.getInt32(at, true) <= INLINE) continue;
      const key = this.#longKey(at, old);
      records.setInt32(at + 4, 0, true);
      records.setInt32(at + 8, pages.append(key, 0, key.length), true);
    }
    this.#pages = pages;
    old.free();
  }
}
