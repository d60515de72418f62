import { bytesOf } from "../internal/bytes_of.ts";
import { describe } from "../internal/describe.ts";
import { checkInteger, checkSize, checkType } from "../internal/guards.ts";
import { decodeUtf8, encodeUtf8, writeUtf8 } from "../internal/utf8.ts";
import { ByteString } from "../strings/byte_string.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import type { FormatArguments } from "../strings/format_arguments.ts";
import { indexOf } from "../strings/index_of.ts";
import type { BufferStore } from "./_buffer_store.ts";
import {
  putBigVarint,
  putVarint,
  takeBigVarint,
  takeVarint,
} from "./_varint.ts";

function checkBig(value: bigint, signed: boolean, action: string): void {
  checkType(value, "bigint", action, "the value");
  if (
    (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) !== value
  ) {
    const range = signed ? "-2^63 to 2^63 - 1" : "0 to 2^64 - 1";
    throw new RangeError(
      `Cannot ${action}: the value must be from ${range}, got ${
        describe(value)
      }`,
    );
  }
}

/**
 * The members of `ByteBuffer` that read and write one value. Each moves the
 * position, and does all or nothing. Each gets its index before it touches the
 * store's view, which making room may replace.
 *
 * @internal
 */
export abstract class BufferValues {
  /** @ignore */
  protected store: BufferStore;

  constructor(store: BufferStore) {
    this.store = store;
  }

  /** Reads an unsigned 8-bit integer. */
  readUint8(): number {
    const at = this.store.take(1);
    return this.store.view.getUint8(at);
  }

  /** Writes an unsigned 8-bit integer. */
  writeUint8(value: number): this {
    checkInteger(value, 0, 0xff, "write a Uint8", "the value");
    const at = this.store.claim(1);
    this.store.view.setUint8(at, value);
    return this;
  }

  /** Reads a signed 8-bit integer. */
  readInt8(): number {
    const at = this.store.take(1);
    return this.store.view.getInt8(at);
  }

  /** Writes a signed 8-bit integer. */
  writeInt8(value: number): this {
    checkInteger(value, -0x80, 0x7f, "write an Int8", "the value");
    const at = this.store.claim(1);
    this.store.view.setInt8(at, value);
    return this;
  }

  /** Reads an unsigned 16-bit integer. */
  readUint16(littleEndian?: boolean): number {
    const at = this.store.take(2);
    return this.store.view.getUint16(at, littleEndian);
  }

  /** Writes an unsigned 16-bit integer. */
  writeUint16(value: number, littleEndian?: boolean): this {
    checkInteger(value, 0, 0xffff, "write a Uint16", "the value");
    const at = this.store.claim(2);
    this.store.view.setUint16(at, value, littleEndian);
    return this;
  }

  /** Reads a signed 16-bit integer. */
  readInt16(littleEndian?: boolean): number {
    const at = this.store.take(2);
    return this.store.view.getInt16(at, littleEndian);
  }

  /** Writes a signed 16-bit integer. */
  writeInt16(value: number, littleEndian?: boolean): this {
    checkInteger(value, -0x8000, 0x7fff, "write an Int16", "the value");
    const at = this.store.claim(2);
    this.store.view.setInt16(at, value, littleEndian);
    return this;
  }

  /** Reads an unsigned 32-bit integer. */
  readUint32(littleEndian?: boolean): number {
    const at = this.store.take(4);
    return this.store.view.getUint32(at, littleEndian);
  }

  /** Writes an unsigned 32-bit integer. */
  writeUint32(value: number, littleEndian?: boolean): this {
    checkInteger(value, 0, 0xffff_ffff, "write a Uint32", "the value");
    const at = this.store.claim(4);
    this.store.view.setUint32(at, value, littleEndian);
    return this;
  }

  /** Reads a signed 32-bit integer. */
  readInt32(littleEndian?: boolean): number {
    const at = this.store.take(4);
    return this.store.view.getInt32(at, littleEndian);
  }

  /** Writes a signed 32-bit integer. */
  writeInt32(value: number, littleEndian?: boolean): this {
    checkInteger(
      value,
      -0x8000_0000,
      0x7fff_ffff,
      "write an Int32",
      "the value",
    );
    const at = this.store.claim(4);
    this.store.view.setInt32(at, value, littleEndian);
    return this;
  }

  /** Reads an unsigned 64-bit integer. */
  readBigUint64(littleEndian?: boolean): bigint {
    const at = this.store.take(8);
    return this.store.view.getBigUint64(at, littleEndian);
  }

  /** Writes an unsigned 64-bit integer. */
  writeBigUint64(value: bigint, littleEndian?: boolean): this {
    checkBig(value, false, "write a BigUint64");
    const at = this.store.claim(8);
    this.store.view.setBigUint64(at, value, littleEndian);
    return this;
  }

  /** Reads a signed 64-bit integer. */
  readBigInt64(littleEndian?: boolean): bigint {
    const at = this.store.take(8);
    return this.store.view.getBigInt64(at, littleEndian);
  }

  /** Writes a signed 64-bit integer. */
  writeBigInt64(value: bigint, littleEndian?: boolean): this {
    checkBig(value, true, "write a BigInt64");
    const at = this.store.claim(8);
    this.store.view.setBigInt64(at, value, littleEndian);
    return this;
  }

  /** Reads a 32-bit float. */
  readFloat32(littleEndian?: boolean): number {
    const at = this.store.take(4);
    return this.store.view.getFloat32(at, littleEndian);
  }

  /** Writes a 32-bit float. */
  writeFloat32(value: number, littleEndian?: boolean): this {
    checkType(value, "number", "write a Float32", "the value");
    const at = this.store.claim(4);
    this.store.view.setFloat32(at, value, littleEndian);
    return this;
  }

  /** Reads a 64-bit float. */
  readFloat64(littleEndian?: boolean): number {
    const at = this.store.take(8);
    return this.store.view.getFloat64(at, littleEndian);
  }

  /** Writes a 64-bit float. */
  writeFloat64(value: number, littleEndian?: boolean): this {
    checkType(value, "number", "write a Float64", "the value");
    const at = this.store.claim(8);
    this.store.view.setFloat64(at, value, littleEndian);
    return this;
  }

  /** Reads an unsigned LEB128 integer, which must be a safe one. */
  readVarint(): number {
    return takeVarint(this.store, false);
  }

  /** Writes a safe integer from 0 as unsigned LEB128. */
  writeVarint(value: number): this {
    checkSize(value, "write a varint", "the value");
    putVarint(this.store, value);
    return this;
  }

  /** Reads a signed varint in the zigzag form of Protocol Buffers. */
  readZigzag(): number {
    return takeVarint(this.store, true);
  }

  /** Writes any safe integer as a varint in zigzag form. */
  writeZigzag(value: number): this {
    checkInteger(
      value,
      Number.MIN_SAFE_INTEGER,
      Number.MAX_SAFE_INTEGER,
      "write a varint",
      "the value",
    );
    putVarint(this.store, value < 0 ? -value - 1 : value, +(value < 0));
    return this;
  }

  /** Reads an unsigned LEB128 integer of up to 64 bits. */
  readBigVarint(): bigint {
    return takeBigVarint(this.store);
  }

  /** Writes an unsigned 64-bit integer as LEB128. */
  writeBigVarint(value: bigint): this {
    checkBig(value, false, "write a varint");
    putBigVarint(this.store, value);
    return this;
  }

  /** Reads a signed varint of up to 64 bits in zigzag form. */
  readBigZigzag(): bigint {
    const value = takeBigVarint(this.store);
    return value >> 1n ^ -(value & 1n);
  }

  /** Writes a signed 64-bit integer as a varint in zigzag form. */
  writeBigZigzag(value: bigint): this {
    checkBig(value, true, "write a varint");
    putBigVarint(this.store, value << 1n ^ value >> 63n);
    return this;
  }

  /** Reads `length` bytes as UTF-8, by default all that are left. */
  readString(length: number = this.store.length - this.store.position): string {
    checkSize(length, "read a string", "length");
    const at = this.store.take(length);
    return decodeUtf8(this.store.bytes, at, at + length);
  }

  /** Writes the bytes of `s`, with no length or terminator, and returns their count. */
  writeString(s: BytesLike): number {
    const { store } = this;
    if (typeof s !== "string") {
      return this.#writeBytes(bytesOf(s, "write a string", "the input"));
    }
    // No UTF-16 unit takes more than three bytes.
    if (store.position + 3 * s.length < store.writable.byteLength) {
      const size = writeUtf8(s, store.writable, store.position);
      store.claim(size);
      return size;
    }
    return this.#writeBytes(encodeUtf8(s));
  }

  /**
   * Reads a line as UTF-8, and moves past its `\n` or `\r\n`. The end of the data
   * also ends a line. With no data left it throws, so test `eof` first.
   */
  readLine(): string {
    const { store } = this;
    const start = store.take(1);
    const { bytes, length } = store;
    const feed = indexOf(bytes.subarray(0, length), 0x0a, start);
    store.position = feed < 0 ? length : feed + 1;
    return decodeUtf8(
      bytes,
      start,
      feed < 0
        ? length
        : feed > start && bytes[feed - 1] === 0x0d
        ? feed - 1
        : feed,
    );
  }

  /** Writes as `sprintf` formats, and returns the number of bytes. */
  printf<F extends string>(format: F, ...args: FormatArguments<F>): number {
    return this.writeString(ByteString.format(format, ...args));
  }

  #writeBytes(source: Uint8Array): number {
    const { store } = this;
    const { length } = source;
    const kept = store.position + length < store.writable.byteLength
      ? undefined
      : store.keep(source);
    if (length === 0) return 0;
    const at = store.claim(length);
    store.bytes.set(kept?.bytes ?? source, at);
    return length;
  }
}
