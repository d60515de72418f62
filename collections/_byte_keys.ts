// The keys of a `BytesMap`. Each entry has a record of four 32-bit words:
//
//   a key of up to 12 bytes   its length, and its first, middle and last 4 bytes
//   a longer key              its length, its page, and its offset there
//
// A short key is so hashed and compared with no loop, whose end could not be
// predicted, and with no second place in memory to visit.

import { Anchor } from "../internal/anchor.ts";
import { copyBytes } from "../internal/copy_bytes.ts";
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

/** Stores keys, and compares them with the one last given to `load`. */
export class ByteKeys implements KeyColumn {
  readonly #hasher = new Hasher();
  readonly #block: OwnedBlock;
  #bytes: Uint8Array;
  #records: DataView;
  #pages: KeyPages;
  /** The words of the key that is loaded, if it is short. */
  #first = 0;
  #middle = 0;
  #last = 0;

  constructor(allocator: Allocator | undefined) {
    this.#block = new OwnedBlock(allocator);
    this.#pages = new KeyPages(allocator);
    this.#bytes = this.#block.bytes;
    this.#records = new DataView(this.#bytes.buffer);
  }

  /** Prepares for `matches` and `add` of this key, and returns its hash. */
  load(bytes: Uint8Array, start: number, end: number): number {
    const length = end - start;
    if (length > INLINE) return this.#hasher.bytes(bytes, start, end);
    if (length >= 4) {
      this.#first = wordAt(bytes, start);
      this.#middle = wordAt(bytes, start + (length - 4 >> 1));
      this.#last = wordAt(bytes, end - 4);
    } else {
      this.#first = length === 0
        ? 0
        : bytes[start] | bytes[start + (length >> 1)] << 8 |
          bytes[end - 1] << 16;
      this.#middle = this.#last = 0;
    }
    return this.#hasher.words(length, this.#first, this.#middle, this.#last);
  }

  /** Whether `entry` has the loaded key. */
  matches(
    entry: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): boolean {
    const records = this.#live();
    const at = RECORD * entry;
    if (records.getInt32(at, true) !== end - start) return false;
    if (end - start > INLINE) return this.#matchesLong(at, bytes, start, end);
    return (records.getInt32(at + 4, true) ^ this.#first |
      records.getInt32(at + 8, true) ^ this.#middle |
      records.getInt32(at + 12, true) ^ this.#last) === 0;
  }

  /** Gives the new, last `entry` the loaded key. If this throws, no key is harmed. */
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
    if (length < 4) copyBytes(key, 0, this.#bytes, at + 4, at + 4 + length);
    else {[0, length - 4 >> 1, length - 4].forEach((to, i) =>
        copyBytes(key, to, this.#bytes, at + 4 + 4 * i, at + 8 + 4 * i)
      );}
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
    this.#records = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  #longKey(at: number, pages: KeyPages): Uint8Array {
    const offset = this.#records.getInt32(at + 8, true);
    return pages.page(this.#records.getInt32(at + 4, true)).subarray(
      offset,
      offset + this.#records.getInt32(at, true),
    );
  }

  #matchesLong(
    at: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): boolean {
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
