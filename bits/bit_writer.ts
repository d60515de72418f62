/**
 * Packing fields of a few bits each into bytes, as compressors do.
 *
 * @module
 */

import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { describe } from "../internal/describe.ts";
import { checkInteger, checkNotData, checkType } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  maxShown,
} from "../internal/inspect.ts";
import { checkRoom } from "../internal/max_items.ts";
import { newBytes } from "../internal/new_bytes.ts";
import { growBlock, NO_BLOCK } from "../internal/resize_block.ts";
import { tagClass } from "../internal/tag_class.ts";
import { isLsbFirst } from "./_bit_checks.ts";
import { lowBits32 } from "./_int32.ts";
import type { BitOrderOptions } from "./bit_order_options.ts";

/**
 * Bits gather in a list of words, and move to the block this many bytes at a
 * time. So a short message allocates only its result. Allocating a block too
 * would double the cost on Deno.
 */
const BATCH_BYTES = 32;

/** The bits that a console shows, unless it asks for more. */
const MIN_SHOWN = 128;

function doesNotFit(
  value: unknown,
  type: "number" | "bigint",
  count: number,
  min: bigint = 0n,
): RangeError {
  checkType(value, type, "write bits", "the value");
  const max = min + (1n << BigInt(count)) - 1n;
  return new RangeError(
    `Cannot write ${count} bits: the value must be an integer from ${min} to ${max}, got ${
      describe(value)
    }`,
  );
}

/**
 * Packs fields of any number of bits into bytes, and grows as needed.
 *
 * A value that does not fit its field throws a `RangeError`, and nothing is
 * written.
 *
 * @example
 * ```ts
 * import { BitWriter } from "@plinth/core/bits";
 * import { assertEquals } from "@std/assert";
 *
 * const rgb565 = new BitWriter().write(31, 5).write(0, 6).write(1, 5);
 * assertEquals(rgb565.bytes(), Uint8Array.of(0xf8, 0x01));
 * ```
 */
export class BitWriter {
  static {
    tagClass(this, "BitWriter");
  }

  readonly #lsbFirst: boolean;
  /** Its first `#stored` bytes come first. */
  #block = NO_BLOCK;
  #stored = 0;
  /**
   * The `#bits` bits after those, in 32-bit words: room for a batch and one more
   * write. The rest of the last word in use is zero.
   */
  readonly #words = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  #bits = 0;

  /** Makes an empty writer. */
  constructor(options: BitOrderOptions = {}) {
    checkNotData(options, "make a bit writer", "a BitReader");
    this.#lsbFirst = isLsbFirst(options, "make a bit writer");
    compareByContents(this);
  }

  /** The number of bits written. */
  get length(): number {
    return 8 * this.#stored + this.#bits;
  }

  /** Writes an unsigned `value` in `count` bits, from 0 to 32. */
  write(value: number, count: number): this {
    checkInteger(count, 0, 32, "write bits", "count");
    if (
      typeof value !== "number" || (value & lowBits32(count)) >>> 0 !== value
    ) throw doesNotFit(value, "number", count);
    this.#reserve();
    this.#put(value, count);
    return this;
  }

  /** Writes `value` in two's complement in `count` bits, from 1 to 32. */
  writeSigned(value: number, count: number): this {
    checkInteger(count, 1, 32, "write bits", "count");
    if (
      typeof value !== "number" || value << 32 - count >> 32 - count !== value
    ) {
      throw doesNotFit(value, "number", count, -(1n << BigInt(count - 1)));
    }
    this.#reserve();
    this.#put(value & lowBits32(count), count);
    return this;
  }

  /** Writes an unsigned `value` in `count` bits, from 0 to 64. */
  writeBig(value: bigint, count: number): this {
    checkInteger(count, 0, 64, "write bits", "count");
    if (typeof value !== "bigint" || BigInt.asUintN(count, value) !== value) {
      throw doesNotFit(value, "bigint", count);
    }
    if (count <= 32) return this.write(Number(value), count);
    const [low, high] = [Number(value & 0xffff_ffffn), Number(value >> 32n)];
    this.#reserve();
    if (this.#lsbFirst) {
      this.#put(low, 32);
      this.#put(high, count - 32);
    } else {
      this.#put(high, count - 32);
      this.#put(low, 32);
    }
    return this;
  }

  /** Writes zeros up to the start of the next byte, unless it is at the start of one. */
  align(): this {
    return this.write(0, -this.#bits & 7);
  }

  /** A copy of what has been written, with its last byte padded with zeros. */
  bytes(): Uint8Array<ArrayBuffer> {
    const stored = this.#stored;
    const rest = this.#bits + 7 >> 3;
    const bytes = newBytes(stored + rest);
    if (stored > 0) bytes.set(this.#block.subarray(0, stored));
    this.#copyWords(bytes, rest);
    return bytes;
  }

  /** What `bytes` gives, as an array of numbers, for `JSON.stringify`. */
  toJSON(): number[] {
    checkRoom(Math.ceil(this.length / 8), "list the bytes");
    return Array.from(this.bytes());
  }

  /** @ignore */
  [CONTENTS](): unknown {
    const { length } = this;
    return { bytes: this.bytes(), lsbFirst: this.#lsbFirst, length };
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const { length } = this;
    const shown = Math.max(maxShown(args), MIN_SHOWN);
    const bytes = this.bytes();
    let digits = "";
    for (let n = 0; n < Math.min(length, shown); n++) {
      if (n % 8 === 0) digits += " ";
      digits += bytes[n >> 3] >> (this.#lsbFirst ? n & 7 : ~n & 7) & 1;
    }
    const order = this.#lsbFirst ? "lsb" : "msb";
    const more = length > shown ? "…" : "";
    return `BitWriter(${length}) ${order} first${digits}${more}`;
  }

  /** Makes room in the words for a write of 64 bits. */
  #reserve(): void {
    if (this.#bits >= 8 * BATCH_BYTES) this.#storeBatch();
  }

  #storeBatch(): void {
    this.#block = growBlock(this.#block, this.#stored + BATCH_BYTES);
    this.#copyWords(this.#block, BATCH_BYTES);
    this.#stored += BATCH_BYTES;
    this.#bits -= 8 * BATCH_BYTES;
    const words = this.#words;
    words[0] = words[BATCH_BYTES / 4];
    words[1] = words[BATCH_BYTES / 4 + 1];
  }

  /** Copies `count` bytes of the words to their place in `target`. */
  #copyWords(target: Uint8Array, count: number): void {
    const words = this.#words;
    const at = this.#stored;
    const flip = this.#lsbFirst ? 0 : 3;
    for (let i = 0; i < count; i++) {
      target[at + i] = words[i >> 2] >> 8 * (i & 3 ^ flip);
    }
  }

  /** Merges up to 32 bits into the unfinished word, and starts the next with the rest. */
  #put(value: number, count: number): void {
    const words = this.#words;
    const at = this.#bits >> 5;
    const bit = this.#bits & 31;
    // A shift by 32 would shift by 0, so the rest takes two shifts.
    if (this.#lsbFirst) {
      words[at] |= value << bit;
      words[at + 1] = value >>> 1 >> 31 - bit;
    } else {
      const top = value << 32 - count;
      words[at] |= top >>> bit;
      words[at + 1] = top << 1 << 31 - bit;
    }
    this.#bits += count;
  }
}
