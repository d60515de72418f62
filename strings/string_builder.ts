import { bytesOf } from "../internal/bytes_of.ts";
import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import { checkInteger, checkSize, disposedError } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectBytes,
} from "../internal/inspect.ts";
import { OwnedBlock } from "../internal/owned_block.ts";
import { tagClass } from "../internal/tag_class.ts";
import { decodeUtf8, utf8Length, writeUtf8 } from "../internal/utf8.ts";
import { allocatorOf } from "./_build.ts";
import { formatOf, renderToWrite } from "./_format/mod.ts";
import type { BuildOptions } from "./build_options.ts";
import { ByteString } from "./byte_string.ts";
import type { BytesLike } from "./bytes_like.ts";
import type { FormatArguments } from "./format_arguments.ts";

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

  readonly #block: OwnedBlock;
  /** The block as last seen. It is empty once detached or disposed of. */
  #room: Uint8Array = new Uint8Array(0);
  #length = 0;
  #disposed = false;

  /** Makes an empty builder. With an allocator, dispose of it when done. */
  constructor(options: StringBuilderOptions = {}) {
    this.#block = new OwnedBlock(allocatorOf(options, "make a builder"));
    if (options.capacity !== undefined) this.reserve(options.capacity);
    compareByContents(this);
  }

  /** The number of bytes appended. */
  get length(): number {
    this.#reserve(0);
    return this.#length;
  }

  /** The number of bytes that fit without allocating. */
  get capacity(): number {
    return this.#reserve(0).length;
  }

  /** Appends `s`, which may be a view of the builder itself. */
  append(s: BytesLike): this {
    const length = this.#length;
    if (typeof s === "string") {
      // No UTF-16 unit takes more than three bytes.
      const fits = length + 3 * s.length < this.#room.byteLength;
      this.#length += writeUtf8(
        s,
        fits ? this.#room : this.#reserve(length + utf8Length(s)),
        length,
      );
      return this;
    }
    let source = bytesOf(s, "append", "the input");
    const end = length + source.length;
    if (end >= this.#room.byteLength) {
      const kept = this.#block.keep(source);
      this.#reserve(end);
      source = kept.bytes;
    }
    this.#room.set(source, length);
    this.#length = end;
    return this;
  }

  /** Appends one byte, from 0 to 255. */
  appendByte(byte: number): this {
    checkInteger(byte, 0, 255, "append", "a byte");
    if (this.#length >= this.#room.byteLength) this.#reserve(this.#length + 1);
    this.#room[this.#length++] = byte;
    return this;
  }

  /** Appends as `sprintf` formats. Bytes given to `%s` stay as they are. */
  appendFormat<F extends string>(format: F, ...args: FormatArguments<F>): this {
    return this.append(renderToWrite(formatOf(format), args));
  }

  /** Makes room for `capacity` bytes in all. */
  reserve(capacity: number): this {
    checkSize(capacity, "reserve", "capacity");
    if (capacity > this.capacity) this.#room = this.#block.resize(capacity);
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
    return this.#reserve(0).subarray(0, this.#length);
  }

  /** The contents decoded as UTF-8. */
  toString(): string {
    return decodeUtf8(this.#reserve(0), 0, this.#length);
  }

  /** The text that `toString` gives, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }

  /** Hands the contents over to a new string, and leaves the builder empty. */
  build(): ByteString {
    const { allocator } = this.#block;
    const { length } = this;
    const block = length === this.capacity
      ? this.#room
      : this.#block.resize(length);
    this.#block.forget();
    this.#room = this.#block.bytes;
    this.#length = 0;
    return allocator === undefined || length === 0
      ? ByteString.borrow(block)
      : ByteString.adopt(block, allocator);
  }

  /** Frees the contents. Any later use throws. */
  [DISPOSE](): void {
    this.#room = this.#block.resize(0);
    this.#length = 0;
    this.#disposed = true;
  }

  /** @ignore */
  [CONTENTS](): Uint8Array | undefined {
    return this.#disposed ? undefined : new Uint8Array(this.bytes());
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    return this.#disposed
      ? "StringBuilder (disposed)"
      : inspectBytes("StringBuilder", this.bytes(), args);
  }

  #reserve(needed: number): Uint8Array {
    if (this.#disposed) throw disposedError("use a builder", "it");
    return this.#room = this.#block.reserve(needed);
  }
}
