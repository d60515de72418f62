import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { dataViewOf } from "../internal/data_view_of.ts";
import { describe } from "../internal/describe.ts";
import { checkType } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  maxShown,
} from "../internal/inspect.ts";
import { checkRoom } from "../internal/max_items.ts";
import { OwnedBlock } from "../internal/owned_block.ts";
import { tagClass } from "../internal/tag_class.ts";
import { checkCount, isLsbFirst } from "./_bit_checks.ts";
import { lowBits32 } from "./_int32.ts";
import type { BitOrderOptions } from "./bit_order_options.ts";

/** The most bytes that one write, of 64 bits, can touch. */
const WINDOW_BYTES = 9;

/** The bits that a console shows, unless it asks for more. */
const MIN_SHOWN = 128;

function doesNotFit(
  value: unknown,
  type: "number" | "bigint",
  count: number,
): RangeError {
  checkType(value, type, "write bits", "the value");
  const max = (1n << BigInt(count)) - 1n;
  return new RangeError(
    `Cannot write ${count} bits: the value must be an integer from 0 to ${max}, got ${
      describe(value)
    }`,
  );
}

/**
 * Packs unsigned fields of any number of bits into bytes, and grows as needed.
 *
 * A value that is negative or too large for its field throws a `RangeError`,
 * and nothing is written.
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
  readonly #block = new OwnedBlock(undefined);
  /** Every bit past the length is zero. */
  #bytes = this.#block.bytes;
  /** A view of `#bytes`, from the first write on. */
  #view: DataView | undefined;
  // The length is kept as whole bytes and further bits, so both stay small integers.
  #at = 0;
  #bit = 0;

  /** Makes an empty writer. */
  constructor(options: BitOrderOptions = {}) {
    this.#lsbFirst = isLsbFirst(options, "make a bit writer");
    compareByContents(this);
  }

  /** The number of bits written. */
  get length(): number {
    return 8 * this.#at + this.#bit;
  }

  /** Writes `value` in `count` bits, from 0 to 32. */
  write(value: number, count: number): this {
    checkCount(count, 32, "write bits");
    if (
      typeof value !== "number" || (value & lowBits32(count)) >>> 0 !== value
    ) throw doesNotFit(value, "number", count);
    this.#reserve();
    this.#put(value, count);
    return this;
  }

  /** Writes `value` in `count` bits, from 0 to 64. */
  writeBig(value: bigint, count: number): this {
    checkCount(count, 64, "write bits");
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
    return this.write(0, -this.#bit & 7);
  }

  /** A copy of what has been written, with its last byte padded with zeros. */
  bytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes.slice(0, Math.ceil(this.length / 8));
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
    let digits = "";
    for (let n = 0; n < Math.min(length, shown); n++) {
      if (n % 8 === 0) digits += " ";
      digits += this.#bytes[n >> 3] >> (this.#lsbFirst ? n & 7 : ~n & 7) & 1;
    }
    const order = this.#lsbFirst ? "lsb" : "msb";
    const more = length > shown ? "…" : "";
    return `BitWriter(${length}) ${order} first${digits}${more}`;
  }

  #reserve(): void {
    if (this.#at + WINDOW_BYTES <= this.#bytes.length) return;
    this.#bytes = this.#block.reserve(this.#at + WINDOW_BYTES);
    this.#view = dataViewOf(this.#bytes);
  }

  /** Merges up to 32 bits into the unfinished byte, and stores the four after it. */
  #put(value: number, count: number): void {
    const view = this.#view!;
    const at = this.#at;
    const bit = this.#bit;
    const started = view.getUint8(at);
    if (this.#lsbFirst) {
      view.setInt32(at, started | value << bit, true);
      view.setUint8(at + 4, value >>> 24 >>> 8 - bit);
    } else {
      const top = value << 32 - count;
      view.setInt32(at, started << 24 | top >>> bit);
      view.setUint8(at + 4, top << 8 - bit);
    }
    this.#at = at + (bit + count >> 3);
    this.#bit = bit + count & 7;
  }
}
