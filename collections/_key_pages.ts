import { Anchor } from "../internal/anchor.ts";
import { copyBytes } from "../internal/copy_bytes.ts";
import { checkInteger } from "../internal/guards.ts";
import { OwnedBlock } from "../internal/owned_block.ts";
import type { Allocator } from "../memory/allocator.ts";
import type { KeyColumn } from "./_hash_table.ts";

/** A new page has this much to spare for each key, which bounds the waste. */
const SPARE_PER_KEY = 8;
const MIN_PAGE = 256;

/** Offsets in a page are 32-bit integers. */
const MAX_PAGE = 0x7fff_ffff;

/**
 * The keys of a `BytesMap`, packed into pages. Growing adds a page and copies
 * nothing; once removed keys outweigh the live ones, the live ones are repacked.
 */
export class KeyPages implements KeyColumn {
  readonly #allocator: Allocator | undefined;
  #blocks: OwnedBlock[] = [];
  /** The blocks as last seen. One that is empty has been detached. */
  #pages: Uint8Array[] = [];
  /** For each entry: its page, its offset there, and its length or -1. */
  #places: Int32Array = new Int32Array(0);
  /** The bytes used in the last page. */
  #top = 0;
  #liveBytes = 0;
  #deadBytes = 0;

  constructor(allocator: Allocator | undefined) {
    this.#allocator = allocator;
  }

  /** Whether the key of `entry` equals the bytes from `start` to `end`. */
  matches(
    entry: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): boolean {
    const places = this.#places;
    if (places[3 * entry + 2] !== end - start) return false;
    const page = this.#page(places[3 * entry]);
    let at = places[3 * entry + 1];
    // The hash has matched, so the key nearly always does: no early way out.
    let difference = 0;
    while (start < end) difference |= page[at++] ^ bytes[start++];
    return difference === 0;
  }

  /** A view of the key of `entry`. */
  view(entry: number): Uint8Array {
    const offset = this.#places[3 * entry + 1];
    return this.#page(this.#places[3 * entry]).subarray(
      offset,
      offset + this.#places[3 * entry + 2],
    );
  }

  /** Stores the key of the new, last `entry`. If this throws, no key is harmed. */
  add(entry: number, bytes: Uint8Array, start: number, end: number): void {
    const length = end - start;
    if (
      this.#pages.length === 0 ||
      this.#top + length > this.#page(this.#pages.length - 1).length
    ) {
      checkInteger(length, 0, MAX_PAGE, "add a key", "its length");
      const source = new Anchor(bytes);
      this.#makeRoom(entry, length);
      bytes = source.bytes;
    }
    this.#put(entry, bytes, start, end);
    this.#liveBytes += length;
  }

  move(from: number, to: number): void {
    for (let i = 0; i < 3; i++) {
      this.#places[3 * to + i] = this.#places[3 * from + i];
    }
  }

  erase(entry: number): void {
    this.#liveBytes -= this.#places[3 * entry + 2];
    this.#deadBytes += this.#places[3 * entry + 2];
    this.#places[3 * entry + 2] = -1;
  }

  resize(used: number, capacity: number): void {
    const places = new Int32Array(3 * capacity);
    places.set(this.#places.subarray(0, 3 * used));
    this.#places = places;
    if (used > 0) return;
    this.#pages = [];
    this.#liveBytes = this.#deadBytes = 0;
    for (const block of this.#blocks.splice(0)) block.resize(0);
  }

  #page(index: number): Uint8Array {
    const page = this.#pages[index];
    return page.length > 0
      ? page
      : this.#pages[index] = this.#blocks[index].bytes;
  }

  #put(entry: number, bytes: Uint8Array, start: number, end: number): void {
    const index = this.#pages.length - 1;
    this.#places[3 * entry] = index;
    this.#places[3 * entry + 1] = this.#top;
    this.#places[3 * entry + 2] = end - start;
    this.#top = copyBytes(this.#page(index), this.#top, bytes, start, end);
  }

  #makeRoom(entries: number, length: number): void {
    const spare = Math.max(SPARE_PER_KEY * entries, MIN_PAGE);
    const packed = this.#liveBytes + length + spare;
    if (this.#deadBytes > this.#liveBytes + entries && packed <= MAX_PAGE) {
      this.#repack(entries, packed);
    } // A whole number of such keys, so that keys of one length waste nothing.
    else this.#addPage(Math.max(spare - spare % (length || 1), length));
  }

  #addPage(size: number): void {
    const block = new OwnedBlock(this.#allocator);
    this.#pages.push(block.resize(size));
    this.#blocks.push(block);
    this.#top = 0;
  }

  #repack(entries: number, size: number): void {
    this.#addPage(size);
    const old = this.#blocks.splice(0, this.#blocks.length - 1);
    this.#pages = this.#pages.slice(-1);
    const places = this.#places;
    for (let entry = 0; entry < entries; entry++) {
      const offset = places[3 * entry + 1];
      const length = places[3 * entry + 2];
      if (length >= 0) {
        this.#put(entry, old[places[3 * entry]].bytes, offset, offset + length);
      }
    }
    this.#deadBytes = 0;
    for (const block of old) block.resize(0);
  }
}
