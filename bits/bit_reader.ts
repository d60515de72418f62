/**
 * Reading fields of a few bits each from bytes, as decompressors do.
 *
 * @module
 */

import {
  bytesContents,
  compareByContents,
  CONTENTS,
} from "../internal/contents.ts";
import { EndOfDataError } from "../internal/end_of_data_error.ts";
import { follow } from "../internal/growing_memory.ts";
import { checkBytes, checkInteger } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  withContents,
} from "../internal/inspect.ts";
import { checkRoom } from "../internal/max_items.ts";
import { tagClass } from "../internal/tag_class.ts";
import { isLsbFirst } from "./_bit_checks.ts";
import { lowBits32 } from "./_int32.ts";
import type { BitOrderOptions } from "./bit_order_options.ts";

/**
 * A field of up to this many bits lies within three bytes. `peek` handles those
 * in code small enough for engines to inline in a decoder's loop.
 */
const NARROW_BITS = 17;

/**
 * Reads fields of any number of bits from bytes, which it does not copy.
 *
 * Its `position` counts bits, and can be set. Reading or skipping past the end
 * throws an `EndOfDataError`, and leaves the position where it was.
 *
 * @example
 * ```ts
 * import { BitReader } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * const ip = new BitReader(Uint8Array.of(0x45, 0x00, 0x05, 0xdc));
 * const [version, words, length] = [ip.read(4), ip.read(4), ip.skip(8).read(16)];
 * assertEquals([version, words, length], [4, 5, 1500]);
 * ```
 */
export class BitReader<B extends ArrayBufferLike = ArrayBufferLike> {
  static {
    tagClass(this, "BitReader");
  }

  #bytes: Uint8Array;
  readonly #offset: number;
  readonly #length: number;
  readonly #lsbFirst: boolean;
  /** The length in bits. */
  readonly #end: number;
  /** Before this position, three bytes are left, and 32-bit arithmetic finds them. */
  readonly #narrowEnd: number;
  #position = 0;

  /** Makes a reader at the first bit of `bytes`. */
  constructor(bytes: Uint8Array<B>, options: BitOrderOptions = {}) {
    this.#lsbFirst = isLsbFirst(options, "make a bit reader");
    checkBytes(bytes, "make a bit reader", "bytes");
    this.#bytes = bytes;
    this.#offset = bytes.byteOffset;
    this.#length = bytes.length;
    this.#end = 8 * bytes.length;
    this.#narrowEnd = Math.min(this.#end - 16, 2 ** 32);
    compareByContents(this);
  }

  /** The number of bits before the next one to be read. */
  get position(): number {
    return this.#position;
  }

  set position(position: number) {
    checkInteger(position, 0, this.#end, "seek", "the position");
    this.#position = position || 0; // Never -0.
  }

  /** The number of bits left to read. */
  get remaining(): number {
    return this.#end - this.#position;
  }

  /** Reads an unsigned field of `count` bits, from 0 to 32. */
  read(count: number): number {
    const value = this.peek(count);
    if (count > this.#end - this.#position) {
      throw this.#endOfData(count, "read");
    }
    this.#position += count;
    return value;
  }

  /** Reads a two's complement field of `count` bits, from 1 to 32. */
  readSigned(count: number): number {
    checkInteger(count, 1, 32, "read bits", "count");
    return this.read(count) << 32 - count >> 32 - count;
  }

  /** Reads an unsigned field of `count` bits, from 0 to 64. */
  readBig(count: number): bigint {
    checkInteger(count, 0, 64, "read bits", "count");
    if (count > this.remaining) throw this.#endOfData(count, "read");
    if (count <= 32) return BigInt(this.read(count));
    const first = BigInt(this.read(32));
    const rest = BigInt(this.read(count - 32));
    return this.#lsbFirst
      ? rest << 32n | first
      : first << BigInt(count - 32) | rest;
  }

  /**
   * Reads `count` whole bytes, from a position at the start of a byte. They are
   * a view of the reader's input, valid until that input's memory changes.
   */
  readBytes(count: number): Uint8Array<B> {
    checkInteger(count, 0, Infinity, "read bytes", "count");
    if (this.#position % 8 !== 0) {
      throw new RangeError(
        `Cannot read bytes at bit ${this.position}: it is inside a byte; call align first`,
      );
    }
    if (8 * count > this.remaining) throw this.#endOfData(8 * count, "read");
    const bytes = this.#view(this.#position / 8, count);
    this.#position += 8 * count;
    return bytes;
  }

  /**
   * The next `count` bits, from 0 to 32, without moving past them. Bits past the
   * end are zeros, so a table decoder can always look up its longest code.
   */
  peek(count: number): number {
    const bytes = this.#bytes;
    const position = this.#position;
    if (
      !(Number.isInteger(count) && count >= 0 && count <= NARROW_BITS &&
        position < this.#narrowEnd) || bytes[this.#length - 1] === undefined
    ) return this.#peekWide(count);
    const at = position >>> 3;
    const a = bytes[at], b = bytes[at + 1] << 8, c = bytes[at + 2];
    const low = this.#lsbFirst
      ? (a | b | c << 16) >> (position & 7)
      : (a << 16 | b | c) >> 24 - (position & 7) - count;
    return low & (1 << count) - 1;
  }

  /** Moves past `count` bits. */
  skip(count: number): this {
    if (
      !(Number.isInteger(count) && count >= 0 &&
        count <= this.#end - this.#position)
    ) throw this.#cannotSkip(count);
    this.#position += count;
    return this;
  }

  /** Moves to the start of the next byte, unless it is at the start of one. */
  align(): this {
    return this.skip(-this.#position & 7);
  }

  /** The whole input as an array of numbers, for `JSON.stringify`. */
  toJSON(): number[] {
    checkRoom(this.#length, "list the bytes");
    return Array.from(this.#view(0, this.#length));
  }

  /** @ignore */
  [CONTENTS](): unknown {
    const { position } = this;
    return {
      ...bytesContents(this.#view(0, this.#length)),
      lsbFirst: this.#lsbFirst,
      position,
    };
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const order = this.#lsbFirst ? "lsb" : "msb";
    const summary =
      `BitReader(${this.#end}) ${order} first, at ${this.position}`;
    return withContents(summary, this, args);
  }

  /** `peek` for any field, also at the end of the input or after memory has grown. */
  #peekWide(count: number): number {
    checkInteger(count, 0, 32, "read bits", "count");
    const bytes = this.#live();
    const bit = this.#position & 7;
    const at = (this.#position - bit) / 8;
    const left = this.#length - at;
    const a = left > 0 ? bytes[at] : 0;
    const b = left > 1 ? bytes[at + 1] : 0;
    const c = left > 2 ? bytes[at + 2] : 0;
    const d = left > 3 ? bytes[at + 3] : 0;
    const e = left > 4 ? bytes[at + 4] : 0;
    const low = this.#lsbFirst
      ? (a | b << 8 | c << 16 | d << 24) >>> bit | e << 24 << 8 - bit
      : ((a << 24 | b << 16 | c << 8 | d) << bit | e >> 8 - bit) >>> 32 - count;
    return (low & lowBits32(count)) >>> 0;
  }

  /** A plain `Uint8Array` over part of the input, even if that is a `Buffer`. */
  #view(start: number, count: number): Uint8Array<B> {
    return new Uint8Array(
      this.#live().buffer as B,
      this.#offset + start,
      count,
    );
  }

  #live(): Uint8Array {
    const bytes = follow(this.#bytes, this.#offset, this.#length);
    return bytes === this.#bytes ? bytes : this.#bytes = bytes;
  }

  #cannotSkip(count: number): EndOfDataError {
    checkInteger(count, 0, Infinity, "skip bits", "count");
    return this.#endOfData(count, "skip");
  }

  #endOfData(count: number, verb: string): EndOfDataError {
    return new EndOfDataError(
      `Cannot ${verb} ${count} bits at bit ${this.position}: the input has ${this.remaining} left`,
    );
  }
}
