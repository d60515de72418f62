import { bytesOf } from "../internal/bytes_of.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkAllocator,
  checkBytes,
  checkInteger,
  checkLimit,
  checkNumeric,
  checkObject,
  checkSize,
  wrongType,
} from "../internal/guards.ts";
import { INSPECT, inspectBytes } from "../internal/inspect.ts";
import { decodeUtf8 } from "../internal/utf8.ts";
import type { Allocator } from "../memory/allocator.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { BufferStore } from "./_buffer_store.ts";
import { BufferValues } from "./_buffer_values.ts";
import { throwDeferred, writeUnits } from "./_buffer_writes.ts";
import { Flusher } from "./_flusher.ts";
import type { FlushOptions } from "./flush_options.ts";
import {
  type Reader,
  type ReaderSync,
  type Seeker,
  SeekMode,
  type Writer,
  type WriterSync,
} from "./types.ts";

/** How a {@linkcode ByteBuffer} gets memory of its own. */
export interface BufferGrowthOptions {
  /** The most that the capacity may grow to. The default is no limit. */
  maxCapacity?: number;
  /** Where the memory comes from. With one, dispose of the buffer when done. */
  allocator?: Allocator;
}

/** Options for a new {@linkcode ByteBuffer}. */
export interface ByteBufferOptions extends BufferGrowthOptions {
  /** The bytes to make room for at once. The default is 0. */
  capacity?: number;
}

/** Options for {@linkcode ByteBuffer.wrap}. */
export interface WrapOptions extends BufferGrowthOptions {
  /**
   * When to move to memory of the buffer's own: before the first change, or when
   * the wrapped bytes are outgrown. Without it the buffer has a fixed size.
   */
  copy?: "onWrite" | "onGrow";
}

/**
 * Memory as a seekable stream, with one position for reading and writing.
 *
 * `write`, `writeItems` and `append` take what fits and return the count. The
 * members for one value (`writeUint32`, `readVarint`, `printf` and the like) do
 * all or nothing: without room or data, or for a value that does not fit its
 * type, they throw a `RangeError`. As on `DataView`, numbers are big-endian
 * unless `littleEndian` is true.
 *
 * | Values | Members |
 * | --- | --- |
 * | As on `DataView` | `read…` and `write…` with `Uint8`, `Int8`, `Uint16`, `Int16`, `Uint32`, `Int32`, `BigUint64`, `BigInt64`, `Float32`, `Float64` |
 * | LEB128 | `read…` and `write…` with `Varint`, `Zigzag`, `BigVarint`, `BigZigzag` |
 * | Text | `readString(length?)`, `writeString(s)`, `readLine()`, `printf(format, ...args)` |
 *
 * @example
 * ```ts
 * import { ByteBuffer } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new ByteBuffer().writeUint16(0xcafe).writeVarint(300);
 * buffer.printf("%s\n", "ok");
 * buffer.position = 0;
 * assertEquals([buffer.readUint16(), buffer.readVarint(), buffer.readLine()], [0xcafe, 300, "ok"]);
 * ```
 */
export class ByteBuffer extends BufferValues
  implements Reader, ReaderSync, Writer, WriterSync, Seeker {
  /** Makes an empty buffer that grows as needed. */
  constructor(options: ByteBufferOptions = {}) {
    checkObject(options, "make a buffer", "options");
    const { capacity = 0, maxCapacity = Infinity, allocator } = options;
    checkLimit(maxCapacity, 0, "make a buffer", "maxCapacity");
    checkAllocator(allocator, "make a buffer");
    super(new BufferStore(allocator, maxCapacity));
    if (capacity !== 0) this.reserve(capacity);
  }

  /**
   * A buffer whose contents are `bytes`, with no copy, at position 0. Call
   * `reset` to fill it from the start. It never frees `bytes`.
   */
  static wrap(bytes: Uint8Array, options: WrapOptions = {}): ByteBuffer {
    const action = "wrap a buffer";
    checkBytes(bytes, action, "bytes");
    checkObject(options, action, "options");
    const { copy, maxCapacity = Infinity, allocator } = options;
    if (copy !== undefined && copy !== "onWrite" && copy !== "onGrow") {
      throw wrongType(action, "copy", '"onWrite" or "onGrow"', copy);
    }
    checkLimit(maxCapacity, bytes.length, action, "maxCapacity");
    const buffer = new ByteBuffer({
      allocator,
      maxCapacity: copy === undefined ? bytes.length : maxCapacity,
    });
    buffer.store.wrap(bytes, copy === "onWrite");
    return buffer;
  }

  /** Where the next read or write happens, from 0 to the length. */
  get position(): number {
    return this.#open().position;
  }

  set position(position: number) {
    checkInteger(position, 0, this.length, "seek", "the position");
    this.store.position = position + 0;
  }

  /** The number of bytes of contents. */
  get length(): number {
    return this.#open().length;
  }

  /** The number of bytes that fit without allocating. */
  get capacity(): number {
    return this.store.live().length;
  }

  /** Whether the position is at the end of the contents. */
  get eof(): boolean {
    return this.position === this.length;
  }

  /** Reads up to `target.length` bytes, and returns their count; `null` at the end. */
  readSync(target: Uint8Array): number | null {
    const count = this.readItems(target, 1);
    return count === 0 && target.length > 0 ? null : count;
  }

  /** Writes as much of `source` as there is room for, and returns the count. */
  writeSync(source: Uint8Array): number {
    return this.writeItems(source, 1);
  }

  /** Moves by `offset` from where `whence`, a `SeekMode`, says; returns the position. */
  seekSync(offset: number | bigint, whence: number = SeekMode.Start): number {
    checkNumeric(offset, "seek", "offset");
    checkInteger(whence, SeekMode.Start, SeekMode.End, "seek", "whence");
    const from = [0, this.position, this.length][whence];
    checkInteger(
      Number(offset),
      0 - from,
      this.length - from,
      "seek",
      "offset",
    );
    return this.position = from + Number(offset);
  }

  /** As {@linkcode ByteBuffer.readSync}, for a `Reader`. */
  read(target: Uint8Array): Promise<number | null> {
    return new Promise((resolve) => resolve(this.readSync(target)));
  }

  /** As {@linkcode ByteBuffer.writeSync}, for a `Writer`. */
  write(source: Uint8Array): Promise<number> {
    return new Promise((resolve) => resolve(this.writeSync(source)));
  }

  /** As {@linkcode ByteBuffer.seekSync}, for a `Seeker`. */
  seek(offset: number | bigint, whence?: number): Promise<number> {
    return new Promise((resolve) => resolve(this.seekSync(offset, whence)));
  }

  /** Reads whole items of `itemSize` bytes into `target`, and returns how many. */
  readItems(target: Uint8Array, itemSize: number): number {
    checkBytes(target, "read", "the target");
    checkInteger(itemSize, 1, Number.MAX_SAFE_INTEGER, "read", "itemSize");
    const items = Math.floor(
      Math.min(target.length, this.length - this.position) / itemSize,
    );
    const at = this.store.take(items * itemSize);
    target.set(this.store.bytes.subarray(at, this.store.position));
    return items;
  }

  /** Writes whole items of `itemSize` bytes from `source`, and returns how many. */
  writeItems(source: Uint8Array, itemSize: number): number {
    checkBytes(source, "write", "the source");
    checkInteger(itemSize, 1, Number.MAX_SAFE_INTEGER, "write", "itemSize");
    return writeUnits(this.store, source, itemSize, false) / itemSize;
  }

  /** Writes at the end what there is room for, and returns the count. The position stays. */
  append(data: BytesLike): number {
    return writeUnits(this.store, bytesOf(data, "append", "the data"), 1, true);
  }

  /** A view of the contents, valid until the buffer or its memory changes. */
  bytes(): Uint8Array {
    return this.store.live().subarray(0, this.length);
  }

  /** The contents decoded as UTF-8. */
  override toString(): string {
    return decodeUtf8(this.store.live(), 0, this.length);
  }

  /**
   * Puts a zero after the contents, which is not counted in the length, and
   * returns a view of both, valid as that of `bytes` is.
   */
  terminate(): Uint8Array {
    const { length } = this;
    checkInteger(
      length + 1,
      0,
      this.store.maxCapacity,
      "terminate",
      "the length with the zero",
    );
    this.store.own(length + 1);
    this.store.bytes[length] = 0;
    return this.store.bytes.subarray(0, length + 1);
  }

  /** Removes up to `count` bytes from the end, and returns a copy of them. */
  pop(count: number): Uint8Array<ArrayBuffer> {
    checkSize(count, "pop", "count");
    const length = Math.max(this.length - count, 0);
    const removed = new Uint8Array(this.bytes().subarray(length));
    this.store.length = length;
    this.store.position = Math.min(this.position, length);
    return removed;
  }

  /** Empties the buffer, and keeps its capacity. */
  reset(): void {
    const store = this.#open();
    store.position = store.length = 0;
    if (store.overflow !== undefined) store.sync();
  }

  /** As `reset`, after zeroing the contents. Bytes wrapped `"onWrite"` are spared. */
  clear(): void {
    this.store.wipe();
    this.reset();
  }

  /**
   * Moves the contents and the position by `offset`. To the left, bytes fall off
   * the front and the position stops at 0. To the right, zeros come in; if bytes
   * then fall off the greatest capacity, the position goes to the end.
   */
  shift(offset: number): void {
    checkInteger(
      offset,
      Number.MIN_SAFE_INTEGER,
      Number.MAX_SAFE_INTEGER,
      "shift",
      "offset",
    );
    const store = this.#open();
    if (offset < 0) store.shiftLeft(-offset);
    else if (offset > 0) store.shiftRight(offset);
  }

  /** Makes room for `capacity` bytes in all. */
  reserve(capacity: number): void {
    checkInteger(
      capacity,
      0,
      Math.min(this.store.maxCapacity, Number.MAX_SAFE_INTEGER),
      "reserve",
      "capacity",
    );
    if (capacity > this.capacity) this.store.own(capacity, true);
  }

  /** Gives up the capacity beyond the length. Wrapped bytes stay as they are. */
  shrink(): void {
    this.store.shrink();
  }

  /**
   * Has writes send the front of the buffer to a target instead of growing past
   * a threshold. A write flushes as often as it needs to, and only what lies
   * before the place where it writes. What the target refuses stays.
   */
  enableFlushing(options: FlushOptions): void {
    if (options?.target === this) {
      throw new TypeError(
        "Cannot enable flushing: the target is the buffer itself",
      );
    }
    this.#open().overflow = new Flusher(this.store, options);
    this.store.sync();
  }

  /**
   * Flushes the contents once, within `maxBlocks`, and returns how many bytes the
   * target took. They are shifted out. Without flushing enabled it returns 0.
   */
  flush(): number {
    throwDeferred(this.#open());
    return this.store.overflow?.flush(this.length) ?? 0;
  }

  /** Frees the buffer's own memory, without flushing. Any later use throws. */
  [DISPOSE](): void {
    this.store.dispose();
  }

  /** @ignore */
  [INSPECT](): string {
    const { bytes, length, position } = this.store;
    return `${
      inspectBytes(
        "ByteBuffer",
        length === 0 ? bytes.subarray(0, 0) : this.bytes(),
      )
    } at ${position}`;
  }

  #open(): BufferStore {
    this.store.live();
    return this.store;
  }
}
