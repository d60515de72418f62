// The keys of a `BytesMap`. Each entry has a record of five 32-bit words:
//
//   a key of up to 16 bytes   its length, and its bytes padded with zeros
//   a longer key              its length, its page, and its offset there
//
// So a short key is hashed and compared without a loop, whose end the processor
// could not predict, and without a second read from memory.

import { copyBytes } from "../../internal/copy_bytes.ts";
import { Anchor } from "../../internal/growing_memory.ts";
import { checkInteger } from "../../internal/guards.ts";
import { OutOfMemoryError } from "../../internal/out_of_memory_error.ts";
import {
  growBlock,
  NO_BLOCK,
  resizeBlock,
} from "../../internal/resize_block.ts";
import type { Allocator } from "../../memory/allocator.ts";
import type { Hasher } from "./hasher.ts";
import { KeyPages, MAX_PAGE, MIN_PAGE } from "./key_pages.ts";
import { BLOCK, cachedView, maskedWord, viewFrom } from "./key_view.ts";
import type { HashTable, KeyColumn } from "./table.ts";

/** The bytes of a record. */
const RECORD = 4 + BLOCK;
/** The least room for records, unless an allocator gives it. */
const FIRST_RECORDS = 8;
/** The length in the record of a removed key. */
const REMOVED = -1;

type Table = HashTable<KeyColumn<unknown>, unknown>;

/** Stores keys, and finds them through a table. */
export class ByteKeys implements KeyColumn<Uint8Array<ArrayBuffer>> {
  hasher: Hasher;
  /** The hash of the key that `find` last missed. */
  missedHash = 0;
  readonly #allocator: Allocator | undefined;
  #records = new Anchor(NO_BLOCK);
  #pages: KeyPages | undefined;

  constructor(allocator: Allocator | undefined, hasher: Hasher) {
    this.#allocator = allocator;
    this.hasher = hasher;
  }

  /** The entry of a key, or -1, after which it may be added. */
  find(table: Table, bytes: Uint8Array, start: number, end: number): number {
    const length = end - start;
    let view = cachedView(bytes, start);
    if (view === undefined) {
      view = viewFrom(bytes, start, end);
      start = 0;
    }
    return length > BLOCK
      ? this.#findLong(table, view, start, length)
      : this.#findShort(table, view, start, length);
  }

  /** Gives the new, last `entry` a key. If this throws, no key is harmed. */
  add(entry: number, bytes: Uint8Array, start: number, end: number): void {
    const length = end - start;
    const at = RECORD * entry;
    if (at + RECORD > this.#records.bytes.length || !this.#pageFits(length)) {
      const source = new Anchor(bytes);
      this.#growRecords(entry + 1);
      if (!this.#pageFits(length)) this.#growPages(entry, length);
      bytes = source.bytes;
    }
    const records = this.#records.dataView;
    records.setInt32(at, length, true);
    if (length > BLOCK) {
      records.setInt32(at + 4, this.#pages!.last, true);
      records.setInt32(at + 8, this.#pages!.append(bytes, start, end), true);
    } else {
      for (let i = 4; i < RECORD; i += 4) records.setInt32(at + i, 0);
      copyBytes(this.#records.bytes, at + 4, bytes, start, end);
    }
  }

  /** A copy of the key of `entry`. */
  get(entry: number): Uint8Array<ArrayBuffer> {
    const key = new Uint8Array(this.#lengthOf(entry));
    const start = this.#offsetOf(entry);
    copyBytes(key, 0, this.#storageOf(entry).bytes, start, start + key.length);
    return key;
  }

  hashOf(entry: number, hasher: Hasher): number {
    const { dataView } = this.#storageOf(entry);
    return hasher.bytes(dataView, this.#offsetOf(entry), this.#lengthOf(entry));
  }

  move(from: number, to: number): void {
    const { bytes } = this.#records;
    copyBytes(bytes, RECORD * to, bytes, RECORD * from, RECORD * (from + 1));
  }

  erase(entry: number): void {
    const length = this.#lengthOf(entry);
    this.#records.dataView.setInt32(RECORD * entry, REMOVED, true);
    if (length <= BLOCK) return;
    const pages = this.#pages!;
    pages.liveBytes -= length;
    pages.deadBytes += length;
    if (pages.liveBytes === 0 && pages.deadBytes > MIN_PAGE) pages.free();
  }

  truncate(used: number): void {
    // An allocator that is asked for memory may grow it, which detaches the
    // caller's views. So a rebuild, which a `delete` can cause, only frees.
    if (used === 0 || this.#allocator === undefined) this.shrink(used);
  }

  /** Frees storage that `entries` entries, without holes, leave mostly unused. */
  shrink(entries: number): void {
    const { bytes } = this.#records;
    try {
      if (4 * RECORD * entries < bytes.length) {
        const block = resizeBlock(bytes, RECORD * entries, this.#allocator);
        this.#records = new Anchor(block);
      }
      if (entries === 0 || this.#pages?.liveBytes === 0) this.#pages?.free();
      else if (this.#shouldRepack(entries, 0)) this.#repack(entries, 0);
    } catch (error) {
      // The larger storage serves as well.
      if (!(error instanceof OutOfMemoryError)) throw error;
    }
  }

  #findShort(table: Table, view: DataView, at: number, length: number): number {
    const a = maskedWord(view, at, length);
    const b = maskedWord(view, at + 4, length - 4);
    const c = maskedWord(view, at + 8, length - 8);
    const d = maskedWord(view, at + 12, length - 12);
    const hash = this.hasher.words(length, a, b, c, d);
    for (let slot = hash; (slot = table.probe(hash, slot)) >= 0; slot++) {
      const entry = table.entryIn(slot);
      const records = this.#records.dataView;
      const record = RECORD * entry;
      if (
        (records.getInt32(record, true) ^ length |
          records.getInt32(record + 4, true) ^ a |
          records.getInt32(record + 8, true) ^ b |
          records.getInt32(record + 12, true) ^ c |
          records.getInt32(record + 16, true) ^ d) === 0
      ) return entry;
    }
    this.missedHash = hash;
    return -1;
  }

  #findLong(table: Table, view: DataView, at: number, length: number): number {
    const hash = this.missedHash = this.hasher.bytes(view, at, length);
    for (let slot = hash; (slot = table.probe(hash, slot)) >= 0; slot++) {
      const entry = table.entryIn(slot);
      const records = this.#records.dataView;
      const record = RECORD * entry;
      if (records.getInt32(record, true) !== length) continue;
      const page = this.#pages!.page(records.getInt32(record + 4, true));
      const offset = records.getInt32(record + 8, true);
      if (sameBlocks(view, at, page.dataView, offset, length)) return entry;
    }
    return -1;
  }

  #lengthOf(entry: number): number {
    return this.#records.dataView.getInt32(RECORD * entry, true);
  }

  /** Where the bytes of a key lie: in the records, or in a page. */
  #storageOf(entry: number): Anchor {
    if (this.#lengthOf(entry) <= BLOCK) return this.#records;
    const page = this.#records.dataView.getInt32(RECORD * entry + 4, true);
    return this.#pages!.page(page);
  }

  /** The offset of a key in its `#storageOf`. */
  #offsetOf(entry: number): number {
    if (this.#lengthOf(entry) <= BLOCK) return RECORD * entry + 4;
    return this.#records.dataView.getInt32(RECORD * entry + 8, true);
  }

  #growRecords(count: number): void {
    if (this.#allocator === undefined) count = Math.max(count, FIRST_RECORDS);
    const { bytes } = this.#records;
    const block = growBlock(bytes, RECORD * count, this.#allocator);
    if (block !== bytes) this.#records = new Anchor(block);
  }

  /** Whether a key of `length` bytes needs no new page. */
  #pageFits(length: number): boolean {
    return length <= BLOCK || this.#pages?.fits(length) === true;
  }

  /** Makes room in the last page for a key of `length` bytes. */
  #growPages(entries: number, length: number): void {
    checkInteger(length, 0, MAX_PAGE, "add a key", "its length");
    this.#pages ??= new KeyPages(this.#allocator);
    if (this.#shouldRepack(entries, length)) this.#repack(entries, length);
    else this.#pages.grow(length, entries);
  }

  /** Whether enough keys were removed to make repacking worth its cost. */
  #shouldRepack(entries: number, extra: number): boolean {
    if (this.#pages === undefined) return false;
    const { deadBytes, liveBytes } = this.#pages;
    return deadBytes > liveBytes + entries && liveBytes + extra <= MAX_PAGE;
  }

  /** Moves the live long keys to one new page, with `extra` bytes to spare. */
  #repack(entries: number, extra: number): void {
    const old = this.#pages!;
    const pages = new KeyPages(this.#allocator);
    pages.grow(old.liveBytes + extra, entries);
    const records = this.#records.dataView;
    for (let entry = 0; entry < entries; entry++) {
      const length = this.#lengthOf(entry);
      if (length <= BLOCK) continue;
      const start = this.#offsetOf(entry);
      const offset = pages.append(
        this.#storageOf(entry).bytes,
        start,
        start + length,
      );
      records.setInt32(RECORD * entry + 4, 0, true);
      records.setInt32(RECORD * entry + 8, offset, true);
    }
    this.#pages = pages;
    old.free();
  }
}

/** Whether `a` at `i` and `b` at `j` have the same `length` bytes, a block or more. */
function sameBlocks(
  a: DataView,
  i: number,
  b: DataView,
  j: number,
  length: number,
): boolean {
  let difference = 0;
  for (let done = 0; done < length; done += BLOCK) {
    // The last block may overlap the one before.
    const at = Math.min(done, length - BLOCK);
    difference |= a.getInt32(i + at, true) ^ b.getInt32(j + at, true) |
      a.getInt32(i + at + 4, true) ^ b.getInt32(j + at + 4, true) |
      a.getInt32(i + at + 8, true) ^ b.getInt32(j + at + 8, true) |
      a.getInt32(i + at + 12, true) ^ b.getInt32(j + at + 12, true);
  }
  return difference === 0;
}
