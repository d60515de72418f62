// The keys of a `BytesMap`. Each entry has a record of four 32-bit words:
//
//   a key of up to 12 bytes   its length, and its first, middle and last 4 bytes
//   a longer key              its length, its page, and its offset there
//
// The three words overlap if the key is shorter than 12 bytes. So a short key is
// hashed and compared without a loop, whose end the processor could not predict,
// and without a second read from memory.

import { Anchor } from "../../internal/anchor.ts";
import { copyBytes } from "../../internal/copy_bytes.ts";
import { dataViewOf } from "../../internal/data_view_of.ts";
import { checkInteger } from "../../internal/guards.ts";
import { OwnedBlock } from "../../internal/owned_block.ts";
import { OutOfMemoryError } from "../../internal/out_of_memory_error.ts";
import type { Allocator } from "../../memory/allocator.ts";
import { type Hasher, partialWord, wordAt } from "../_hasher.ts";
import { KeyPages, MAX_PAGE } from "./key_pages.ts";
import type { HashTable, KeyColumn } from "./table.ts";

/** The bytes of a record. */
const RECORD = 16;
/** The most bytes of a key that lies in its record. */
const INLINE = 12;
/** The length in the record of a removed key. */
const REMOVED = -1;

/** Stores keys, and finds them through a table. */
export class ByteKeys implements KeyColumn {
  /** The hash of the key that `find` last missed. */
  missedHash = 0;
  readonly #hasher: Hasher;
  readonly #block: OwnedBlock;
  #bytes: Uint8Array;
  #records: DataView;
  #pages: KeyPages;
  /** The words of the short key that `find` last missed. */
  #first = 0;
  #middle = 0;
  #last = 0;

  constructor(allocator: Allocator | undefined, hasher: Hasher) {
    this.#hasher = hasher;
    this.#block = new OwnedBlock(allocator);
    this.#pages = new KeyPages(allocator);
    this.#bytes = this.#block.bytes;
    this.#records = new DataView(this.#bytes.buffer);
  }

  /** The entry of a key, or -1, after which it may be added. */
  find(
    table: HashTable<unknown>,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): number {
    return end - start > INLINE
      ? this.#findLong(table, bytes, start, end)
      : this.#findShort(table, bytes, start, end);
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
    const records = this.#liveRecords();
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
    const length = this.#liveRecords().getInt32(at, true);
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
    this.#liveRecords();
    copyBytes(
      this.#bytes,
      RECORD * to,
      this.#bytes,
      RECORD * from,
      RECORD * (from + 1),
    );
  }

  erase(entry: number): void {
    const length = this.#liveRecords().getInt32(RECORD * entry, true);
    this.#records.setInt32(RECORD * entry, REMOVED, true);
    if (length <= INLINE) return;
    this.#pages.liveBytes -= length;
    this.#pages.deadBytes += length;
  }

  truncate(used: number): void {
    // An allocator that is asked for memory may grow it, which detaches the
    // caller's views. So a rebuild, which a `delete` can cause, only frees.
    if (used === 0 || this.#block.allocator === undefined) this.shrink(used);
  }

  /** Frees storage that `entries` entries, without holes, leave mostly unused. */
  shrink(entries: number): void {
    this.#liveRecords();
    try {
      if (4 * RECORD * entries < this.#bytes.length || entries === 0) {
        this.#adopt(this.#block.resize(RECORD * entries));
      }
      if (entries === 0 || this.#pages.liveBytes === 0) this.#pages.free();
      else if (this.#shouldRepack(entries, 0)) this.#repack(entries, 0);
    } catch (error) {
      // The larger storage serves as well.
      if (!(error instanceof OutOfMemoryError)) throw error;
    }
  }

  /** The records, found again if their memory has grown. */
  #liveRecords(): DataView {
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

  #findShort(
    table: HashTable<unknown>,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): number {
    const length = end - start;
    let first = 0;
    let middle = 0;
    let last = 0;
    if (length >= 4) {
      first = wordAt(bytes, start);
      middle = wordAt(bytes, start + (length - 4 >> 1));
      last = wordAt(bytes, end - 4);
    } else first = partialWord(bytes, start, end);
    const hash = this.#hasher.words(length, first, middle, last);
    const records = this.#liveRecords();
    for (let slot = hash; (slot = table.probe(hash, slot)) >= 0; slot++) {
      const entry = table.entryIn(slot);
      const record = RECORD * entry;
      if (
        (records.getInt32(record, true) ^ length |
          records.getInt32(record + 4, true) ^ first |
          records.getInt32(record + 8, true) ^ middle |
          records.getInt32(record + 12, true) ^ last) === 0
      ) return entry;
    }
    this.missedHash = hash;
    this.#first = first;
    this.#middle = middle;
    this.#last = last;
    return -1;
  }

  #findLong(
    table: HashTable<unknown>,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): number {
    const hash = this.missedHash = this.#hasher.bytes(bytes, start, end);
    for (let slot = hash; (slot = table.probe(hash, slot)) >= 0; slot++) {
      const entry = table.entryIn(slot);
      const records = this.#liveRecords();
      const record = RECORD * entry;
      if (records.getInt32(record, true) !== end - start) continue;
      const page = records.getInt32(record + 4, true);
      const offset = records.getInt32(record + 8, true);
      if (this.#pages.holds(page, offset, bytes, start, end)) return entry;
    }
    return -1;
  }

  /** Makes room in the last page for a key of `length` bytes. */
  #makeRoom(entries: number, length: number): void {
    checkInteger(length, 0, MAX_PAGE, "add a key", "its length");
    if (this.#shouldRepack(entries, length)) this.#repack(entries, length);
    else this.#pages.grow(length, entries);
  }

  /** Whether the removed keys have paid for a visit to each record and live byte. */
  #shouldRepack(entries: number, extra: number): boolean {
    const { deadBytes, liveBytes } = this.#pages;
    return deadBytes > liveBytes + entries && liveBytes + extra <= MAX_PAGE;
  }

  /** Moves the live long keys to one new page, with `extra` bytes to spare. */
  #repack(entries: number, extra: number): void {
    const old = this.#pages;
    const pages = new KeyPages(this.#block.allocator);
    pages.grow(old.liveBytes + extra, entries);
    const records = this.#liveRecords();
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
