import { BlockStarts } from "./block_starts.ts";
import { BlockCache, MAX_CACHED } from "./cache.ts";
import { alignmentIn, CACHED, metadataFor, sizeIn } from "./metadata.ts";
import { Tlsf } from "./tlsf.ts";

/** The bytes in a unit, and so the least alignment of a block. */
export const UNIT = 16;
const HEADER = 8;

/** The units of a block that holds `size` bytes. */
function unitsFor(size: number): number {
  return Math.floor((size + HEADER + UNIT - 1) / UNIT);
}

/**
 * The blocks of one heap. Its public members work in bytes and addresses, and
 * trust their arguments. An address of 0 means that there is no such block.
 */
export class Blocks {
  capacity = 0;
  liveBlocks = 0;
  liveBytes = 0;
  readonly #tlsf = new Tlsf();
  /** The same view as `#tlsf.words`, one load nearer for cached blocks. */
  #words = this.#tlsf.words;
  readonly #cache = new BlockCache();
  readonly #starts: BlockStarts;
  /** The address at which the managed memory ends. */
  #end: number;

  /** Manages nothing yet. No block will lie below `start`. */
  constructor(start: number) {
    this.#end = start;
    this.#starts = new BlockStarts(Math.floor(start / UNIT));
  }

  /** Whether `attach` must be called before anything else. */
  get detached(): boolean {
    // Not `length`, which optimised code on Node 20 can leave at its old value.
    return this.#words[0] === undefined;
  }

  /** Sets the view of the memory, which starts at address 0. */
  attach({ buffer, length }: Uint8Array): void {
    this.#words = new Int32Array(buffer, 0, Math.floor(length / 4));
    this.#tlsf.words = this.#words;
  }

  /** Manages the addresses from `start` to `end` too. They lie above all others. */
  extend(start: number, end: number): void {
    const first = this.#adjoins(start) ? this.#tlsf.end : unitsFor(start);
    const last = Math.floor(end / UNIT);
    this.#end = end;
    if (last <= first) return;
    this.#starts.cover(last);
    this.#tlsf.extend(first, last);
    this.capacity += (last - first) * UNIT;
  }

  /** The bytes to add at `start`, so that `allocate` is sure to succeed. */
  neededToAllocate(start: number, size: number, align: number): number {
    const tlsf = this.#tlsf;
    const units = unitsFor(size) + Math.ceil(align / UNIT) - 1;
    return UNIT *
      (this.#adjoins(start) ? units - tlsf.freeBefore(tlsf.end) : units + 1);
  }

  /**
   * The bytes to add at `start`, so that `resize` is sure to succeed. It is 0 if
   * they would not adjoin the block, or if there is room to move it instead.
   */
  neededToResize(start: number, address: number, size: number): number {
    const tlsf = this.#tlsf;
    const block = address >>> 4;
    const room = tlsf.sizeOf(block) + tlsf.freeBefore(tlsf.end);
    const units = unitsFor(size);
    const isLast = block + room === tlsf.end && this.#adjoins(start);
    return isLast && tlsf.find(units) === 0 ? UNIT * (units - room) : 0;
  }

  /** Makes a live block and returns its address, or 0 if none fits. */
  allocate(size: number, align: number): number {
    if (size <= MAX_CACHED && align <= UNIT) {
      const block = this.#cache.take(size);
      if (block !== 0) {
        this.#setMetadata(block, size);
        this.liveBlocks++;
        this.liveBytes += size;
        return block * UNIT;
      }
    }
    return this.#allocateFromLists(size, Math.ceil(align / UNIT)) * UNIT;
  }

  /** Frees a live block. */
  free(address: number): void {
    const block = address >>> 4;
    const metadata = this.#metadataOf(block);
    this.liveBlocks--;
    if (metadata <= MAX_CACHED && this.#cache.put(block, metadata)) {
      this.#setMetadata(block, CACHED);
      this.liveBytes -= metadata;
    } else this.#freeToLists(block);
  }

  /** Changes the size of a live block where it is, if there is room. */
  resize(address: number, size: number): boolean {
    const block = address >>> 4;
    const oldSize = this.sizeOf(address);
    if (!this.#resizeUnits(block, unitsFor(size))) return false;
    const align = alignmentIn(this.#metadataOf(block));
    this.#setMetadata(block, metadataFor(size, align));
    this.liveBytes += size - oldSize;
    return true;
  }

  /** Whether a live block starts at `address`, which may be any number. */
  isLive(address: number): boolean {
    return (address & -UNIT) >>> 0 === address &&
      this.#starts.has(address >>> 4) &&
      this.#metadataOf(address >>> 4) !== CACHED;
  }

  /** The size that was asked for a live block. */
  sizeOf(address: number): number {
    const block = address >>> 4;
    const room = this.#tlsf.sizeOf(block) * UNIT - HEADER;
    return sizeIn(this.#metadataOf(block), room);
  }

  /** The alignment of a live block. */
  alignmentOf(address: number): number {
    return alignmentIn(this.#metadataOf(address >>> 4)) * UNIT;
  }

  /** The end of the last block that starts by `address` if it is live, or -1. */
  endOfBlockAt(address: number): number {
    // A struct usually starts its block. Trying that first makes its fields 1.5
    // times as fast.
    if (this.isLive(address)) return address + this.sizeOf(address);
    const start = this.#starts.atOrBefore(Math.floor(address / UNIT)) * UNIT;
    return this.isLive(start) ? start + this.sizeOf(start) : -1;
  }

  /** Measures the free space as if the cache were emptied, and changes nothing. */
  freeSpace(): { freeBytes: number; largestFree: number } {
    const tlsf = this.#tlsf;
    let free = tlsf.freeUnits;
    let largest = tlsf.largest();
    let runEnd = 0;
    for (const block of Int32Array.from(this.#cache.blocks()).sort()) {
      free += tlsf.sizeOf(block);
      if (block < runEnd) continue;
      runEnd = block;
      while (tlsf.isFree(runEnd) || this.#isCached(runEnd)) {
        runEnd += tlsf.sizeOf(runEnd);
      }
      largest = Math.max(largest, runEnd - block + tlsf.freeBefore(block));
    }
    return {
      freeBytes: free * UNIT,
      largestFree: Math.max(largest * UNIT - HEADER, 0),
    };
  }

  /** `align` is in units. Returns a block, or 0. */
  #allocateFromLists(size: number, align: number): number {
    const units = unitsFor(size);
    const hole = this.#tlsf.find(units + align - 1) ||
      this.#findInFullHeap(units, align);
    if (hole === 0) return 0;
    const block = this.#tlsf.take(hole, units, align);
    this.#starts.toggle(block);
    this.#setMetadata(block, metadataFor(size, align));
    this.liveBlocks++;
    this.liveBytes += size;
    return block;
  }

  #freeToLists(block: number): void {
    this.liveBytes -= this.sizeOf(block * UNIT);
    this.#release(block);
  }

  #findInFullHeap(units: number, align: number): number {
    this.#flushCache();
    return this.#tlsf.find(units + align - 1) ||
      this.#tlsf.search(units, align);
  }

  #resizeUnits(block: number, units: number): boolean {
    const tlsf = this.#tlsf;
    if (tlsf.resize(block, units)) return true;
    let next = block + tlsf.sizeOf(block);
    if (tlsf.isFree(next)) next += tlsf.sizeOf(next);
    if (!this.#isCached(next)) return false;
    this.#flushCache();
    return tlsf.resize(block, units);
  }

  /** Whether memory that starts at `start` would continue the last block. */
  #adjoins(start: number): boolean {
    return start === this.#end && this.#tlsf.end !== 0;
  }

  #isCached(block: number): boolean {
    return this.#starts.has(block) && this.#metadataOf(block) === CACHED;
  }

  #metadataOf(block: number): number {
    return this.#words[(block << 2) - 1];
  }

  #setMetadata(block: number, metadata: number): void {
    this.#words[(block << 2) - 1] = metadata;
  }

  #release(block: number): void {
    this.#starts.toggle(block);
    this.#tlsf.release(block);
  }

  #flushCache(): void {
    this.#cache.flush((block) => this.#release(block));
  }
}
