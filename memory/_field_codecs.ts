// The size, alignment, reading and writing of each type of field in a struct.
// A layout is a tree of these codecs, so no code has to be generated.

import { copyBytes } from "../internal/copy_bytes.ts";
import { describe } from "../internal/describe.ts";
import { isBytes, isDetached } from "../internal/guards.ts";
import { decodeUtf8, utf8Length, writeUtf8 } from "../internal/utf8.ts";

/** Bytes, with a `DataView` of the same memory. */
export interface Image {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** Why a value cannot be written. */
export interface Misfit {
  readonly type: typeof TypeError | typeof RangeError;
  readonly expected: string;
  readonly actual: string;
  /** Where it lies, such as `.at.x`. Each enclosing codec adds its part. */
  path: string;
}

/** One type of field. */
export interface Codec {
  readonly size: number;
  readonly align: number;
  /** How many levels of arrays and structs it has. */
  readonly depth: number;
  read(image: Image, at: number): unknown;
  /** Writes all the bytes that are not padding, or stops at a misfit. */
  write(image: Image, at: number, value: unknown): Misfit | undefined;
}

/** A field of a struct. */
export interface Field {
  readonly name: string;
  readonly offset: number;
  readonly codec: Codec;
}

function wrongKind(expected: string, value: unknown): Misfit {
  return { type: TypeError, expected, actual: describe(value), path: "" };
}

function outOfRange(expected: string, actual: string): Misfit {
  return { type: RangeError, expected, actual, path: "" };
}

/** On wasm32 and on 64-bit platforms, every scalar is aligned to its size. */
function scalar(
  size: number,
  read: Codec["read"],
  write: Codec["write"],
): Codec {
  return { size, align: size, depth: 0, read, write };
}

function integer(size: 1 | 2 | 4, signed: boolean, little: boolean): Codec {
  const bits = 8 * size;
  const min = signed ? -(2 ** (bits - 1)) : 0;
  const max = min + 2 ** bits - 1;
  return scalar(size, ({ view }, at) => {
    const value = size === 4
      ? view.getInt32(at, little)
      : size === 2
      ? view.getInt16(at, little)
      : view.getInt8(at);
    return signed ? value : (value & max) >>> 0;
  }, ({ view }, at, value) => {
    if (typeof value !== "number") return wrongKind("a number", value);
    if (!(Number.isInteger(value) && value >= min && value <= max)) {
      return outOfRange(`an integer from ${min} to ${max}`, describe(value));
    }
    if (size === 4) view.setInt32(at, value, little);
    else if (size === 2) view.setInt16(at, value, little);
    else view.setInt8(at, value);
  });
}

function bigInteger(signed: boolean, little: boolean): Codec {
  const min = signed ? -(2n ** 63n) : 0n;
  const max = min + 2n ** 64n - 1n;
  return scalar(
    8,
    ({ view }, at) =>
      signed ? view.getBigInt64(at, little) : view.getBigUint64(at, little),
    ({ view }, at, value) => {
      if (typeof value !== "bigint") return wrongKind("a bigint", value);
      if (value < min || value > max) {
        return outOfRange(`from ${min} to ${max}`, describe(value));
      }
      view.setBigInt64(at, value, little);
    },
  );
}

function float(size: 4 | 8, little: boolean): Codec {
  return scalar(
    size,
    ({ view }, at) =>
      size === 8 ? view.getFloat64(at, little) : view.getFloat32(at, little),
    ({ view }, at, value) => {
      if (typeof value !== "number") return wrongKind("a number", value);
      if (size === 8) view.setFloat64(at, value, little);
      else if (Number.isFinite(value) && !Number.isFinite(Math.fround(value))) {
        return outOfRange("within the range of an f32", describe(value));
      } else view.setFloat32(at, value, little);
    },
  );
}

function bool(): Codec {
  return scalar(
    1,
    ({ bytes }, at) => bytes[at] !== 0,
    ({ bytes }, at, value) => {
      if (typeof value !== "boolean") return wrongKind("a boolean", value);
      bytes[at] = value ? 1 : 0;
    },
  );
}

/** The codec for the name of a scalar type, or `undefined` if it is none. */
export function scalarCodec(name: string, little: boolean): Codec | undefined {
  const signed = name[0] === "i";
  switch (name) {
    case "u8":
    case "i8":
      return integer(1, signed, little);
    case "u16":
    case "i16":
      return integer(2, signed, little);
    case "u32":
    case "i32":
      return integer(4, signed, little);
    case "u64":
    case "i64":
      return bigInteger(signed, little);
    case "f32":
      return float(4, little);
    case "f64":
      return float(8, little);
    case "bool":
      return bool();
  }
}

/** `["u8", size]`: exactly that many bytes. */
export function bytesCodec(size: number): Codec {
  return {
    size,
    align: 1,
    depth: 1,
    read({ bytes }, at) {
      const copy = new Uint8Array(size);
      copyBytes(copy, 0, bytes, at, at + size);
      return copy;
    },
    write({ bytes }, at, value) {
      if (!isBytes(value)) return wrongKind("a Uint8Array", value);
      if (isDetached(value)) {
        return {
          ...wrongKind("a Uint8Array", value),
          actual: "a detached one",
        };
      }
      if (value.length !== size) {
        return outOfRange(`${size} bytes long`, `${value.length}`);
      }
      copyBytes(bytes, at, value, 0, size);
    },
  };
}

/** `["char", size]`: UTF-8 that ends at a zero, or with the field. */
export function textCodec(size: number): Codec {
  return {
    size,
    align: 1,
    depth: 1,
    read({ bytes }, at) {
      let end = at;
      while (end < at + size && bytes[end] !== 0) end++;
      return decodeUtf8(bytes, at, end);
    },
    write({ bytes }, at, value) {
      if (typeof value !== "string") return wrongKind("a string", value);
      const length = utf8Length(value);
      if (length > size) {
        return outOfRange(`at most ${size} bytes of UTF-8`, `${length}`);
      }
      if (value.includes("\0")) {
        return outOfRange("text without a zero byte", describe(value));
      }
      writeUtf8(value, bytes, at);
      for (let i = length; i < size; i++) bytes[at + i] = 0;
    },
  };
}

/** Any other `[type, count]`: an array of exactly `count` items. */
export function arrayCodec(item: Codec, count: number): Codec {
  return {
    size: item.size * count,
    align: item.align,
    depth: item.depth + 1,
    read(image, at) {
      const items = [];
      for (let i = 0; i < count; i++) {
        items.push(item.read(image, at + i * item.size));
      }
      return items;
    },
    write(image, at, value) {
      if (!Array.isArray(value)) return wrongKind("an array", value);
      if (value.length !== count) {
        return outOfRange(`${count} items long`, `${value.length}`);
      }
      for (let i = 0; i < count; i++) {
        const misfit = item.write(image, at + i * item.size, value[i]);
        if (misfit === undefined) continue;
        misfit.path = `[${i}]${misfit.path}`;
        return misfit;
      }
    },
  };
}

/** A struct of `fields`, which reads as a plain object. */
export function structCodec(
  fields: readonly Field[],
  size: number,
  align: number,
): Codec {
  // A copy of this has every field as an own property already, so assigning to
  // one named `__proto__` sets that property and not the prototype.
  const template: Record<string, unknown> = Object.fromEntries(
    fields.map(({ name }) => [name, undefined]),
  );
  return {
    size,
    align,
    depth: fields.reduce((max, { codec }) => Math.max(max, codec.depth), 0) + 1,
    read(image, at) {
      const value = { ...template };
      for (const { name, offset, codec } of fields) {
        value[name] = codec.read(image, at + offset);
      }
      return value;
    },
    write(image, at, value) {
      if (typeof value !== "object" || value === null) {
        return wrongKind("an object", value);
      }
      for (const { name, offset, codec } of fields) {
        const item = (value as Record<string, unknown>)[name];
        const misfit = codec.write(image, at + offset, item);
        if (misfit === undefined) continue;
        misfit.path = `.${name}${misfit.path}`;
        return misfit;
      }
    },
  };
}
