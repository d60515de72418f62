/**
 * A growing buffer that reads and writes numbers, varints, strings and structs.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import {
  bytesContents,
  compareByContents,
  CONTENTS,
} from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkBytes,
  checkInteger,
  checkNumeric,
  checkSigned,
  checkSize,
  checkType,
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
import type { StructFields, StructValue } from "../memory/struct_fields.ts";
import type { StructLayout } from "../memory/struct_layout.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import type { FormatArguments } from "../strings/format_arguments.ts";
import { formatToWrite } from "../strings/format_to_write.ts";
import {
  badSource,
  BufferStore,
  checkBig,
  checkFits,
  checkIntegerSize,
  checkItemSize,
  checkNoBody,
  configure,
  configureWrapped,
  copyBack,
  Flusher,
  moveBytes,
  putArray,
  putBigUint64,
  putBigVarint,
  putBytesLike,
  putCString,
  putFloat32,
  putFloat64,
  putInt32,
  putInt64Varint,
  putInteger,
  putPrefixedCall,
  putPrefixedData,
  putStruct,
  putUint16,
  putUint8,
  putVarint,
  putZigzag,
  takeArray,
  takeBigUint64,
  takeBigVarint,
  takeCString,
  takeFloat32,
  takeFloat64,
  takeInt32,
  takeInt64Varint,
  takeInteger,
  takeLine,
  takeStruct,
  takeText,
  takeUint16,
  takeUint8,
  takeVarint,
  takeZigzag,
  widthOf,
  writeUnits,
} from "./_buffer/mod.ts";
import { UNFLUSHED } from "./_unflushed.ts";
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
 * A method for one value, such as `readUint32`, does all or nothing. Without
 * enough data it throws an
 * `EndOfDataError`; without room, or for a value that does not fit its type, a
 * `RangeError`. Numbers are big-endian, as on `DataView`, unless `littleEndian`
 * is given to the call or to the buffer. Unlike Node's `Buffer`, no call takes an
 * offset: `readUint32(4)` reads little-endian at the position.
 *
 * | For | Members |
 * | --- | --- |
 * | A number, as on `DataView` | `read…` and `write…` with `Uint8`, `Int8`, `Uint16`, `Int16`, `Uint32`, `Int32`, `BigUint64`, `BigInt64`, `Float32`, `Float64` |
 * | An integer of 1 to 6 bytes | `read…` and `write…` with `Uint`, `Int` |
 * | A LEB128 integer | `read…` and `write…` with `Varint`, `Zigzag`, `Int64Varint`, `BigVarint`, `BigZigzag` |
 * | A run of bytes | `readBytes`, `writeBytes`, `skip`, `writeFrom`, `copyBack` |
 * | A body after its length | `writePrefixed`, `readBuffer` |
 * | Text | `readString`, `writeString`, `readLine`, `readCString`, `writeCString`, `printf` |
 * | A typed array or a struct | `read…` and `write…` with `Array`, `Struct` |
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

  readonly #store = new BufferStore();

  /** Makes an empty buffer that grows as needed. To read existing bytes, use `wrap`. */
  constructor(options?: ByteBufferOptions) {
    compareByContents(this);
    if (options === undefined) return;
    configure(this.#store, options);
    const { capacity = 0 } = options;
    if (capacity !== 0) this.reserve(capacity);
  }

  /**
   * A buffer whose contents are `bytes`, with no copy, at position 0. Call
   * `reset` to fill it from the start. It never frees `bytes`.
   */
  static wrap(bytes: Uint8Array, options?: WrapOptions): ByteBuffer {
    checkBytes(bytes, "wrap a buffer", "bytes");
    const buffer = new ByteBuffer();
    buffer.#store.wrap(bytes);
    if (options !== undefined) configureWrapped(buffer.#store, options);
    return buffer;
  }

  /** Where the next read or write happens, from 0 to the length. */
  get position(): number {
    const { position, start } = this.#store.open();
    return position - start;
  }

  set position(position: number) {
    const { start, floor, end } = this.#store.open();
    checkInteger(position, floor - start, end - start, "seek", "the position");
    this.#store.position = start + position;
  }

  /** The number of bytes of contents. */
  get length(): number {
    const { end, start } = this.#store.open();
    return end - start;
  }

  /** The number of bytes from the position to the end of the contents. */
  get remaining(): number {
    const { end, position } = this.#store.open();
    return end - position;
  }

  /** The number of bytes that fit without allocating. */
  get capacity(): number {
    const { stop, start } = this.#store.open();
    return stop - start;
  }

  /** Whether the position is at the end of the contents. */
  get eof(): boolean {
    const { end, position } = this.#store.open();
    return position === end;
  }

  /** The byte order of numbers, where a call gives none. */
  get littleEndian(): boolean {
    return this.#store.open().littleEndian;
  }

  set littleEndian(littleEndian: boolean) {
    checkType(littleEndian, "boolean", "set the byte order", "littleEndian");
    this.#store.open().littleEndian = littleEndian;
  }

  /** Reads an unsigned 8-bit integer. */
  readUint8(): number {
    return takeUint8(this.#store);
  }

  /** Writes an unsigned 8-bit integer. */
  writeUint8(value: number): this {
    checkInteger(value, 0, 0xff, "write a Uint8", "the value");
    putUint8(this.#store, value);
    return this;
  }

  /** Reads a signed 8-bit integer. */
  readInt8(): number {
    return takeUint8(this.#store) << 24 >> 24;
  }

  /** Writes a signed 8-bit integer. */
  writeInt8(value: number): this {
    checkInteger(value, -0x80, 0x7f, "write an Int8", "the value");
    putUint8(this.#store, value);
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

  /** Reads an unsigned integer of `size` bytes, from 1 to 6. */
  readUint(size: number, littleEndian?: boolean): number {
    checkIntegerSize(size, "read a Uint");
    return takeInteger(this.#store, size, false, littleEndian);
  }

  /** Writes an unsigned integer in `size` bytes, from 1 to 6. */
  writeUint(value: number, size: number, littleEndian?: boolean): this {
    checkFits(value, size, false, "write a Uint");
    putInteger(this.#store, value, size, littleEndian);
    return this;
  }

  /** Reads a signed integer of `size` bytes, from 1 to 6. */
  readInt(size: number, littleEndian?: boolean): number {
    checkIntegerSize(size, "read an Int");
    return takeInteger(this.#store, size, true, littleEndian);
  }

  /** Writes a signed integer in `size` bytes, from 1 to 6. */
  writeInt(value: number, size: number, littleEndian?: boolean): this {
    checkFits(value, size, true, "write an Int");
    putInteger(this.#store, value, size, littleEndian);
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
    return takeVarint(this.#store);
  }

  /** Writes a safe integer from 0 as unsigned LEB128. */
  writeVarint(value: number): this {
    putVarint(this.#store, value);
    return this;
  }

  /** Reads a signed varint in the zigzag form of Protocol Buffers. */
  readZigzag(): number {
    return takeZigzag(this.#store);
  }

  /** Writes any safe integer as a varint in zigzag form. */
  writeZigzag(value: number): this {
    checkSigned(value, "write a varint", "the value");
    putZigzag(this.#store, value);
    return this;
  }

  /** Reads an `int32` or `int64` of Protocol Buffers, which must be a safe integer. */
  readInt64Varint(): number {
    return takeInt64Varint(this.#store);
  }

  /**
   * Writes any safe integer as an `int32` or `int64` of Protocol Buffers: the
   * varint of its 64 bits in two's complement. A negative one takes ten bytes.
   */
  writeInt64Varint(value: number): this {
    checkSigned(value, "write a varint", "the value");
    putInt64Varint(this.#store, value);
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
   * Reads exactly `count` bytes. They are a view, valid until the buffer or its memory
   * changes. Writing to it changes the bytes beneath, even those wrapped `"onWrite"`.
   */
  readBytes(count: number): Uint8Array {
    const store = this.#store;
    store.checkReadable(count, "read bytes", "count");
    return store.view(store.position, store.position += count);
  }

  /**
   * Writes all of `data`, which may be a view of this buffer. A string is written
   * as UTF-8, so `"\x89"` is two bytes.
   */
  writeBytes(data: BytesLike): this {
    putBytesLike(this.#store, data, "write bytes");
    return this;
  }

  /**
   * Reads `count` bytes as a buffer of a fixed size, with its own position and this
   * one's byte order. It shares the bytes. Once this buffer grows, is
   * shortened, moves to a copy or is disposed of, the part may read old or freed
   * memory, and nothing detects that.
   */
  readBuffer(count: number): ByteBuffer {
    this.#store.checkReadable(count, "read a buffer", "count");
    const buffer = new ByteBuffer();
    buffer.#store.share(this.#store, count);
    return buffer;
  }

  /**
   * Writes the length of `body` in bytes, and then `body`. The length is the
   * shortest varint, or an unsigned integer in the buffer's byte order.
   *
   * A function is given this buffer, and writes the body before it returns. Calls
   * may nest. If it throws, what it wrote is undone. While it runs, the contents
   * end with the body and the position cannot leave it; `reset`, `clear`, `shift`
   * and disposal throw; and only bytes before the outermost length are flushed.
   * A function that writes nothing and returns bytes or text gets a `TypeError`.
   *
   * @example
   * ```ts
   * import { ByteBuffer } from "@plinth/core/io";
   * import { assertEquals } from "@std/assert";
   *
   * const buffer = new ByteBuffer();
   * buffer.writePrefixed("u16", () => buffer.writeUint8(7).writePrefixed("varint", "é"));
   * assertEquals(buffer.bytes(), Uint8Array.of(0, 4, 7, 2, 0xc3, 0xa9));
   * ```
   */
  writePrefixed(
    prefix: "varint" | "u8" | "u16" | "u24" | "u32",
    body: BytesLike | ((buffer: this) => void),
  ): this {
    const width = widthOf(prefix);
    if (typeof body === "function") {
      putPrefixedCall(this.#store, width, body, this);
    } else putPrefixedData(this.#store, width, body);
    return this;
  }

  /** Reads `count` bytes from another buffer and writes them. If it throws, neither moves. */
  writeFrom(source: ByteBuffer, count: number): this {
    if (!(source instanceof ByteBuffer) || source === this) {
      throw badSource(source, this);
    }
    moveBytes(this.#store, source.#store, count);
    return this;
  }

  /** Moves past `count` bytes of contents. */
  skip(count: number): this {
    this.#store.checkReadable(count, "skip", "count");
    this.#store.position += count;
    return this;
  }

  /**
   * Writes again the `count` bytes that start `distance` before the position, as
   * LZ77 does: a count above the distance repeats them. Bytes that have been
   * flushed are out of reach. Where the count is untrusted, set `maxCapacity`.
   */
  copyBack(distance: number, count: number): this {
    copyBack(this.#store, distance, count);
    return this;
  }

  /** Reads `length` bytes as UTF-8, by default all that are left. */
  readString(length?: number): string {
    const store = this.#store;
    if (length === undefined) length = store.end - store.position;
    store.checkReadable(length, "read a string", "length");
    const end = store.position + length;
    return takeText(store, end, end);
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

  /** Reads the UTF-8 before the next zero byte, and moves past that zero. */
  readCString(): string {
    return takeCString(this.#store);
  }

  /**
   * Writes the bytes of `s` and then a zero. A zero inside `s` is a `RangeError`,
   * since a reader would stop there.
   *
   * @example
   * ```ts
   * import { ByteBuffer } from "@plinth/core/io";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(new ByteBuffer().writeCString("hi").bytes(), Uint8Array.of(0x68, 0x69, 0));
   * ```
   */
  writeCString(s: BytesLike): this {
    putCString(this.#store, s);
    return this;
  }

  /** Writes as `sprintf` formats, and returns the number of bytes. */
  printf<F extends string>(format: F, ...args: FormatArguments<F>): number {
    return this.writeString(formatToWrite(format, args));
  }

  /**
   * Reads `count` elements, in the buffer's byte order, into a new typed array.
   * It is a copy, made only once the data is known to be there.
   *
   * @example
   * ```ts
   * import { ByteBuffer } from "@plinth/core/io";
   * import { assertEquals } from "@std/assert";
   *
   * const samples = ByteBuffer.wrap(Uint8Array.of(0, 1, 0xff, 0xfe));
   * assertEquals(samples.readArray(Int16Array, 2), Int16Array.of(1, -2));
   * ```
   */
  readArray<T extends ArrayBufferView>(
    Type: { new (length: number): T; readonly BYTES_PER_ELEMENT: number },
    count: number,
  ): T {
    return takeArray(this.#store, Type, count);
  }

  /** Writes the elements of any typed array in the buffer's byte order. */
  writeArray(
    array: ArrayBufferView & { readonly BYTES_PER_ELEMENT: number },
  ): this {
    putArray(this.#store, array);
    return this;
  }

  /**
   * Reads a struct. The byte order is the layout's, which is little-endian by
   * default, and not the buffer's.
   */
  readStruct<Fields extends StructFields, PointerSize extends 4 | 8>(
    layout: StructLayout<Fields, PointerSize>,
  ): StructValue<Fields, PointerSize> {
    return takeStruct(this.#store, layout);
  }

  /** Writes a struct, in the layout's byte order and with its padding zeroed. */
  writeStruct<Fields extends StructFields, PointerSize extends 4 | 8>(
    layout: StructLayout<Fields, PointerSize>,
    value: Parameters<StructLayout<Fields, PointerSize>["write"]>[2],
  ): this {
    putStruct(this.#store, layout, value);
    return this;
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
    const store = this.#store;
    const available = Math.min(target.length, store.end - store.position);
    const items = Math.floor(available / itemSize);
    target.set(store.view(store.position, store.position + items * itemSize));
    store.position += items * itemSize;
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
    return this.#store.view(this.#store.start, this.#store.end);
  }

  /** The contents decoded as UTF-8. */
  toString(): string {
    return decodeUtf8(this.#store.live(), this.#store.start, this.#store.end);
  }

  /** The contents as an array of numbers, for `JSON.stringify`. */
  toJSON(): number[] {
    checkRoom(this.#store.end - this.#store.start, "list the bytes");
    return Array.from(this.#held());
  }

  /**
   * Puts a zero after the contents, which is not counted in the length, and
   * returns a view of both, valid until the buffer or its memory changes.
   */
  terminate(): Uint8Array {
    const store = this.#store.open();
    const { start, end, maxCapacity } = store;
    const name = "the length with the zero";
    checkInteger(end - start + 1, 0, maxCapacity, "terminate", name);
    store.makeWritable(end + 1);
    store.bytes[end] = 0;
    return store.view(start, end + 1);
  }

  /** Removes up to `count` bytes from the end, and returns a copy of them. */
  pop(count: number): Uint8Array<ArrayBuffer> {
    checkSize(count, "pop", "count");
    const store = this.#store;
    const end = Math.max(store.end - count, store.floor);
    if (count > store.end - end) checkNoBody(store, `pop ${count} bytes`);
    const removed = new Uint8Array(store.view(end, store.end));
    store.truncate(end);
    return removed;
  }

  /** Empties the buffer, and keeps its capacity. */
  reset(): void {
    checkNoBody(this.#store, "reset");
    this.#store.live();
    this.#store.truncate(this.#store.start);
  }

  /** As `reset`, after zeroing the contents. Bytes wrapped `"onWrite"` are not zeroed. */
  clear(): void {
    checkNoBody(this.#store, "clear");
    const store = this.#store;
    if (store.ownership !== "copyOnWrite" || store.parent !== undefined) {
      store.makeWritable(0);
      store.bytes.fill(0, store.start, store.end);
    }
    this.reset();
  }

  /**
   * Moves the contents and the position by `offset`. A negative one removes bytes from
   * the front, and the position stops at 0. A positive one inserts zeros there. Bytes
   * that then pass `maxCapacity` are dropped, and the position goes to the end.
   */
  shift(offset: number): void {
    checkSigned(offset, "shift", "offset");
    checkNoBody(this.#store, "shift");
    const store = this.#store.open();
    if (offset < 0) store.shiftLeft(-offset);
    else if (offset > 0) store.shiftRight(offset);
  }

  /** Makes room for `capacity` bytes in all. */
  reserve(capacity: number): void {
    checkInteger(
      capacity,
      0,
      Math.min(this.#store.open().maxCapacity, Number.MAX_SAFE_INTEGER),
      "reserve",
      "capacity",
    );
    if (capacity > this.capacity) this.#store.makeWritable(capacity, true);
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
   *
   * Each flush lowers `position` and `length`, so a position noted before a write may
   * be wrong after it. Build a record that needs one in a buffer of its own.
   */
  enableFlushing(options: FlushOptions): void {
    if (options?.target === this) {
      throw new TypeError(
        "Cannot enable flushing: the target is the buffer itself",
      );
    }
    const store = this.#store.open();
    store.overflow = new Flusher(store, options);
    store.updateWritableEnd();
  }

  /**
   * Flushes the contents once, within `maxBlocks`, and returns how many bytes the
   * target took. They are shifted out. Without flushing enabled it returns 0.
   */
  flush(): number {
    const store = this.#store;
    store.live();
    store.throwDeferred();
    return store.flush(store.end);
  }

  /** Frees the buffer's own memory, without flushing. Any later use throws. */
  [DISPOSE](): void {
    checkNoBody(this.#store, "dispose of a buffer");
    this.#store.dispose();
  }

  /** @ignore */
  [UNFLUSHED](): number {
    const { overflow, start, end } = this.#store;
    return overflow === undefined ? 0 : end - start;
  }

  /** @ignore */
  [CONTENTS](): unknown {
    return bytesContents(this.#held());
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const contents = inspectBytes("ByteBuffer", this.#held(), args);
    return `${contents} at ${this.#store.position - this.#store.start}`;
  }

  /** As `bytes`, but empty after disposal, so that the buffer can be shown and compared. */
  #held(): Uint8Array {
    const { start, end } = this.#store;
    return start === end ? new Uint8Array(0) : this.#store.view(start, end);
  }
}
