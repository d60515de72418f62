/**
 * Reading and writing C structs, with C's offsets and padding.
 *
 * @module
 */

import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { describe } from "../internal/describe.ts";
import { checkType } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  withContents,
} from "../internal/inspect.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  checkedEntries,
  checkedOptions,
  type Codec,
  findField,
  layOut,
  noSuchField,
  type PathIn,
  readerOf,
  type ValueAt,
  type Writable,
  writerOf,
} from "./_struct/mod.ts";
import type { AddressAllocator } from "./address_allocator.ts";
import type {
  StructField,
  StructFields,
  StructValue,
} from "./struct_fields.ts";

/** Options for a {@linkcode StructLayout}. A nested layout keeps its own. */
export interface StructOptions<
  PointerSize extends 4 | 8 = 4 | 8,
  Packed extends boolean | 1 | 2 | 4 | 8 = boolean,
> {
  /**
   * `true` leaves out all padding, as file headers do. 1, 2, 4 or 8 aligns no
   * field to more than that, as `#pragma pack` does. The default is `false`.
   */
  packed?: Packed;
  /**
   * Whether the lowest byte of a number comes first. The default is `true`,
   * while a `ByteBuffer` is big-endian by default.
   */
  littleEndian?: boolean;
  /** 4, the default, or 8 for native FFI, where a pointer is a bigint. */
  pointerSize?: PointerSize;
}

/** The option by which `union` tells the constructor what to lay out. */
const IS_UNION = /* @__PURE__ */ Symbol("isUnion");

/**
 * The layout of a C struct, which reads it as a plain object and writes it from
 * one, in bytes or at an allocator's address. Offsets, padding and size are C's
 * on wasm32, or on 64-bit platforms with `pointerSize: 8`. The type of the object
 * is inferred from the fields: see {@linkcode StructFieldType}.
 *
 * @example
 * ```ts
 * import { StructLayout } from "@plinth/core/memory";
 * import { assertEquals } from "@std/assert";
 *
 * const Item = new StructLayout({ kind: "u8", id: "i32", tag: ["char", 8] });
 * const bytes = new Uint8Array(Item.size);
 * Item.write(bytes, 0, { kind: 1, id: -7, tag: "abc" });
 * assertEquals([Item.offsetOf("id"), Item.read(bytes).id], [4, -7]);
 * ```
 */
export class StructLayout<
  const Fields extends StructFields = StructFields,
  PointerSize extends 4 | 8 = 4,
> {
  static {
    tagClass(this, "StructLayout");
  }

  readonly #codec: Codec;
  readonly #read: ReturnType<typeof readerOf>;
  readonly #write: ReturnType<typeof writerOf>;
  /** What deep equality compares. */
  readonly #definition: object;

  /**
   * Lays out `fields` in their order. There must be at least one, and no name
   * may be a whole number, since JavaScript moves such keys to the front.
   */
  constructor(
    fields: Fields,
    options: StructOptions<PointerSize, boolean | 1 | 2 | 4 | 8> = {},
  ) {
    const settings = checkedOptions(options);
    const entries = checkedEntries(fields);
    const isUnion = IS_UNION in options;
    const codec = this.#codec = layOut(
      entries,
      settings,
      isUnion,
      (type) => type instanceof StructLayout ? type.#codec : undefined,
    );
    const whole = { name: "", offset: 0, codec };
    this.#read = readerOf(whole, "read a struct");
    this.#write = writerOf(whole, "write a struct");
    this.#definition = { entries, ...settings, isUnion };
    compareByContents(this);
  }

  /**
   * The layout of a C union, whose members all start at offset 0. Reading gives
   * every member. Writing takes exactly one, and zeroes the rest of the union.
   *
   * @example
   * ```ts
   * import { StructLayout } from "@plinth/core/memory";
   * import { assertEquals } from "@std/assert";
   *
   * const Bits = StructLayout.union({ float: "f32", word: "u32" });
   * const bytes = new Uint8Array(Bits.size);
   * Bits.write(bytes, 0, { float: 1 });
   * assertEquals(Bits.read(bytes).word, 0x3f800000);
   * ```
   */
  static union<
    const Fields extends StructFields,
    PointerSize extends 4 | 8 = 4,
  >(
    fields: Fields,
    options: StructOptions<PointerSize, boolean | 1 | 2 | 4 | 8> = {},
  ): StructLayout<
    Fields & { readonly [union: symbol]: undefined },
    PointerSize
  > {
    const marked: object = { ...checkedOptions(options), [IS_UNION]: true };
    return new StructLayout(
      fields as Fields & Record<symbol, undefined>,
      marked,
    );
  }

  /** C's `sizeof`: the bytes of one struct, with the padding at its end. */
  get size(): number {
    return this.#codec.size;
  }

  /** C's `alignof`. It is no more than `packed` allows. */
  get align(): number {
    return this.#codec.align;
  }

  /** C's `offsetof`: where one of the struct's own fields starts. */
  offsetOf(name: keyof Fields & string): number {
    checkType(name, "string", "find a field", "the name");
    const field = this.#codec.fields?.get(name);
    if (field === undefined) throw noSuchField(name);
    return field.offset;
  }

  /**
   * The field at `path`, such as `"id"`, `"at.x"` or `"corners[2].y"`, to get and
   * set by itself. Finding it takes far longer than using it, so keep the result.
   *
   * @example
   * ```ts
   * import { Heap, StructLayout } from "@plinth/core/memory";
   * import { assertEquals } from "@std/assert";
   *
   * const Item = new StructLayout({ kind: "u8", counts: ["u32", 4] });
   * const last = Item.field("counts[3]");
   * using heap = new Heap(1024);
   * const item = heap.malloc(Item.size);
   * last.set(heap, item, 7);
   * assertEquals([last.offset, last.get(heap, item)], [16, 7]);
   * ```
   */
  field<Struct, Path extends PathIn<Struct>>(
    // Naming `Fields` here would keep some layouts from being a plain `StructLayout`.
    this: { read(bytes: Uint8Array): Struct },
    path: Path,
  ): StructField<ValueAt<Struct, Path>>;
  field(path: string): StructField<unknown> {
    checkType(path, "string", "find a field", "the path");
    const field = findField(this.#codec, path);
    const name = `field ${describe(path)}`;
    return {
      offset: field.offset,
      get: readerOf(field, `read ${name}`),
      set: writerOf(field, `write ${name}`),
    };
  }

  /**
   * A copy of the struct at `at`, which is an offset in bytes or an address in an
   * allocator, and need not be aligned. If the bytes end before the struct does,
   * it throws an `EndOfDataError`.
   */
  read(
    memory: Uint8Array | AddressAllocator,
    at: number = 0,
  ): StructValue<Fields, PointerSize> {
    return this.#read(memory, at) as StructValue<Fields, PointerSize>;
  }

  /**
   * Writes `value` at `at`, with zeros for the padding. A missing field, or one
   * that does not fit its type, throws, and nothing is written. Properties that
   * are not fields are ignored.
   */
  write(
    memory: Uint8Array | AddressAllocator,
    at: number,
    value: Writable<StructValue<Fields, PointerSize>>,
  ): void {
    this.#write(memory, at, value);
  }

  /** @ignore */
  [CONTENTS](): unknown {
    return this.#definition;
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const summary = `StructLayout { size: ${this.size}, align: ${this.align} }`;
    return withContents(summary, this, args);
  }
}
