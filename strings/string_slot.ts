/**
 * A holder for one string, which releases the old one when it gets a new one.
 *
 * @module
 */

import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import { checkNotData, disposedError } from "../internal/guards.ts";
import { INSPECT, type InspectArguments } from "../internal/inspect.ts";
import { mayOverlap, overlaps } from "../internal/overlaps.ts";
import { tagClass } from "../internal/tag_class.ts";
import type { Allocator } from "../memory/allocator.ts";
import { allocatorOf } from "./_build.ts";
import type { BuildOptions } from "./build_options.ts";
import { ByteString } from "./byte_string.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * A place for at most one string, owned or borrowed. Putting a string in
 * releases the previous one if the slot owned it. Deep equality compares the
 * strings held, whoever owns them.
 *
 * @example
 * ```ts
 * import { TrackingAllocator } from "@plinth/core/memory";
 * import { StringSlot } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const allocator = new TrackingAllocator();
 * const slot = new StringSlot({ allocator });
 * slot.copy("owned");
 * slot.lend("borrowed");
 * assertEquals([`${slot.value}`, allocator.liveBlocks], ["borrowed", 0]);
 * ```
 */
export class StringSlot {
  static {
    tagClass(this, "StringSlot");
  }

  readonly #allocator: Allocator | undefined;
  #value: ByteString | undefined;
  /** What the slot must dispose of: its value, or a string that it lies in. */
  #owned: ByteString | undefined;
  #disposed = false;

  /** Makes an empty slot. The allocator serves {@linkcode StringSlot.copy}. */
  constructor(options?: BuildOptions) {
    checkNotData(options, "make a slot", "copy");
    this.#allocator = allocatorOf(options, "make a slot");
    compareByContents(this);
  }

  /** The string held, valid until the next one is put in. It stays the slot's. */
  get value(): ByteString | undefined {
    this.#checkOpen("read a slot");
    return this.#value;
  }

  /** The length in bytes of the string held, or 0 without one. */
  get length(): number {
    return this.value?.length ?? 0;
  }

  /**
   * Holds `s` without owning it. If `s` is part of the string that the slot
   * owns, that one is kept until `s` is replaced.
   */
  lend(s: BytesLike): void {
    this.#checkOpen("lend a string");
    const value = s instanceof ByteString ? s : ByteString.borrow(s);
    const needsOwned = typeof s !== "string" &&
      this.#liesInOwned(value, mayOverlap);
    this.#hold(value, needsOwned ? this.#owned : undefined);
  }

  /** Takes over `s`, and will dispose of it. */
  cede(s: ByteString): void;
  /** Takes over `block`, and will give it back to `allocator`. */
  cede(block: Uint8Array, allocator: Allocator): void;
  cede(s: ByteString | Uint8Array, allocator?: Allocator): void {
    this.#checkOpen("cede a string");
    const value = s instanceof ByteString ? s : ByteString.adopt(s, allocator!);
    if (this.#liesInOwned(value, overlaps) && value !== this.#owned) {
      throw new TypeError(
        "Cannot cede a string: the slot already owns its memory",
      );
    }
    this.#hold(value, value);
  }

  /** Holds a copy of `s`, which may be part of the present string. */
  copy(s: BytesLike): void {
    this.#checkOpen("copy a string");
    const value = ByteString.copy(s, { allocator: this.#allocator });
    this.#hold(value, value);
  }

  /** The text of the string held, or `null` without one, for `JSON.stringify`. */
  toJSON(): string | null {
    return this.value?.toString() ?? null;
  }

  /** Releases the string if the slot owns it. Any later use throws. */
  [DISPOSE](): void {
    this.#disposed = true;
    this.#hold(undefined, undefined);
  }

  /** @ignore */
  [CONTENTS](): ByteString | "disposed" | undefined {
    return this.#disposed ? "disposed" : this.#value;
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    return this.#disposed
      ? "StringSlot (disposed)"
      : `StringSlot { ${this.#value?.[INSPECT](...args) ?? "<empty>"} }`;
  }

  #liesInOwned(value: ByteString, test: typeof overlaps): boolean {
    const bytes = value.bytes();
    return this.#owned !== undefined &&
      (value === this.#owned || test(bytes, this.#owned.bytes()));
  }

  #hold(value: ByteString | undefined, owned: ByteString | undefined): void {
    const previous = this.#owned;
    this.#value = value;
    this.#owned = owned;
    if (previous !== owned) previous?.[DISPOSE]();
  }

  #checkOpen(action: string): void {
    if (this.#disposed) throw disposedError(action, "the slot");
  }
}
