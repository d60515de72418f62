import { alignUp } from "../bits/align.ts";
import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { copyBytes } from "../internal/copy_bytes.ts";
import { dataViewOf } from "../internal/data_view_of.ts";
import { describe } from "../internal/describe.ts";
import { EndOfDataError } from "../internal/end_of_data_error.ts";
import {
  checkBytes,
  checkInteger,
  checkObject,
  checkSize,
  checkType,
  wrongType,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  withContents,
} from "../internal/inspect.ts";
import { MAX_ITEMS } from "../internal/max_items.ts";
import { newBytes } from "../internal/new_bytes.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  arrayCodec,
  bytesCodec,
  type Codec,
  type Field,
  type Image,
  type Misfit,
  scalarCodec,
  structCodec,
  textCodec,
} from "./_field_codecs.ts";
import type {
  StructFields,
  StructInput,
  StructValue,
} from "./struct_fields.ts";

/** Options for a {@linkcode StructLayout}. A nested layout keeps its own. */
export interface StructOptions<PointerSize extends 4 | 8 = 4 | 8> {
  /** Whether to leave out all padding, as file headers do. The default is `false`. */
  packed?: boolean;
  /** Whether the lowest byte of a number comes first. The default is `true`. */
  littleEndian?: boolean;
  /** 4, the default, or 8 for native FFI, where a pointer is a bigint. */
  pointerSize?: PointerSize;
}

const DEFINE = "define a struct";

/** The most bytes in a struct: what a 32-bit `size_t` holds. */
const MAX_SIZE = 0xffff_ffff;

/** The most levels of arrays and structs. C compilers need allow only 63. */
const MAX_DEPTH = 256;

/** The largest struct for which a layout keeps its scratch memory. */
const MAX_KEPT_SCRATCH = 4096;

/**
 * The layout of a C struct, which reads it as a plain object and writes it from
 * one. Offsets, padding and size are C's on wasm32, or on 64-bit platforms with
 * `pointerSize: 8`. The type of the object is inferred from the fields.
 *
 * | Field | Value |
 * | --- | --- |
 * | `u8` to `u32`, `i8` to `i32`, `f32`, `f64` | A number |
 * | `u64`, `i64` | A bigint |
 * | `bool` | A boolean; any byte but 0 reads as `true` |
 * | `pointer` | An unsigned number, or a bigint with `pointerSize: 8` |
 * | Another layout | An object |
 * | `["u8", n]` | A copy of exactly `n` bytes |
 * | `["char", n]` | The UTF-8 before the first zero; `n` bytes of text leave no zero |
 * | Any other `[type, n]` | An array of exactly `n` values |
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
  readonly #fields = new Map<string, Field>();
  /** What deep equality compares. */
  readonly #definition: object;
  /** Its padding is never written, and so stays zero. Absent while in use. */
  #scratch: Image | undefined;

  /**
   * Lays out `fields` in their order. There must be at least one, and no name
   * may be a whole number, since JavaScript moves such keys to the front.
   */
  constructor(fields: Fields, options: StructOptions<PointerSize> = {}) {
    const settings = checkedOptions(options);
    const entries = checkedEntries(fields);
    let end = 0;
    let align = 1;
    for (const [name, type] of entries) {
      const codec = StructLayout.#codecFor(type, name, settings, 1);
      const fieldAlign = settings.packed ? 1 : codec.align;
      const offset = alignUp(end, fieldAlign);
      this.#fields.set(name, { name, offset, codec });
      end = offset + codec.size;
      align = Math.max(align, fieldAlign);
      checkInteger(
        Math.ceil(end / align) * align,
        1,
        MAX_SIZE,
        DEFINE,
        "its size",
      );
    }
    const size = alignUp(end, align);
    this.#codec = structCodec([...this.#fields.values()], size, align);
    checkDepth(this.#codec.depth);
    this.#definition = { entries, ...settings };
    compareByContents(this);
  }

  /** C's `sizeof`: the bytes of one struct, with the padding at its end. */
  get size(): number {
    return this.#codec.size;
  }

  /** C's `alignof`. It is 1 for a packed struct. */
  get align(): number {
    return this.#codec.align;
  }

  /** C's `offsetof`: where a field starts. */
  offsetOf(name: keyof Fields & string): number {
    checkType(name, "string", "find a field", "the name");
    const field = this.#fields.get(name);
    if (field === undefined) {
      throw new RangeError(
        `Cannot find a field: the struct has none named ${describe(name)}`,
      );
    }
    return field.offset;
  }

  /**
   * A copy of the struct at `offset`, which need not be aligned. If `bytes` ends
   * before the struct does, it throws an `EndOfDataError`.
   */
  read(
    bytes: Uint8Array,
    offset: number = 0,
  ): StructValue<Fields, PointerSize> {
    this.#checkPlace(bytes, offset, "read a struct", EndOfDataError);
    const value = this.#codec.read(imageOf(bytes), offset);
    return value as StructValue<Fields, PointerSize>;
  }

  /**
   * Writes `value` at `offset`, with zeros for the padding. A missing field, or
   * one that does not fit its type, throws, and nothing is written. Properties
   * that are not fields are ignored.
   */
  write(
    bytes: Uint8Array,
    offset: number,
    value: StructInput<StructValue<Fields, PointerSize>>,
  ): void {
    const action = "write a struct";
    this.#checkPlace(bytes, offset, action, RangeError);
    // A getter of `value` may use this layout too, or grow the memory.
    const scratch = this.#scratch ?? imageOf(newBytes(this.size));
    this.#scratch = undefined;
    const misfit = this.#codec.write(scratch, 0, value);
    if (this.size <= MAX_KEPT_SCRATCH) this.#scratch = scratch;
    if (misfit !== undefined) throw errorFor(misfit, action);
    this.#checkPlace(bytes, offset, action, RangeError);
    copyBytes(bytes, offset, scratch.bytes, 0, this.size);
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

  #checkPlace(
    bytes: Uint8Array,
    offset: number,
    action: string,
    TooShort: new (message: string) => Error,
  ): void {
    checkBytes(bytes, action, "bytes");
    checkSize(offset, action, "offset");
    if (offset + this.size > bytes.length) {
      throw new TooShort(
        `Cannot ${action} of ${this.size} bytes at offset ${offset}: the array has ${bytes.length}`,
      );
    }
  }

  /** The codec for the type of the field `name`, which lies `depth` levels in. */
  static #codecFor(
    type: unknown,
    name: string,
    settings: Required<StructOptions>,
    depth: number,
  ): Codec {
    checkDepth(depth);
    if (type instanceof StructLayout) return type.#codec;
    const field = `field ${describe(name)}`;
    if (Array.isArray(type) && type.length === 2) {
      const [item, count] = type;
      const max = item === "u8" || item === "char" ? MAX_SIZE : MAX_ITEMS;
      checkInteger(count, 1, max, DEFINE, `the count of ${field}`);
      if (item === "u8") return bytesCodec(count);
      if (item === "char") return textCodec(count);
      const codec = StructLayout.#codecFor(item, name, settings, depth + 1);
      return arrayCodec(codec, count);
    }
    const scalar = type === "pointer" ? `u${8 * settings.pointerSize}` : type;
    const codec = typeof scalar === "string" &&
      scalarCodec(scalar, settings.littleEndian);
    if (codec) return codec;
    throw wrongType(
      DEFINE,
      `the type of ${field}`,
      'a name such as "u32", a StructLayout or [type, count]',
      type,
    );
  }
}

function checkedOptions(options: StructOptions): Required<StructOptions> {
  checkObject(options, DEFINE, "options");
  const { packed = false, littleEndian = true, pointerSize = 4 } = options;
  checkType(packed, "boolean", DEFINE, "packed");
  checkType(littleEndian, "boolean", DEFINE, "littleEndian");
  checkType(pointerSize, "number", DEFINE, "pointerSize");
  if (pointerSize !== 4 && pointerSize !== 8) {
    throw new RangeError(
      `Cannot ${DEFINE}: pointerSize must be 4 or 8, got ${pointerSize}`,
    );
  }
  return { packed, littleEndian, pointerSize };
}

/** The fields, unless JavaScript may have dropped one or changed their order. */
function checkedEntries(fields: StructFields): [string, unknown][] {
  checkObject(fields, DEFINE, "fields");
  // In a literal, `__proto__: Point` sets the prototype and makes no property.
  const prototype = Object.getPrototypeOf(fields);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    throw wrongType(DEFINE, "fields", "a plain object", fields);
  }
  const entries = Object.entries(fields);
  if (entries.length === 0) {
    throw new TypeError(`Cannot ${DEFINE}: it has no fields`);
  }
  const [[first]] = entries;
  if (/^(0|[1-9]\d*)$/.test(first)) {
    throw wrongType(DEFINE, "a field's name", "other than a number", first);
  }
  return entries;
}

function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw new RangeError(
      `Cannot ${DEFINE}: arrays and structs may nest ${MAX_DEPTH} deep, and these nest deeper`,
    );
  }
}

function errorFor(misfit: Misfit, action: string): Error {
  const { type, path, expected, actual } = misfit;
  const name = path === "" ? "the value" : `field ${describe(path.slice(1))}`;
  return new type(
    `Cannot ${action}: ${name} must be ${expected}, got ${actual}`,
  );
}

function imageOf(bytes: Uint8Array): Image {
  return { bytes, view: dataViewOf(bytes) };
}
