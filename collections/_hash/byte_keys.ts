// The keys of a `BytesMap`. Each entry has a record of five 32-bit words:
//
//   a key of up to 16 bytes   its length, and four words that cover its bytes
//   a longer key              its length, its page, and its offset there
//
// The four words overlap if the key is shorter than 16 bytes. So a short key is
// hashed and compared without a loop, whose end the processor could not predict,
// and without a second read from memory.

import { copyBytes } from "../../internal/copy_bytes.ts";
import { Anchor } from "../../internal/growing_memory.ts";
import { checkInteger } from "../../internal/guards.ts";
import { OutOfMemoryError } from "../../internal/out_of_memory_error.ts";
import {
  growBlock,
  NO_BLOCK,
  resizeBlock,
} from "../../internal/resize_block.ts";
import { load32 } from "../../internal/words.ts";
import type { Allocator } from "../../memory/allocator.ts";
import { type Hasher, partialWord } from "./hasher.ts";
import { KeyPages, MAX_PAGE, MIN_PAGE } from "./key_pages.ts";
import { slabBytes } from "../_slab.ts";
import type { HashTable, KeyColumn } from "./table.ts";

/** The bytes of a record. */
const RECORD = 20;
/** The most bytes of a key that lies in its record. */
const INLINE = 16;
/** The records that a map without an allocator first has room for. */
const FIRST_RECORDS = 12;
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
  /** The view of the records, unless they lie in a memory that may grow. */
  #fixedView: DataView | undefined;
  #pages: KeyPages | undefined;
  /** The words of the short key that `find` last missed. */
  #a = 0;
  #b = 0;
  #c = 0;
  #d = 0;

  constructor(allocator: Allocator | undefined, hasher: Hasher) {
    this.#allocator = allocator;
    this.hasher = hasher;
  }

  /** The entry of a key, or -1, after which it may be added. */
  find(table: Table, bytes: Uint8Array, start: number, end: number): number {
    return end - start > INLINE
      ? this.#findLong(table, bytes, start, end)
      : this.#findShort(table, bytes, start, end);
  }

  /** Gives the new, last `entry` the key just missed. If this throws, no key is harmed. */
  add(entry: number, bytes: Uint8Array, start: number, end: number): void {
    const length = end - start;
    const at = RECORD * entry;
    if (at + RECORD > this.#records.bytes.length || !this.#pageFits(length)) {
      const source = new Anchor(bytes);
      this.#growRecords(entry + 1);
      if (!this.#pageFits(length)) this.#growPages(entry, length);
      bytes = source.bytes;
    }
    const records = this.#view();
    records.setInt32(at, length, true);
    if (length > INLINE) {
      records.setInt32(at + 4, this.#pages!.last, true);
      records.setInt32(at + 8, this.#pages!.append(bytes, start, end), true);
    } else {
      records.setInt32(at + 4, this.#a, true);
      records.setInt32(at + 8, this.#b, true);
      records.setInt32(at + 12, this.#c, true);
      records.setInt32(at + 16, this.#d, true);
    }
  }

  /** A copy of the key of `entry`. */
  get(entry: number): Uint8Array<ArrayBuffer> {
    const length = this.#field(entry, 0);
    if (length > INLINE) return new Uint8Array(this.#longKey(entry));
    const key = new Uint8Array(length);
    const { bytes } = this.#records;
    const at = RECORD * entry;
    copyBytes(key, 0, bytes, at + 4, at + 4 + Math.min(length, 4));
    if (length > 4) {
      copyBytes(key, insetOf(length), bytes, at + 8, at + 12);
      copyBytes(key, length - 4 - insetOf(length), bytes, at + 12, at + 16);
      copyBytes(key, length - 4, bytes, at + 16, at + 20);
    }
    return key;
  }

  hashOf(entry: number, hasher: Hasher): number {
    const [length, a, b, c, d] = [0, 1, 2, 3, 4].map((i) =>
      this.#field(entry, i)
    );
    return length > INLINE
      ? hasher.bytes(this.#longKey(entry), 0, length)
      : hasher.words(length, a, b, c, d);
  }

  move(from: number, to: number): void {
    const { bytes } = this.#records;
    copyBytes(bytes, RECORD * to, bytes, RECORD * from, RECORD * (from + 1));
  }

  erase(entry: number): void {
    const length = this.#field(entry, 0);
    this.#view().setInt32(RECORD * entry, REMOVED, true);
    if (length <= INLINE) return;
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
        this.#adopt(block);
      }
      if (entries === 0 || this.#pages?.liveBytes === 0) this.#pages?.free();
      else if (this.#shouldRepack(entries, 0)) this.#repack(entries, 0);
    } catch (error) {
      // The larger storage serves as well.
      if (!(error instanceof OutOfMemoryError)) throw error;
    }
  }

  #findShort(
    table: Table,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): number {
    const length = end - start;
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    if (length >= 4) {
      // A `DataView` cached for the last buffer made slices a tenth faster, but
      // whole keys a quarter slower.
      const inset = insetOf(length);
      a = load32(bytes, start, true);
      b = load32(bytes, start + inset, true);
      c = load32(bytes, end - 4 - inset, true);
      d = load32(bytes, end - 4, true);
    } else a = partialWord(bytes, start, end);
    const hash = this.hasher.words(length, a, b, c, d);
    for (let slot = hash; (slot = table.probe(hash, slot)) >= 0; slot++) {
      const entry = table.entryIn(slot);
      const records = this.#view();
      const at = RECORD * entry;
      if (
        (records.getInt32(at, true) ^ length |
          records.getInt32(at + 4, true) ^ a |
          records.getInt32(at + 8, true) ^ b |
          records.getInt32(at + 12, true) ^ c |
          records.getInt32(at + 16, true) ^ d) === 0
      ) return entry;
    }
    this.missedHash = hash;
    this.#a = a;
    this.#b = b;
    this.#c = c;
    this.#d = d;
    return -1;
  }

  #findLong(
    table: Table,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): number {
    const hash = this.missedHash = this.hasher.bytes(bytes, start, end);
    for (let slot = hash; (slot = table.probe(hash, slot)) >= 0; slot++) {
      const entry = table.entryIn(slot);
      const records = this.#view();
      const at = RECORD * entry;
      if (records.getInt32(at, true) !== end - start) continue;
      const page = records.getInt32(at + 4, true);
      const offset = records.getInt32(at + 8, true);
      if (this.#pages!.holds(page, offset, bytes, start, end)) return entry;
    }
    return -1;
  }

  #view(): DataView {
    return this.#fixedView ?? this.#records.dataView;
  }

  /** The word at `index` in the record of `entry`. */
  #field(entry: number, index: number): number {
    return this.#view().getInt32(RECORD * entry + 4 * index, true);
  }

  /** A view of the long key of `entry`. */
  #longKey(entry: number): Uint8Array {
    const offset = this.#field(entry, 2);
    return this.#pages!.page(this.#field(entry, 1))
      .subarray(offset, offset + this.#field(entry, 0));
  }

  #adopt(block: Uint8Array): void {
    this.#records = new Anchor(block);
    if (this.#allocator === undefined) this.#fixedView = this.#records.dataView;
  }

  #growRecords(count: number): void {
    const { bytes } = this.#records;
    if (bytes.length === 0 && this.#allocator === undefined) {
      this.#adopt(slabBytes(RECORD * FIRST_RECORDS));
    } else if (bytes.length < RECORD * count) {
      this.#adopt(growBlock(bytes, RECORD * count, this.#allocator));
    }
  }

  /** Whether a key of `length` bytes needs no new page. */
  #pageFits(length: number): boolean {
    return length <= INLINE || this.#pages?.fits(length) === true;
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
    const records = this.#view();
    for (let entry = 0; entry < entries; entry++) {
      if (this.#field(entry, 0) <= INLINE) continue;
      const key = this.#longKey(entry);
      records.setInt32(RECORD * entry + 4, 0, true);
      records.setInt32(
        RECORD * entry + 8,
        pages.append(key, 0, key.length),
        true,
      );
    }
    this.#pages = pages;
    old.free();
  }
}

/** How far the two inner words of a key of 4 to 16 bytes lie from its outer two. */
function insetOf(length: number): number {
  return length >> 3 << 2;
}
