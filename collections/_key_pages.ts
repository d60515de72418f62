import { copyBytes } from "../internal/copy_bytes.ts";
import { OwnedBlock } from "../internal/owned_block.ts";
import type { Allocator } from "../memory/allocator.ts";

/** A new page has this much to spare for each entry, which bounds the waste. */
const SPARE_PER_ENTRY = 4;
const MIN_PAGE = 256;

/** Offsets in a page are 32-bit integers. */
export const MAX_PAGE = 0x7fff_ffff;

/** The long keys of a `BytesMap`. Growing adds a page, and copies nothing. */
export class KeyPages {
  /** The bytes of the keys still in use, and of those removed. */
  liveBytes = 0;
  deadBytes = 0;
  readonly #allocator: Allocator | undefined;
  readonly #blocks: OwnedBlock[] = [];
  /** The blocks as last seen. One that is empty has been detached. */
  readonly #pages: Uint8Array[] = [];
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
    const page = this.#pages[index];
    return page.byteLength > 0
      ? page
      : this.#pages[index] = this.#blocks[index].bytes;
  }

  fits(length: number): boolean {
    return this.last >= 0 && this.#top + length <= this.page(this.last).length;
  }

  /** Adds a page for `length` bytes, and more in proportion to the map's `entries`. */
  grow(length: number, entries: number): void {
    const spare = Math.max(SPARE_PER_ENTRY * entries, MIN_PAGE);
    const block = new OwnedBlock(this.#allocator);
    // A whole number of such keys, so that keys of one length waste nothing.
    this.#pages.push(block.resize(Math.max(spare - spare % length, length)));
    this.#blocks.push(block);
    this.#top = 0;
  }

  /** Copies a key that fits into the last page, and returns its offset there. */
  append(bytes: Uint8Array, start: number, end: number): number {
    const offset = this.#top;
    this.#top = copyBytes(this.page(this.last), offset, bytes, start, end);
    this.liveBytes += end - start;
    return offset;
  }

  /** Frees every page. */
  free(): void {
    this.#pages.length = this.liveBytes = this.deadBytes = 0;
    for (const block of this.#blocks.splice(0)) block.resize(0);
  }
}
