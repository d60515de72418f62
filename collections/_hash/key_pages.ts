import { copyBytes } from "../../internal/copy_bytes.ts";
import { Anchor } from "../../internal/growing_memory.ts";
import { NO_BLOCK, resizeBlock } from "../../internal/resize_block.ts";
import { load32 } from "../../internal/words.ts";
import type { Allocator } from "../../memory/allocator.ts";
import { MAX_PIECE, slabBytes } from "../_slab.ts";

/** A new page has this much to spare for each entry, which bounds the waste. */
const SPARE_PER_ENTRY = 4;
export const MIN_PAGE = 256;

/** Offsets in a page are 32-bit integers. */
export const MAX_PAGE = 0x7fff_ffff;

/** The long keys of a `BytesMap`. Growing adds a page, and copies nothing. */
export class KeyPages {
  /** The bytes of the keys still in use, and of those removed. */
  liveBytes = 0;
  deadBytes = 0;
  readonly #allocator: Allocator | undefined;
  readonly #pages: Anchor[] = [];
  /** The bytes used in the last page. */
  #top = 0;

  constructor(allocator: Allocator | undefined) {
    this.#allocator = allocator;
  }

  /** The index of the page that `append` writes to. */
  get last(): number {
    return this.#pages.length - 1;
  }

  page(index: number): Uint8Array {
    return this.#pages[index].bytes;
  }

  /** Whether a page has at `offset` the bytes from `start` to `end`, four or more. */
  holds(
    page: number,
    offset: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): boolean {
    const words = this.#pages[page].dataView;
    const distance = offset - start;
    const last = end - 4;
    for (let at = start; at < last; at += 4) {
      if (words.getInt32(at + distance, true) !== load32(bytes, at, true)) {
        return false;
      }
    }
    return words.getInt32(last + distance, true) === load32(bytes, last, true);
  }

  fits(length: number): boolean {
    return this.last >= 0 &&
      this.#top + length <= this.page(this.last).length;
  }

  /** Adds a page for `length` bytes, and more in proportion to the map's `entries`. */
  grow(length: number, entries: number): void {
    const spare = Math.max(SPARE_PER_ENTRY * entries, MIN_PAGE);
    // A whole number of such keys, so that keys of one length waste nothing.
    const size = Math.max(spare - spare % length, length);
    const page = size <= MAX_PIECE && this.#allocator === undefined
      ? slabBytes(size)
      : resizeBlock(NO_BLOCK, size, this.#allocator);
    this.#pages.push(new Anchor(page));
    this.#top = 0;
  }

  /** Copies a key that fits into the last page, and returns its offset there. */
  append(bytes: Uint8Array, start: number, end: number): number {
    const offset = this.#top;
    const page = this.page(this.last);
    this.#top = copyBytes(page, offset, bytes, start, end);
    this.liveBytes += end - start;
    return offset;
  }

  /** Frees every page. */
  free(): void {
    this.liveBytes = this.deadBytes = 0;
    for (const page of this.#pages.splice(0)) this.#allocator?.free(page.bytes);
  }
}
