/**
 * An immutable byte string that owns or borrows its memory.
 *
 * @module
 */

import { BytesHolder, bytesOf } from "../internal/bytes_of.ts";
import {
  bytesContents,
  compareByContents,
  CONTENTS,
} from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import { Anchor, recordBufferOf } from "../internal/growing_memory.ts";
import {
  checkAllocator,
  checkBytes,
  disposedError,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectBytes,
} from "../internal/inspect.ts";
import { newBytes } from "../internal/new_bytes.ts";
import { sipHash } from "../internal/sip_hash.ts";
import { tagClass } from "../internal/tag_class.ts";
import { decodeUtf8 } from "../internal/utf8.ts";
import type { Allocator } from "../memory/allocator.ts";
import { allocatorOf, build } from "./_build.ts";
import { formatOf, renderBytes } from "./_format/mod.ts";
import type { BuildOptions } from "./build_options.ts";
import type { FormatArguments } from "./format_arguments.ts";

let empty: ByteString | undefined;

function copyOf(bytes: Uint8Array): Uint8Array {
  const copy = newBytes(bytes.length);
  copy.set(bytes);
  return copy;
}

/**
 * An immutable byte string that knows whether it owns its memory. Every string
 * function takes one. Disposal gives owned memory back to its allocator, once,
 * and any use after that throws. Deep equality compares the bytes alone.
 *
 * @example
 * ```ts
 * import { TrackingAllocator } from "@plinth/core/memory";
 * import { ByteString, indexOf } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const allocator = new TrackingAllocator();
 * const name = ByteString.copy("plinth", { allocator });
 * assertEquals(indexOf(name, "nth"), 3);
 * name[Symbol.dispose]();
 * allocator.assertNoLeaks();
 * ```
 */
export class ByteString extends BytesHolder {
  static {
    tagClass(this, "ByteString");
  }

  #anchor: Anchor | undefined;
  readonly #allocator: Allocator | undefined;
  #hash: number | undefined;

  private constructor(bytes: Uint8Array, allocator?: Allocator) {
    super();
    this.#anchor = new Anchor(bytes);
    this.#allocator = allocator;
    compareByContents(this);
  }

  /** The empty string. Disposing of it or releasing it changes nothing. */
  static get EMPTY(): ByteString {
    return empty ??= new ByteString(new Uint8Array(0));
  }

  /** A string that owns a copy of `s`. */
  static copy(
    s: Uint8Array | ByteString | string,
    options?: BuildOptions,
  ): ByteString {
    const allocator = allocatorOf(options, "copy a string");
    const bytes = bytesOf(s, "copy a string", "the input");
    if (allocator === undefined) {
      // The encoding of a string is a copy already.
      return new ByteString(typeof s === "string" ? bytes : copyOf(bytes));
    }
    const block = build(
      "copy a string",
      bytes.length,
      [bytes],
      { allocator },
      (out, [source]) => out.set(source),
    );
    return new ByteString(block, allocator);
  }

  /**
   * A string over the caller's bytes, with no copy. They must stay valid and
   * unchanged while it is in use, and it never frees them.
   */
  static borrow(s: Uint8Array | ByteString | string): ByteString {
    return new ByteString(bytesOf(s, "borrow a string", "the input"));
  }

  /** A string that takes over `block`, which `allocator` gave out. */
  static adopt(block: Uint8Array, allocator: Allocator): ByteString {
    checkBytes(block, "adopt a block", "the block");
    checkAllocator(allocator ?? null, "adopt a block");
    recordBufferOf(allocator);
    return new ByteString(block, allocator);
  }

  /** A string formatted as by `sprintf`. Bytes given to `%s` stay as they are. */
  static format<F extends string>(
    format: F,
    ...args: FormatArguments<F>
  ): ByteString {
    return new ByteString(renderBytes(formatOf(format), args));
  }

  /** The length in bytes. */
  get length(): number {
    return this.bytes().length;
  }

  /** What `hashBytes` gives without a seed, computed once. */
  get hash(): number {
    const bytes = this.bytes();
    return this.#hash ??= sipHash(bytes, 0, bytes.length, 0, 0) >>> 0;
  }

  /**
   * A view that must not be written to. It is valid until disposal, or until
   * the WebAssembly memory under it grows; then ask again.
   */
  bytes(): Uint8Array {
    if (this.#anchor === undefined) throw disposedError("use a string", "it");
    return this.#anchor.bytes;
  }

  /** The bytes decoded as UTF-8. */
  override toString(): string {
    const bytes = this.bytes();
    return decodeUtf8(bytes, 0, bytes.length);
  }

  /** The text that `toString` gives, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }

  /**
   * Ends the string as disposal does, but returns its bytes instead of freeing
   * them. An allocator's block is then the caller's to free.
   */
  release(): Uint8Array {
    const bytes = this.bytes();
    if (this !== empty) this.#anchor = undefined;
    return bytes;
  }

  /** Frees the block if the string owns one. A second call does nothing. */
  [DISPOSE](): void {
    if (this.#anchor === undefined || this === empty) return;
    this.#allocator?.free(this.#anchor.bytes);
    this.#anchor = undefined;
  }

  /** @ignore */
  [CONTENTS](): unknown {
    return this.#anchor && bytesContents(this.#anchor.bytes);
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    return this.#anchor === undefined
      ? "ByteString (disposed)"
      : inspectBytes("ByteString", this.bytes(), args);
  }
}
