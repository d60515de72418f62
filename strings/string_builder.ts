/**
 * Building a byte string from many pieces.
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
import { follow } from "../internal/growing_memory.ts";
import {
  checkInteger,
  checkNotData,
  checkSize,
  disposedError,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectBytes,
} from "../internal/inspect.ts";
import { keepSource } from "../internal/overlaps.ts";
import { growBlock, NO_BLOCK, resizeBlock } from "../internal/resize_block.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  decodeUtf8,
  MAX_UNIT_BYTES,
  utf8Length,
  writeUtf8,
} from "../internal/utf8.ts";
import type { Allocator } from "../memory/allocator.ts";
import { allocatorOf } from "./_build.ts";
import type { BuildOptions } from "./build_options.ts";
import { ByteString } from "./byte_string.ts";
import type { BytesLike } from "./bytes_like.ts";
import type { FormatArguments } from "./format_arguments.ts";
import { formatToWrite } from "./format_to_write.ts";

/** Options for a {@linkcode StringBuilder}. */
export interface StringBuilderOptions extends BuildOptions {
  /** The bytes to make room for at once. The default is 0. */
  capacity?: number;
}

/**
 * A byte string that grows at its end, in amortised constant time for each
 * byte. A call that throws leaves it as it was. Deep equality compares the
 * bytes appended, whatever the capacity.
 *
 * @example
 * ```ts
 * import { StringBuilder } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const builder = new StringBuilder().append("x").appendFormat("=%03d", 7);
 * assertEquals(builder.toString(), "x=007");
 * ```
 */
export class StringBuilder {
  static {
    tagClass(this, "StringBuilder");
  }

  readonly #allocator: Allocator | undefined;
  #block = NO_BLOCK;
  #offset = 0;
  #capacity = 0;
  #length = 0;
  #disposed = false;

  /** Makes an empty builder. With an allocator, dispose of it when done. */
  constructor(options: StringBuilderOptions = {}) {
    checkNotData(options, "make a builder", "append");
    this.#allocator = allocatorOf(options, "make a builder");
    if (options.capacity !== undefined) this.reserve(options.capacity);
    compareByContents(this);
  }

  /** The number of bytes appended. */
  get length(): number {
    this.#live();
    return this.#length;
  }

  /** The number of bytes that fit without allocating. */
  get capacity(): number {
    return this.#live().length;
  }

  /** Appends `s`, which may be a view of the builder itself. */
  append(s: BytesLike): this {
    if (typeof s === "string") this.#appendText(s);
    else this.#appendBytes(bytesOf(s, "append", "the input"));
    return this;
  }

  /** Appends one byte, from 0 to 255. */
  appendByte(byte: number): this {
    checkInteger(byte, 0, 255, "append", "a byte");
    if (!this.#hasRoom(1)) this.#grow(1);
    this.#block[this.#length++] = byte;
    return this;
  }

  /** Appends as `sprintf` formats. Bytes given to `%s` stay as they are. */
  appendFormat<F extends string>(format: F, ...args: FormatArguments<F>): this {
    return this.append(formatToWrite(format, args));
  }

  /** Makes room for `capacity` bytes in all. */
  reserve(capacity: number): this {
    checkSize(capacity, "reserve", "capacity");
    if (capacity > this.capacity) this.#resize(capacity);
    return this;
  }

  /** Keeps the first `length` bytes, and the capacity. */
  truncate(length: number): this {
    checkInteger(length, 0, this.length, "truncate", "length");
    this.#length = length;
    return this;
  }

  /** A view of the contents, valid until the builder or its memory changes. */
  bytes(): Uint8Array {
    const block = this.#live();
    return block === NO_BLOCK
      ? new Uint8Array(0)
      : block.subarray(0, this.#length);
  }

  /** The contents decoded as UTF-8. */
  toString(): string {
    return decodeUtf8(this.#live(), 0, this.#length);
  }

  /** The text that `toString` gives, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }

  /** Hands the contents over to a new string, and leaves the builder empty. */
  build(): ByteString {
    const { length } = this;
    if (length < this.#capacity) this.#resize(length);
    if (length === 0) return ByteString.borrow("");
    const block = this.#block;
    this.#setBlock(NO_BLOCK);
    this.#length = 0;
    return this.#allocator === undefined
      ? ByteString.borrow(block)
      : ByteString.adopt(block, this.#allocator);
  }

  /** Frees the contents. Any later use throws. */
  [DISPOSE](): void {
    if (this.#disposed) return;
    this.#resize(0);
    this.#length = 0;
    this.#disposed = true;
  }

  /** @ignore */
  [CONTENTS](): unknown {
    return this.#disposed ? undefined : bytesContents(this.bytes());
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    return this.#disposed
      ? "StringBuilder (disposed)"
      : inspectBytes("StringBuilder", this.bytes(), args);
  }

  #appendText(text: string): void {
    if (!this.#hasRoom(MAX_UNIT_BYTES * text.length)) {
      this.#grow(utf8Length(text));
    }
    this.#length += writeUtf8(text, this.#block, this.#length);
  }

  #appendBytes(source: Uint8Array): void {
    const { length } = source;
    if (!this.#hasRoom(length)) {
      // Only an allocator frees the block that `source` may lie in.
      const kept = keepSource(source, this.#allocator && this.#live());
      this.#grow(length);
      source = kept.bytes;
    }
    if (length > 0) this.#block.set(source, this.#length);
    this.#length += length;
  }

  /** Whether the block is live, and has room for `count` more bytes. */
  #hasRoom(count: number): boolean {
    return this.#length + count <= this.#capacity &&
      this.#block[0] !== undefined;
  }

  #grow(count: number): void {
    this.#setBlock(
      growBlock(this.#live(), this.#length + count, this.#allocator),
    );
  }

  #resize(capacity: number): void {
    this.#setBlock(resizeBlock(this.#live(), capacity, this.#allocator));
  }

  #setBlock(block: Uint8Array): void {
    this.#block = block;
    this.#offset = block.byteOffset;
    this.#capacity = block.length;
  }

  /** The block, found again if its memory has grown. Throws after disposal. */
  #live(): Uint8Array {
    if (this.#disposed) throw disposedError("use a builder", "it");
    if (this.#capacity === 0) return NO_BLOCK;
    return this.#block = follow(this.#block, this.#offset, this.#capacity);
  }
}
