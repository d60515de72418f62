import { Anchor } from "../../internal/anchor.ts";
import { dataViewOf } from "../../internal/data_view_of.ts";
import { EndOfDataError } from "../../internal/end_of_data_error.ts";
import { disposedError } from "../../internal/guards.ts";
import { mayOverlap } from "../../internal/overlaps.ts";
import { OwnedBlock } from "../../internal/owned_block.ts";
import type { Allocator } from "../../memory/allocator.ts";

/** Where a buffer sends what it has no room for. */
export interface Overflow {
  /** The length that the buffer may reach before it flushes. */
  readonly threshold: number;
  /** Flushes from the first `available` bytes, and returns how many went. */
  flush(available: number): number;
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);
const NO_VIEW = /* @__PURE__ */ new DataView(
  /* @__PURE__ */ new ArrayBuffer(0),
);

/**
 * The memory and the position of a `ByteBuffer`. A view that is detached or
 * empty has no element 0. That is the test on each read and write, since V8 takes
 * longer over `byteLength`, and on Node 20 `length` can be stale.
 */
export class BufferStore {
  /** The whole capacity. */
  bytes: Uint8Array = NO_BYTES;
  /** The same memory as `bytes`. */
  view: DataView = NO_VIEW;
  /** The part that can be written with no copying, growing or flushing. */
  writable: Uint8Array = NO_BYTES;
  position = 0;
  length = 0;
  overflow: Overflow | undefined;
  /** An error held back, because the write that met it had a count to report. */
  deferred: { error: unknown } | undefined;
  readonly maxCapacity: number;
  /** The byte order where a call gives none. */
  readonly littleEndian: boolean;
  readonly #block: OwnedBlock;
  /** The caller's memory, until the buffer has its own. */
  #wrapped: Anchor | undefined;
  #readOnly = false;
  #disposed = false;

  constructor(
    allocator: Allocator | undefined,
    maxCapacity: number,
    littleEndian: boolean,
  ) {
    this.#block = new OwnedBlock(allocator);
    this.maxCapacity = maxCapacity;
    this.littleEndian = littleEndian;
  }

  /** Takes `bytes` as the contents. If `readOnly`, they are copied before any change. */
  wrap(bytes: Uint8Array, readOnly: boolean): void {
    // A view of fixed length reads as detached if its buffer shrinks.
    this.#wrapped = new Anchor(
      new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length),
    );
    this.#readOnly = readOnly;
    this.length = bytes.length;
    this.sync();
  }

  /** Brings the views up to date with the storage. Throws after disposal. */
  sync(): Uint8Array {
    if (this.#disposed) throw disposedError("use a buffer", "it");
    const bytes = this.bytes = (this.#wrapped ?? this.#block).bytes;
    const limit = this.#limit();
    this.view = bytes.length === 0 ? NO_VIEW : dataViewOf(bytes);
    this.writable = this.#readOnly
      ? NO_BYTES
      : limit < bytes.length
      ? bytes.subarray(0, limit)
      : bytes;
    return bytes;
  }

  /** The whole capacity, found again if its memory has grown. */
  live(): Uint8Array {
    return this.bytes[0] !== undefined ? this.bytes : this.sync();
  }

  /** Keeps `source` readable while the contents move, even if it is part of them. */
  keep(source: Uint8Array): Anchor {
    return new Anchor(
      mayOverlap(source, this.live()) ? new Uint8Array(source) : source,
    );
  }

  /** Throws the error that an earlier write held back, if there is one. */
  throwDeferred(): void {
    if (this.deferred === undefined) return;
    const { error } = this.deferred;
    this.deferred = undefined;
    throw error;
  }

  /** Moves past `size` bytes to be read, and returns where they start. */
  take(size: number): number {
    const at = this.position;
    if (at + size > this.length || this.bytes[0] === undefined) {
      this.checkData(size, "read");
    }
    this.position = at + size;
    return at;
  }

  /** Moves past `size` bytes to be written, and returns where they start. */
  claim(size: number): number {
    if (!this.hasRoom(size)) this.makeRoom(size, 0);
    return this.advance(size);
  }

  /** Whether `size` bytes at the position can be written as things are. */
  hasRoom(size: number): boolean {
    const { writable } = this;
    return this.position + size <= writable.length && writable[0] !== undefined;
  }

  /** As `claim`, where there is known to be room. */
  advance(size: number): number {
    const at = this.position;
    if ((this.position = at + size) > this.length) this.length = at + size;
    return at;
  }

  /** Requires `size` bytes of contents after the position. */
  checkData(size: number, verb: string): void {
    this.live();
    const left = this.length - this.position;
    if (size > left) {
      throw new EndOfDataError(
        `Cannot ${verb} ${size} bytes at position ${this.position}: the buffer has ${left} left`,
      );
    }
  }

  /**
   * Makes `size` bytes at the position writable, by flushing or growing, or
   * throws. It does not flush the last `history` bytes before the position.
   */
  makeRoom(size: number, history: number): void {
    this.live();
    const canFit = history + size <= this.maxCapacity;
    const tooLong = () => this.position + size > this.#limit();
    while (canFit && tooLong() && this.position > history) {
      if (!this.overflow?.flush(this.position - history)) break;
    }
    // A value longer than the threshold is let in once all before it has gone.
    if (tooLong() && (this.position > history || !canFit)) {
      const room = this.#limit() - this.position;
      throw new RangeError(
        `Cannot write ${size} bytes at position ${this.position}: the buffer has room for ${room}`,
      );
    }
    this.own(this.position + size);
  }

  /**
   * Makes as much as it can of `size` bytes from `at` writable, in whole units and
   * without flushing, and returns how much that is.
   */
  room(at: number, size: number, unit: number): number {
    const room = Math.min(size, Math.floor((this.#limit() - at) / unit) * unit);
    if (room > 0) this.own(at + room);
    return room;
  }

  /**
   * Makes the first `capacity` bytes, and all the contents, writable. If it has
   * to allocate, it leaves room to grow unless `exact`.
   */
  own(capacity: number, exact = false): void {
    const bytes = this.live();
    if (capacity <= bytes.length && !this.#readOnly) return;
    const wrapped = this.#wrapped;
    const needed = Math.max(capacity, wrapped === undefined ? 0 : bytes.length);
    const block = exact
      ? this.#block.resize(needed)
      : this.#block.reserve(needed, this.#limit());
    if (wrapped !== undefined) {
      block.set(wrapped.bytes.subarray(0, this.length));
    }
    this.#wrapped = undefined;
    this.#readOnly = false;
    this.sync();
  }

  /** Gives up the capacity beyond the length, if the memory is the buffer's own. */
  shrink(): void {
    if (this.live().length === this.length || this.#wrapped !== undefined) {
      return;
    }
    this.#block.resize(this.length);
    this.sync();
  }

  /** Zeroes the contents, unless they are the caller's and not to be written. */
  wipe(): void {
    const bytes = this.live();
    if (!this.#readOnly) bytes.fill(0, 0, this.length);
  }

  /** Removes the first `count` bytes. */
  shiftLeft(count: number): void {
    if (count < this.length) {
      this.own(0);
      this.bytes.copyWithin(0, count, this.length);
    }
    this.position = Math.max(this.position - count, 0);
    this.truncate(Math.max(this.length - count, 0));
  }

  /** Puts `count` zeros in front, and cuts off what then passes the maximum. */
  shiftRight(count: number): void {
    const length = Math.min(this.length + count, this.maxCapacity);
    this.own(length);
    const gap = Math.min(count, length);
    this.bytes.copyWithin(gap, 0, length - gap).fill(0, 0, gap);
    this.position = length < this.length + count
      ? length
      : this.position + count;
    this.length = length;
  }

  /** Drops the contents after the first `length` bytes. */
  truncate(length: number): void {
    this.length = length;
    this.position = Math.min(this.position, length);
    // The length may have held `writable` above the flushing threshold.
    if (this.overflow !== undefined) this.sync();
  }

  /** Frees the memory. From then on `sync`, and so every use, throws. */
  dispose(): void {
    this.#block.resize(0);
    this.#disposed = true;
    this.#wrapped = this.overflow = this.deferred = undefined;
    this.bytes = this.writable = NO_BYTES;
    this.view = NO_VIEW;
    this.position = this.length = 0;
  }

  /** The length that the contents may have without flushing. */
  #limit(): number {
    return Math.min(
      Math.max(this.overflow?.threshold ?? Infinity, this.length),
      this.maxCapacity,
    );
  }
}
