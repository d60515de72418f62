import { bytesOf } from "../internal/bytes_of.ts";
import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkAllocator,
  checkBytes,
  checkInteger,
  checkLimit,
  checkNumeric,
  checkObject,
  checkSize,
  checkType,
  wrongType,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectBytes,
} from "../internal/inspect.ts";
import { checkRoom } from "../internal/max_items.ts";
import { tagClass } from "../internal/tag_class.ts";
import { decodeUtf8 } from "../internal/utf8.ts";
import type { Allocator } from "../memory/allocator.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import type { FormatArguments } from "../strings/format_arguments.ts";
import { formatToWrite } from "../strings/format_to_write.ts";
import {
  BufferStore,
  checkBig,
  checkItemSize,
  checkSigned,
  copyBack,
  Flusher,
  putBigUint64,
  putBigVarint,
  putBytesLike,
  putFloat32,
  putFloat64,
  putInt32,
  putUint16,
  putVarint,
  takeBigUint64,
  takeBigVarint,
  takeFloat32,
  takeFloat64,
  takeInt32,
  takeLine,
  takeText,
  takeUint16,
  takeVarint,
  writeUnits,
} from "./_buffer/mod.ts";
import { UNFLUSHED } from "./_calls.ts";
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
  /** The byte order of numbers, where a call gives none. The default is `false`. */
  littleEndian?: boolean;
}

/** Options for {@linkcode ByteBuffer.wrap}. */
export interface WrapOptions extends BufferGrowthOptions {
  /**
   * When to move to memory of the buffer's own: before the first change, or when
   * the wrapped bytes are outgrown. Without it the buffer has a fixed size.
   */
  copy?: "onWrite" | "onGrow";
  /** The byte order of numbers, where a call gives none. The default is `false`. */
  littleEndian?: boolean;
}

/**
 * Memory as a seekable stream, with one settable `position` for reading and writing.
 *
 * The members for one value do all or nothing. Without enough data they throw an
 * `EndOfDataError`; without room, or for a value that does not fit its type, a
 * `RangeError`. Numbers are big-endian, as on `DataView`, unless `littleEndian`
 * is given to the call or to the buffer.
 *
 * | For | Members |
 * | --- | --- |
 * | A number, as on `DataView` | `read…` and `write…` with `Uint8`, `Int8`, `Uint16`, `Int16`, `Uint32`, `Int32`, `BigUint64`, `BigInt64`, `Float32`, `Float64` |
 * | A LEB128 integer | `read…` and `write…` with `Varint`, `Zigzag`, `BigVarint`, `BigZigzag` |
 * | A run of bytes | `readBytes`, `writeBytes`, `skip`, `copyBack` |
 * | Text | `readString`, `writeString`, `readLine`, `printf` |
 * | As much as there is, or as fits | `read`, `write`, `append`, and their `…Sync` and `…Items` forms, which return the count |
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
export class ByteBuffer
  implements Reader, ReaderSync, Writer, WriterSync, Seeker {
  static {
    tagClass(this, "ByteBuffer");
  }

  readonly #store: BufferStore;

  /** Makes an empty buffer that grows as needed. */
  constructor(options: ByteBufferOptions = {}) {
    checkObject(options, "make a buffer", "options");
    const {
      capacity = 0,
      maxCapacity = Infinity,
      allocator,
      littleEndian = false,
    } = options;
    checkLimit(maxCapacity, 0, "make a buffer", "maxCapacity");
    checkAllocator(allocator, "make a buffer");
    checkType(littleEndian, "boolean", "make a buffer", "littleEndian");
    this.#store = new BufferStore(allocator, maxCapacity, littleEndian);
    compareByContents(this);
    if (capacity !== 0) this.reserve(capacity);
  }

  /**
   * A buffer whose contents are `bytes`, with no copy, at position 0. Call
   * `reset` to fill it from the start. It never frees `bytes`.
   */
  static wrap(bytes: Uint8Array, options: WrapOptions = {}): ByteBuffer {
    const action = "wrap a buffer";
    checkObject(options, action, "options");
    const { copy, maxCapacity = Infinity, allocator, littleEndian } = options;
    checkBytes(bytes, action, "bytes");
    if (copy !== undefined && copy !== "onWrite" && copy !== "onGrow") {
      throw wrongType(action, "copy", '"onWrite" or "onGrow"', copy);
    }
    checkLimit(maxCapacity, bytes.length, action, "maxCapacity");
    const buffer = new ByteBuffer({
      allocator,
      littleEndian,
      maxCapacity: copy === undefined ? bytes.length : maxCapacity,
    });
    buffer.#store.wrap(bytes, copy === "onWrite");
    return buffer;
  }

  /** Where the next read or write happens, from 0 to the length. */
  get position(): number {
    return this.#open().position;
  }

  set position(position: number) {
    checkInteger(position, 0, this.length, "seek", "the position");
    this.#store.position = position + 0; // Never -0.
  }

  /** The number of bytes of contents. */
  get length(): number {
    return this.#open().length;
  }

  /** The number of bytes from the position to the end of the contents. */
  get remaining(): number {
    const { length, position } = this.#open();
    return length - position;
  }

  /** The number of bytes that fit without allocating. */
  get capacity(): number {
    return this.#store.live().length;
  }

  /** Whether the position is at the end of the contents. */
  get eof(): boolean {
    return this.remaining === 0;
  }

  /** Reads an unsigned 8-bit integer. */
  readUint8(): number {
    const at = this.#store.take(1);
    return this.#store.view.getUint8(at);
  }

  /** Writes an unsigned 8-bit integer. */
  writeUint8(value: number): this {
    checkInteger(value, 0, 0xff, "write a Uint8", "the value");
    const at = this.#store.claim(1);
    this.#store.view.setUint8(at, value);
    return this;
  }

  /** Reads a signed 8-bit integer. */
  readInt8(): number {
    const at = this.#store.take(1);
    return this.#store.view.getInt8(at);
  }

  /** Writes a signed 8-bit integer. */
  writeInt8(value: number): this {
    checkInteger(value, -0x80, 0x7f, "write an Int8", "the value");
    const at = this.#store.claim(1);
    this.#store.view.setInt8(at, value);
    return this;
  }

  /** Reads an unsigned 16-bit integer. */
  readUint16(littleEndian?: boolean): number {
    return takeUint16(this.#store, littleEndian);
  }

  /** Writes an unsigned 16-bit integer. */
  writeUint16(value: number, littleEndian?: boolean): this {
    checkInteger(value, 0, 0xffff, "write a Uint16", "the value");
    putUint16(this.#store, value, littleEndian);
    return this;
  }

  /** Reads a signed 16-bit integer. */
  readInt16(littleEndian?: boolean): number {
    return takeUint16(this.#store, littleEndian) << 16 >> 16;
  }

  /** Writes a signed 16-bit integer. */
  writeInt16(value: number, littleEndian?: boolean): this {
    checkInteger(value, -0x8000, 0x7fff, "write an Int16", "the value");
    putUint16(this.#store, value, littleEndian);
    return this;
  }

  /** Reads an unsigned 32-bit integer. */
  readUint32(littleEndian?: boolean): number {
    return takeInt32(this.#store, littleEndian) >>> 0;
  }

  /** Writes an unsigned 32-bit integer. */
  writeUint32(value: number, littleEndian?: boolean): this {
    checkInteger(value, 0, 0xffff_ffff, "write a Uint32", "the value");
    putInt32(this.#store, value, littleEndian);
    return this;
  }

  /** Reads a signed 32-bit integer. */
  readInt32(littleEndian?: boolean): number {
    return takeInt32(this.#store, littleEndian);
  }

  /** Writes a signed 32-bit integer. */
  writeInt32(value: number, littleEndian?: boolean): this {
    checkInteger(value, -(2 ** 31), 2 ** 31 - 1, "write an Int32", "the value");
    putInt32(this.#store, value, littleEndian);
    return this;
  }

  /** Reads an unsigned 64-bit integer. */
  readBigUint64(littleEndian?: boolean): bigint {
    return takeBigUint64(this.#store, littleEndian);
  }

  /** Writes an unsigned 64-bit integer. */
  writeBigUint64(value: bigint, littleEndian?: boolean): this {
    checkBig(value, false, "write a BigUint64");
    putBigUint64(this.#store, value, littleEndian);
    return this;
  }

  /** Reads a signed 64-bit integer. */
  readBigInt64(littleEndian?: boolean): bigint {
    return BigInt.asIntN(64, takeBigUint64(this.#store, littleEndian));
  }

  /** Writes a signed 64-bit integer. */
  writeBigInt64(value: bigint, littleEndian?: boolean): this {
    checkBig(value, true, "write a BigInt64");
    putBigUint64(this.#store, value, littleEndian);
    return this;
  }

  /** Reads a 32-bit float. */
  readFloat32(littleEndian?: boolean): number {
    return takeFloat32(this.#store, littleEndian);
  }

  /** Writes a 32-bit float. */
  writeFloat32(value: number, littleEndian?: boolean): this {
    checkType(value, "number", "write a Float32", "the value");
    putFloat32(this.#store, value, littleEndian);
    return this;
  }

  /** Reads a 64-bit float. */
  readFloat64(littleEndian?: boolean): number {
    return takeFloat64(this.#store, littleEndian);
  }

  /** Writes a 64-bit float. */
  writeFloat64(value: number, littleEndian?: boolean): this {
    checkType(value, "number", "write a Float64", "the value");
    putFloat64(this.#store, value, littleEndian);
    return this;
  }

  /** Reads an unsigned LEB128 integer, which must be a safe one. */
  readVarint(): number {
    return takeVarint(this.#store, false);
  }

  /** Writes a safe integer from 0 as unsigned LEB128. */
  writeVarint(value: number): this {
    checkSize(value, "write a varint", "the value");
    putVarint(this.#store, value);
    return this;
  }

  /** Reads a signed varint in the zigzag form of Protocol Buffers. */
  readZigzag(): number {
    return takeVarint(this.#store, true);
  }

  /** Writes any safe integer as a varint in zigzag form. */
  writeZigzag(value: number): this {
    checkSigned(value, "write a varint", "the value");
    putVarint(this.#store, value < 0 ? -value - 1 : value, +(value < 0));
    return this;
  }

  /** Reads an unsigned LEB128 integer of up to 64 bits. */
  readBigVarint(): bigint {
    return takeBigVarint(this.#store);
  }

  /** Writes an unsigned 64-bit integer as LEB128. */
  writeBigVarint(value: bigint): this {
    checkBig(value, false, "write a varint");
    putBigVarint(this.#store, value);
    return this;
  }

  /** Reads a signed varint of up to 64 bits in zigzag form. */
  readBigZigzag(): bigint {
    const value = takeBigVarint(this.#store);
    return value >> 1n ^ -(value & 1n);
  }

  /** Writes a signed 64-bit integer as a varint in zigzag form. */
  writeBigZigzag(value: bigint): this {
    checkBig(value, true, "write a varint");
    putBigVarint(this.#store, value << 1n ^ value >> 63n);
    return this;
  }

  /**
   * Reads exactly `count` bytes. They are a view, valid as that of `bytes` is, so
   * a forged count costs no memory.
   */
  readBytes(count: number): Uint8Array {
    checkSize(count, "read bytes", "count");
    const at = this.#store.take(count);
    return this.#store.bytes.subarray(at, at + count);
  }

  /** Writes all of `data`, which may be a view of this buffer. */
  writeBytes(data: BytesLike): this {
    putBytesLike(this.#store, data, "write bytes");
    return this;
  }

  /** Moves past `count` bytes of contents. */
  skip(count: number): this {
    checkSize(count, "skip", "count");
    this.#store.checkData(count, "skip");
    this.#store.position += count;
    return this;
  }

  /**
   * Writes again the `count` bytes that start `distance` before the position, as
   * LZ77 does: a count above the distance repeats them. Bytes that have been
   * flushed are out of reach. Where the count is untrusted, set `maxCapacity`.
   */
  copyBack(distance: number, count: number): this {
    checkSize(count, "copy back", "count");
    copyBack(this.#store, distance, count);
    return this;
  }

  /** Reads `length` bytes as UTF-8, by default all that are left. */
  readString(length: number = this.remaining): string {
    checkSize(length, "read a string", "length");
    return takeText(this.#store, length);
  }

  /** Writes the bytes of `s`, with no length or terminator, and returns their count. */
  writeString(s: BytesLike): number {
    return putBytesLike(this.#store, s, "write a string");
  }

  /**
   * Reads a line as UTF-8, and moves past its `\n` or `\r\n`. The end of the data
   * also ends a line. With no data left it throws, so test `eof` first.
   */
  readLine(): string {
    return takeLine(this.#store);
  }

  /** Writes as `sprintf` formats, and returns the number of bytes. */
  printf<F extends string>(format: F, ...args: FormatArguments<F>): number {
    return this.writeString(formatToWrite(format, args));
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
    checkItemSize(itemSize, "read");
    const items = Math.floor(
      Math.min(target.length, this.length - this.position) / itemSize,
    );
    const at = this.#store.take(items * itemSize);
    target.set(this.#store.bytes.subarray(at, this.#store.position));
    return items;
  }

  /** Writes whole items of `itemSize` bytes from `source`, and returns how many. */
  writeItems(source: Uint8Array, itemSize: number): number {
    checkBytes(source, "write", "the source");
    checkItemSize(itemSize, "write");
    return writeUnits(this.#store, source, itemSize, false) / itemSize;
  }

  /** Writes at the end what there is room for, and returns the count. The position stays. */
  append(data: BytesLike): number {
    return writeUnits(
      this.#store,
      bytesOf(data, "append", "the data"),
      1,
      true,
    );
  }

  /** As `writeItems`, at the end. The position stays. */
  appendItems(source: Uint8Array, itemSize: number): number {
    checkBytes(source, "append", "the source");
    checkItemSize(itemSize, "append");
    return writeUnits(this.#store, source, itemSize, true) / itemSize;
  }

  /**
   * A view of the contents, valid until the buffer or its memory changes. A buffer
   * may lie in shared memory, so for a `Blob` or a `Response` the compiler wants
   * a copy: `bytes().slice()`.
   */
  bytes(): Uint8Array {
    return this.#store.live().subarray(0, this.length);
  }

  /** The contents decoded as UTF-8. */
  toString(): string {
    return decodeUtf8(this.#store.live(), 0, this.length);
  }

  /** The contents as an array of numbers, for `JSON.stringify`. */
  toJSON(): number[] {
    checkRoom(this.#store.length, "list the bytes");
    return Array.from(this[CONTENTS]());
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
      this.#store.maxCapacity,
      "terminate",
      "the length with the zero",
    );
    this.#store.own(length + 1);
    this.#store.bytes[length] = 0;
    return this.#store.bytes.subarray(0, length + 1);
  }

  /** Removes up to `count` bytes from the end, and returns a copy of them. */
  pop(count: number): Uint8Array<ArrayBuffer> {
    checkSize(count, "pop", "count");
    const length = Math.max(this.length - count, 0);
    const removed = new Uint8Array(this.bytes().subarray(length));
    this.#store.truncate(length);
    return removed;
  }

  /** Empties the buffer, and keeps its capacity. */
  reset(): void {
    this.#open().truncate(0);
  }

  /** As `reset`, after zeroing the contents. Bytes wrapped `"onWrite"` are spared. */
  clear(): void {
    this.#store.wipe();
    this.reset();
  }

  /**
   * Moves the contents and the position by `offset`. To the left, bytes fall off
   * the front and the position stops at 0. To the right, zeros come in; if bytes
   * then fall off the greatest capacity, the position goes to the end.
   */
  shift(offset: number): void {
    checkSigned(offset, "shift", "offset");
    const store = this.#open();
    if (offset < 0) store.shiftLeft(-offset);
    else if (offset > 0) store.shiftRight(offset);
  }

  /** Makes room for `capacity` bytes in all. */
  reserve(capacity: number): void {
    checkInteger(
      capacity,
      0,
      Math.min(this.#store.maxCapacity, Number.MAX_SAFE_INTEGER),
      "reserve",
      "capacity",
    );
    if (capacity > this.capacity) this.#store.own(capacity, true);
  }

  /** Gives up the capacity beyond the length. Wrapped bytes stay as they are. */
  shrink(): void {
    this.#store.shrink();
  }

  /**
   * Has writes send the front of the buffer to a target instead of growing past
   * a threshold. A write flushes as often as it needs to, and only what lies
   * before the place where it writes. What the target refuses stays. The target is
   * given views of the buffer, valid for the call and until their memory grows.
   */
  enableFlushing(options: FlushOptions): void {
    if (options?.target === this) {
      throw new TypeError(
        "Cannot enable flushing: the target is the buffer itself",
      );
    }
    this.#open().overflow = new Flusher(this.#store, options);
    this.#store.sync();
  }

  /**
   * Flushes the contents once, within `maxBlocks`, and returns how many bytes the
   * target took. They are shifted out. Without flushing enabled it returns 0.
   */
  flush(): number {
    this.#open().throwDeferred();
    return this.#store.overflow?.flush(this.length) ?? 0;
  }

  /** Frees the buffer's own memory, without flushing. Any later use throws. */
  [DISPOSE](): void {
    this.#store.dispose();
  }

  /** @ignore */
  [UNFLUSHED](): number {
    return this.#store.overflow === undefined ? 0 : this.#store.length;
  }

  /** @ignore */
  [CONTENTS](): Uint8Array {
    // A disposed buffer has a length of 0, so it can still be shown and compared.
    if (this.#store.length === 0) return new Uint8Array(0);
    const { buffer, byteOffset } = this.#store.live();
    return new Uint8Array(buffer, byteOffset, this.#store.length);
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const { position } = this.#store;
    return `${
      inspectBytes("ByteBuffer", this[CONTENTS](), args)
    } at ${position}`;
  }

  /** The store. Throws if it is disposed, or its memory is gone. */
  #open(): BufferStore {
    this.#store.live();
    return this.#store;
  }
}
