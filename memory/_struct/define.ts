import { describe } from "../../internal/describe.ts";
import {
  checkInteger,
  checkObject,
  checkType,
  wrongType,
} from "../../internal/guards.ts";
import { MAX_ITEMS } from "../../internal/max_items.ts";
import { roundUp } from "../_block_checks.ts";
import { arrayCodec, bytesCodec, textCodec } from "./arrays.ts";
import type { Codec } from "./codec.ts";
import { recordCodec } from "./records.ts";
import { scalarCodec } from "./scalars.ts";

const DEFINE = "define a struct";

/** The most bytes in a struct: what a 32-bit `size_t` holds. */
const MAX_SIZE = 0xffff_ffff;

/** The most levels of arrays and structs. C compilers need allow only 63. */
const MAX_DEPTH = 256;

/** No type is aligned to more than this, so packing to it changes nothing. */
const MAX_ALIGN = 8;

/** A layout's options, with their defaults. */
export interface Settings {
  /** No field is aligned to more than this. */
  readonly packed: number;
  readonly littleEndian: boolean;
  readonly pointerSize: number;
}

/** A field's name and type, as the user gave them. */
type Entry = readonly [name: string, type: unknown];

/** Gives the codec of a type that is another layout. */
type NestedCodec = (type: unknown) => Codec | undefined;

/** The settings that `options` stand for. */
export function checkedOptions(options: object): Settings {
  checkObject(options, DEFINE, "options");
  const { littleEndian = true, pointerSize = 4, packed = false } =
    options as Partial<Settings>;
  if (typeof packed === "number") checkChoice(packed, [1, 2, 4, 8], "packed");
  else if (typeof packed !== "boolean") {
    throw wrongType(DEFINE, "packed", "a boolean or a number", packed);
  }
  checkType(littleEndian, "boolean", DEFINE, "littleEndian");
  checkChoice(pointerSize, [4, 8], "pointerSize");
  return { packed: Number(packed) || MAX_ALIGN, littleEndian, pointerSize };
}

function checkChoice(value: number, choices: number[], name: string): void {
  checkType(value, "number", DEFINE, name);
  if (!choices.includes(value)) {
    const list = `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
    throw new RangeError(
      `Cannot ${DEFINE}: ${name} must be ${list}, got ${value}`,
    );
  }
}

/** The fields, unless JavaScript may have dropped one or changed their order. */
export function checkedEntries(fields: object): Entry[] {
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
  const [[name, type]] = entries;
  if (/^(0|[1-9]\d*)$/.test(name)) {
    throw wrongType(DEFINE, "a field's name", "other than a number", name);
  }
  if (entries.length === 1 && Array.isArray(type) && type[0] === "u8") {
    checkInteger(type[1], 1, MAX_SIZE, DEFINE, "the count of its only field");
  }
  return entries;
}

/** The codec of a struct or union, with its fields where C puts them. */
export function layOut(
  entries: readonly Entry[],
  settings: Settings,
  isUnion: boolean,
  nested: NestedCodec,
): Codec {
  let end = 0;
  let align = 1;
  const fields = entries.map(([name, type]) => {
    const codec = codecFor([name, type], settings, nested, 1);
    const fieldAlign = Math.min(codec.align, settings.packed);
    const offset = isUnion ? 0 : roundUp(end, fieldAlign);
    end = Math.max(end, offset + codec.size);
    align = Math.max(align, fieldAlign);
    return { name, offset, codec };
  });
  const size = roundUp(end, align);
  checkInteger(size, 0, MAX_SIZE, DEFINE, "its size");
  const codec = recordCodec(fields, size, align, isUnion);
  checkDepth(codec.depth);
  return codec;
}

/** The codec for the type of a field, which lies `depth` levels in. */
function codecFor(
  [name, type]: Entry,
  settings: Settings,
  nested: NestedCodec,
  depth: number,
): Codec {
  checkDepth(depth);
  const field = `field ${describe(name)}`;
  if (Array.isArray(type) && type.length === 2) {
    const [item, count] = type;
    const max = item === "u8" || item === "char" ? MAX_SIZE : MAX_ITEMS;
    checkInteger(count, 0, max, DEFINE, `the count of ${field}`);
    if (item === "u8") return bytesCodec(count);
    if (item === "char") return textCodec(count);
    const codec = codecFor([name, item], settings, nested, depth + 1);
    return arrayCodec(codec, count);
  }
  const scalar = type === "pointer" ? `u${8 * settings.pointerSize}` : type;
  const codec = typeof scalar === "string"
    ? scalarCodec(scalar, settings.littleEndian)
    : nested(type);
  if (codec !== undefined) return codec;
  throw wrongType(
    DEFINE,
    `the type of ${field}`,
    'a name such as "u32", a StructLayout or [type, count]',
    type,
  );
}

function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw new RangeError(
      `Cannot ${DEFINE}: arrays and structs may nest ${MAX_DEPTH} deep, and these nest deeper`,
    );
  }
}
