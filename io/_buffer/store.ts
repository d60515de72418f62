import { dataViewOf } from "../../internal/data_view_of.ts";
import { EndOfDataError } from "../../internal/end_of_data_error.ts";
import { type Anchor, follow } from "../../internal/growing_memory.ts";
import { badInteger, disposedError } from "../../internal/guards.ts";
import { keepSource } from "../../internal/overlaps.ts";
import {
  growBlock,
  NO_BLOCK,
  resizeBlock,
} from "../../internal/resize_block.ts";
import type { Allocator } from "../../memory/allocator.ts";
import type { HiddenContents } from "./hidden_contents.ts";

/** Where a buffer sends what it has no room for. */
export interface Overflow {
  /** The length that the buffer may reach before it flushes. */
  readonly threshold: number;
  /** Flushes from the first `available` bytes, and returns how many went. */
  flush(available: number): number;
}

/** How a buffer gets more memory. */
export interface Growth {
  readonly allocator: Allocator | undefined;
  readonly maxCapacity: number;
}

const UNLIMITED: Growth = { allocator: undefined, maxCapacity: Infinity };

/**
 * Most of a small array's cost is fixed, so the first garbage-collected one has room
 * for a typical message, and up to `SMALL_BLOCK` each is four times the last. With
 * doubling from 64 bytes, encoding each message in a new buffer takes half as long again.
 */
const FIRST_BLOCK = 256;
const SMALL_BLOCK = 4096;

/**
 * An array of this size gets a `DataView`, which takes longer to make than a small
 * message takes to read. Without one, a long run of doubles takes four times as long.
 */
const DATA_VIEW_MIN = 4096;

/**
 * The memory and the position of a `ByteBuffer`. All places are indexes in `bytes`:
 *
 * ```text
 * start      position      end              stop
 *   | contents  :  contents | spare capacity |
 * ```
 */
export class BufferStore {
  /** It may be a caller's array of any subclass, so users get a `view` of it. */
  bytes: Uint8Array = NO_BLOCK;
  /** The same memory as `bytes`, if that is large. */
  dataView: DataView | undefined;
  /** The `byteOffset` of `bytes`, which a detached view forgets. */
  offset = 0;
  /** It is 0 unless the store shares another's array, and then the size is fixed. */
  start = 0;
  position = 0;
  end = 0;
  stop = 0;
  /** Writes up to here need no copying, growing, flushing or saving. */
  writableEnd = 0;
  /** The byte order where a call gives none. */
  littleEndian = false;
  ownership: "own" | "wrapped" | "copyOnWrite" | "disposed" = "own";
  /** The store whose `"copyOnWrite"` bytes this one was given a part of. */
  parent: BufferStore | undefined;
  /** Without it, the size is fixed. */
  growth: Growth | undefined = UNLIMITED;
  overflow: Overflow | undefined;
  /**
   * An error from a write that had already taken some bytes. The next one
   * throws it.
   */
  deferred: { error: unknown } | undefined;
  /** The lowest position allowed: `start`, or that of a running body of `writePrefixed`. */
  floor = 0;
  /** While such a body runs, where the outermost prefix starts. */
  pinned = 0;
  /** The contents that a running body is written over. */
  hidden: HiddenContents | undefined;

  get maxCapacity(): number {
    return this.growth?.maxCapacity ?? this.stop - this.start;
  }

  /** Whether a body of `writePrefixed` is running. */
  get inBody(): boolean {
    return this.floor > this.start;
  }

  /** Takes a caller's array as the contents, and as the fixed size. */
  wrap(bytes: Uint8Array): void {
    this.setBytes(bytes);
    this.fix(0, bytes.length);
  }

  /**
   * Shares the next `count` bytes of `parent`, with a fixed size and its byte
   * order.
   */
  share(parent: BufferStore, count: number): void {
    this.bytes = parent.bytes;
    this.dataView = parent.dataView;
    this.offset = parent.offset;
    this.littleEndian = parent.littleEndian;
    this.fix(parent.position, parent.position += count);
    if (parent.ownership === "copyOnWrite") {
      this.ownership = "copyOnWrite";
      this.parent = parent;
      this.writableEnd = 0;
    }
  }

  private fix(start: number, end: number): void {
    this.start = this.floor = this.position = start;
    this.end = this.stop = this.writableEnd = end;
    this.ownership = "wrapped";
    this.growth = undefined;
  }

  private setBytes(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.dataView = bytes.length < DATA_VIEW_MIN
      ? undefined
      : dataViewOf(bytes);
    this.offset = bytes.byteOffset;
  }

  /** `bytes`, found again if its memory has grown. Throws after disposal. */
  live(): Uint8Array {
    const { bytes, stop } = this;
    return stop > 0 && bytes[stop - 1] !== undefined
      ? bytes
      : this.findBytesAgain();
  }

  /**
   * Throws after disposal, and returns the store. Unlike `live`, it does not
   * check `bytes`.
   */
  open(): this {
    if (this.ownership === "disposed") {
      throw disposedError("use a buffer", "it");
    }
    return this;
  }

  private findBytesAgain(): Uint8Array {
    if (this.open().bytes !== NO_BLOCK) {
      this.setBytes(follow(this.bytes, this.offset, this.stop));
    }
    return this.bytes;
  }

  /** A plain `Uint8Array` over a range of `bytes`. */
  view(from: number, to: number): Uint8Array {
    const bytes = this.live();
    if (bytes === NO_BLOCK) return new Uint8Array(0);
    return bytes.constructor === Uint8Array
      ? bytes.subarray(from, to)
      : new Uint8Array(bytes.buffer, this.offset + from, to - from);
  }

  /** Moves past `size` bytes to be read, at least one, and returns where they start. */
  take(size: number): number {
    const at = this.position;
    const next = at + size;
    if (next > this.end || this.bytes[next - 1] === undefined) {
      this.checkData(size, "read");
    }
    this.position = next;
    return at;
  }

  /** Requires a caller's `count` to be a number of bytes that are there to read. */
  checkReadable(count: number, action: string, name: string): void {
    this.live();
    const left = this.end - this.position;
    if (!(Number.isInteger(count) && count >= 0 && count <= left)) {
      this.refuseCount(count, action, name);
    }
  }

  private refuseCount(count: number, action: string, name: string): never {
    if (Number.isInteger(count)) {
      this.checkData(count, action === "skip" ? action : "read");
    }
    throw badInteger(count, 0, this.end - this.position, action, name);
  }

  /** Requires `size` bytes of contents after the position. */
  checkData(size: number, verb: string): void {
    this.live();
    const left = this.end - this.position;
    if (size > left) {
      const position = this.position - this.start;
      throw new EndOfDataError(
        `Cannot ${verb} ${size} bytes at position ${position}: the buffer has ${left} left`,
      );
    }
  }

  /** Moves past `size` bytes to be written, at least one, and returns where they start. */
  claim(size: number): number {
    if (!this.hasRoom(size)) this.makeRoom(size, 0);
    return this.advance(size);
  }

  /** Whether `size` bytes at the position, at least one, can be written as things are. */
  hasRoom(size: number): boolean {
    const next = this.position + size;
    return next <= this.writableEnd && this.bytes[next - 1] !== undefined;
  }

  /** As `claim`, where there is known to be room. */
  advance(size: number): number {
    const at = this.position;
    if ((this.position = at + size) > this.end) this.end = at + size;
    return at;
  }

  /**
   * Makes `size` bytes at the position writable, by flushing or growing, or
   * throws. It does not flush the last `history` bytes before the position.
   */
  makeRoom(size: number, history: number): void {
    this.live();
    if (this.position + size > this.limit()) this.flushFor(size, history);
    this.makeWritable(this.position + size);
  }

  private flushFor(size: number, history: number): void {
    const kept = this.inBody ? this.position - this.pinned : history;
    const canFit = kept + size <= this.maxCapacity;
    const tooLong = () => this.position + size > this.limit();
    const hasMore = () => this.position - kept > this.start;
    while (canFit && tooLong() && hasMore()) {
      if (this.flush(this.position - kept) === 0) break;
    }
    // A value longer than the threshold is accepted once all before it is
    // flushed.
    if (tooLong() && (hasMore() || !canFit)) {
      const position = this.position - this.start;
      const room = this.limit() - this.position;
      throw new RangeError(
        `Cannot write ${size} bytes at position ${position}: the buffer has room for ${room}`,
      );
    }
  }

  /** Flushes once from the finished bytes before `to`, and returns how many went. */
  flush(to: number): number {
    const finished = this.inBody ? Math.min(to, this.pinned) : to;
    return this.overflow?.flush(finished - this.start) ?? 0;
  }

  /** How far the contents may reach without flushing. */
  limit(): number {
    const { start, overflow } = this;
    const greatest = start + this.maxCapacity;
    // A body cannot be flushed, so it may pass the threshold once it is alone.
    if (
      overflow === undefined || this.inBody && this.pinned === start
    ) {
      return greatest;
    }
    const wanted = Math.max(start + overflow.threshold, this.extent());
    return Math.min(wanted, greatest);
  }

  /** The end of the contents, with those that are hidden. */
  private extent(): number {
    return Math.max(this.end, this.hidden?.extent(this.pinned) ?? 0);
  }

  /**
   * Makes the bytes before `to`, and all the contents, writable. If it has to
   * allocate, it leaves room to grow unless `exact`.
   */
  makeWritable(to: number, exact = false): void {
    this.live();
    if (to > this.stop || this.ownership === "copyOnWrite") {
      if (this.parent !== undefined) this.shareCopy(this.parent);
      else this.reallocate(Math.max(to, this.stop), exact);
    }
    this.hidden?.save(this.bytes, this.pinned, to);
    this.updateWritableEnd();
  }

  /** Has the wrapped bytes copied, and moves this store and its parents onto the copy. */
  private shareCopy(owner: BufferStore): void {
    const parts: BufferStore[] = [this];
    while (owner.ownership === "copyOnWrite" && owner.parent !== undefined) {
      parts.push(owner);
      owner = owner.parent;
    }
    owner.makeWritable(0);
    for (const part of parts) {
      part.setBytes(owner.bytes);
      part.ownership = "wrapped";
    }
  }

  private reallocate(capacity: number, exact: boolean): void {
    const { allocator } = this.growth!;
    const isOwn = this.ownership === "own";
    const old = isOwn ? this.bytes : NO_BLOCK;
    const limit = this.limit();
    if (!exact && allocator === undefined && this.stop < SMALL_BLOCK) {
      const ample = Math.max(4 * old.length, FIRST_BLOCK);
      capacity = Math.max(capacity, Math.min(ample, limit));
    }
    const block = exact
      ? resizeBlock(old, capacity, allocator)
      : growBlock(old, capacity, allocator, limit);
    if (!isOwn) block.set(this.view(0, this.extent()));
    this.adopt(block);
  }

  private adopt(block: Uint8Array): void {
    this.setBytes(block);
    this.stop = block.length;
    this.ownership = "own";
  }

  /** To be called when the memory, the limit or the hidden contents change. */
  updateWritableEnd(): void {
    const saved = this.hidden?.savedEnd(this.pinned) ?? this.stop;
    this.writableEnd = this.ownership === "copyOnWrite"
      ? 0
      : Math.min(this.stop, this.limit(), saved);
  }

  /** Keeps `source` readable while room is made, even if it is part of the contents. */
  keep(source: Uint8Array): Anchor {
    const mayChange = this.overflow !== undefined ||
      this.growth?.allocator !== undefined;
    return keepSource(source, mayChange ? this.live() : undefined);
  }

  /** Throws the error that an earlier write held back, if there is one. */
  throwDeferred(): void {
    if (this.deferred === undefined) return;
    const { error } = this.deferred;
    this.deferred = undefined;
    throw error;
  }

  /** Gives up the capacity beyond the length, if the memory is the buffer's own. */
  shrink(): void {
    const bytes = this.live();
    if (this.ownership !== "own" || this.stop === this.extent()) return;
    this.adopt(resizeBlock(bytes, this.extent(), this.growth!.allocator));
    this.updateWritableEnd();
  }

  /** Removes the first `count` bytes. */
  shiftLeft(count: number): void {
    const { start } = this;
    if (start + count < this.extent()) {
      this.makeWritable(0);
      this.bytes.copyWithin(start, start + count, this.extent());
    }
    if (this.inBody) {
      this.pinned -= count;
      this.floor -= count;
    }
    this.position = Math.max(this.position - count, start);
    this.truncate(Math.max(this.end - count, start));
  }

  /** Puts `count` zeros in front, and cuts off what then passes the maximum. */
  shiftRight(count: number): void {
    const { start } = this;
    const end = Math.min(this.end + count, start + this.maxCapacity);
    this.makeWritable(end);
    const gap = Math.min(count, end - start);
    this.bytes.copyWithin(start + gap, start, end - gap);
    this.bytes.fill(0, start, start + gap);
    this.position = end < this.end + count ? end : this.position + count;
    this.end = end;
  }

  /** Drops the contents from `end` on. */
  truncate(end: number): void {
    this.end = end;
    this.position = Math.min(this.position, end);
    // The length may have held the limit above the flushing threshold.
    if (this.overflow !== undefined) this.updateWritableEnd();
  }

  /** Frees the memory. From then on `live`, and so every use, throws. */
  dispose(): void {
    const allocator = this.growth?.allocator;
    if (this.ownership === "own" && allocator !== undefined) {
      resizeBlock(this.live(), 0, allocator);
    }
    this.wrap(NO_BLOCK);
    this.ownership = "disposed";
    this.overflow = this.deferred = undefined;
  }
}
