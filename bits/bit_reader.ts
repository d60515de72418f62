import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { EndOfDataError } from "../internal/end_of_data_error.ts";
import { follow } from "../internal/growing_memory.ts";
import { checkBytes, checkInteger, checkSize } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  withContents,
} from "../internal/inspect.ts";
import { checkRoom } from "../internal/max_items.ts";
import { tagClass } from "../internal/tag_class.ts";
import { checkCount, isLsbFirst } from "./_bit_checks.ts";
import { lowBits32 } from "./_int32.ts";
import type { BitOrderOptions } from "./bit_order_options.ts";

/** A field of up to this many bits lies within three bytes. */
const NARROW_BITS = 17;

/** The most bytes that 32 bits can touch. */
const WINDOW_BYTES = 5;

/** Scratch space for a window that passes the end of the input. */
let paddedWindow: Uint8Array | undefined;

/** The `count` bits that start `bit` bits into `bytes[at]`, which has five bytes there. */
function extract(
  bytes: Uint8Array,
  at: number,
  bit: number,
  count: number,
  lsbFirst: boolean,
): number {
  const a = bytes[at],
    b = bytes[at + 1],
    c = bytes[at + 2],
    d = bytes[at + 3],
    e = bytes[at + 4];
  const low = lsbFirst
    ? (a | b << 8 | c << 16 | d << 24) >>> bit | e << 24 << 8 - bit
    : ((a << 24 | b << 16 | c << 8 | d) << bit | e >> 8 - bit) >>> 32 - count;
  return (low & lowBits32(count)) >>> 0;
}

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
  // The position is kept as a byte and a bit in it, so both stay small integers.
  #at = 0;
  #bit = 0;

  /** Makes a reader at the first bit of `bytes`. */
  constructor(bytes: Uint8Array<B>, options: BitOrderOptions = {}) {
    this.#lsbFirst = isLsbFirst(options, "make a bit reader");
    checkBytes(bytes, "make a bit reader", "bytes");
    this.#bytes = bytes;
    this.#offset = bytes.byteOffset;
    this.#length = bytes.length;
    compareByContents(this);
  }

  /** The number of bits before the next one to be read. */
  get position(): number {
    return 8 * this.#at + this.#bit;
  }

  set position(position: number) {
    checkInteger(position, 0, 8 * this.#length, "seek", "the position");
    this.#at = Math.floor(position / 8);
    this.#bit = position & 7;
  }

  /** The number of bits left to read. */
  get remaining(): number {
    return 8 * this.#length - this.position;
  }

  /** Reads an unsigned field of `count` bits, from 0 to 32. */
  read(count: number): number {
    const value = this.peek(count);
    this.#advance(count, "read");
    return value;
  }

  /** Reads a two's complement field of `count` bits, from 1 to 32. */
  readSigned(count: number): number {
    checkInteger(count, 1, 32, "read bits", "count");
    return this.read(count) << 32 - count >> 32 - count;
  }

  /** Reads an unsigned field of `count` bits, from 0 to 64. */
  readBig(count: number): bigint {
    checkCount(count, 64, "read bits");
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
   * a view of the reader's input, valid as long as that is.
   */
  readBytes(count: number): Uint8Array<B> {
    checkSize(count, "read bytes", "count");
    if (this.#bit !== 0) {
      throw new RangeError(
        `Cannot read bytes at bit ${this.position}: it is inside a byte; call align first`,
      );
    }
    if (8 * count > this.remaining) throw this.#endOfData(8 * count, "read");
    const bytes = this.#view(this.#at, count);
    this.#at += count;
    return bytes;
  }

  /**
   * The next `count` bits, from 0 to 32, without moving past them. Bits past the
   * end are zeros, so a table decoder can always look up its longest code.
   */
  peek(count: number): number {
    checkCount(count, 32, "read bits");
    const bytes = this.#bytes;
    const at = this.#at;
    if (
      at + WINDOW_BYTES > this.#length || bytes[this.#length - 1] === undefined
    ) return this.#peekPadded(count);
    if (count > NARROW_BITS) {
      return extract(bytes, at, this.#bit, count, this.#lsbFirst);
    }
    const low = this.#lsbFirst
      ? (bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16) >> this.#bit
      : (bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2]) >>
        24 - this.#bit - count;
    return low & (1 << count) - 1;
  }

  /** Moves past `count` bits. */
  skip(count: number): this {
    if (typeof count === "number" && (count & 31) === count) {
      this.#advance(count, "skip");
    } else this.#skipFar(count);
    return this;
  }

  /** Moves to the start of the next byte, unless it is at the start of one. */
  align(): this {
    return this.skip(-this.#bit & 7);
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
      bytes: this.#view(0, this.#length),
      lsbFirst: this.#lsbFirst,
      position,
    };
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const order = this.#lsbFirst ? "lsb" : "msb";
    const summary = `BitReader(${
      8 * this.#length
    }) ${order} first, at ${this.position}`;
    return withContents(summary, this, args);
  }

  /** Moves past up to 32 bits. */
  #advance(count: number, verb: string): void {
    const end = this.#bit + count;
    if (this.#at + (end + 7 >> 3) > this.#length) {
      throw this.#endOfData(count, verb);
    }
    this.#at += end >> 3;
    this.#bit = end & 7;
  }

  #skipFar(count: number): void {
    checkSize(count, "skip bits", "count");
    if (count > this.remaining) throw this.#endOfData(count, "skip");
    this.position += count;
  }

  /** `peek` for the last four bytes, and for the first call after memory has grown. */
  #peekPadded(count: number): number {
    const bytes = this.#live();
    const padded = paddedWindow ??= new Uint8Array(WINDOW_BYTES);
    for (let i = 0, at = this.#at; i < WINDOW_BYTES; i++, at++) {
      padded[i] = at < this.#length ? bytes[at] : 0;
    }
    return extract(padded, 0, this.#bit, count, this.#lsbFirst);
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
    return this.#bytes = follow(this.#bytes, this.#offset, this.#length);
  }

  #endOfData(count: number, verb: string): EndOfDataError {
    return new EndOfDataError(
      `Cannot ${verb} ${count} bits at bit ${this.position}: the input has ${this.remaining} left`,
    );
  }
}
