// Each type has methods of its own, which all its fields share. Engines optimize
// those better than a closure for each field, or one switch over all the types.

import { describe } from "../../internal/describe.ts";
import { type Codec, type Misfit, outOfRange, wrongKind } from "./codec.ts";
import {
  load16,
  load32,
  load64,
  store16,
  store32,
  store64,
  words,
} from "../../internal/words.ts";

/** A scalar type, apart from its byte order. */
type Scalar =
  & Pick<Codec, "size" | "read" | "write">
  & ThisType<{ readonly little: boolean }>;

const SCALARS: Record<string, Scalar> = {
  u8: {
    size: 1,
    read: (bytes, at) => bytes[at],
    write(bytes, at, value) {
      if (typeof value !== "number" || (value & 0xff) !== value) {
        return notInteger(value, 0, 0xff);
      }
      bytes[at] = value;
    },
  },
  i8: {
    size: 1,
    read: (bytes, at) => bytes[at] << 24 >> 24,
    write(bytes, at, value) {
      if (typeof value !== "number" || value << 24 >> 24 !== value) {
        return notInteger(value, -0x80, 0x7f);
      }
      bytes[at] = value;
    },
  },
  u16: {
    size: 2,
    read(bytes, at) {
      return load16(bytes, at, this.little);
    },
    write(bytes, at, value) {
      return typeof value === "number" && (value & 0xffff) === value
        ? store16(bytes, at, value, this.little)
        : notInteger(value, 0, 0xffff);
    },
  },
  i16: {
    size: 2,
    read(bytes, at) {
      return load16(bytes, at, this.little) << 16 >> 16;
    },
    write(bytes, at, value) {
      return typeof value === "number" && value << 16 >> 16 === value
        ? store16(bytes, at, value, this.little)
        : notInteger(value, -0x8000, 0x7fff);
    },
  },
  u32: {
    size: 4,
    read(bytes, at) {
      return load32(bytes, at, this.little) >>> 0;
    },
    write(bytes, at, value) {
      return typeof value === "number" && value >>> 0 === value
        ? store32(bytes, at, value | 0, this.little)
        : notInteger(value, 0, 0xffff_ffff);
    },
  },
  i32: {
    size: 4,
    read(bytes, at) {
      return load32(bytes, at, this.little);
    },
    write(bytes, at, value) {
      return typeof value === "number" && (value | 0) === value
        ? store32(bytes, at, value, this.little)
        : notInteger(value, -0x8000_0000, 0x7fff_ffff);
    },
  },
  u64: {
    size: 8,
    read(bytes, at) {
      return load64(bytes, at).getBigUint64(0, this.little);
    },
    write(bytes, at, value) {
      if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value) {
        return notBigInteger(value, 0n, 2n ** 64n - 1n);
      }
      words.setBigUint64(0, value, this.little);
      store64(bytes, at);
    },
  },
  i64: {
    size: 8,
    read(bytes, at) {
      return load64(bytes, at).getBigInt64(0, this.little);
    },
    write(bytes, at, value) {
      if (typeof value !== "bigint" || BigInt.asIntN(64, value) !== value) {
        return notBigInteger(value, -(2n ** 63n), 2n ** 63n - 1n);
      }
      words.setBigInt64(0, value, this.little);
      store64(bytes, at);
    },
  },
  f32: {
    size: 4,
    read(bytes, at) {
      words.setInt32(0, load32(bytes, at, this.little), true);
      return words.getFloat32(0, true);
    },
    write(bytes, at, value) {
      if (typeof value !== "number") return wrongKind("a number", value);
      if (Math.abs(Math.fround(value)) === Infinity && Number.isFinite(value)) {
        return outOfRange("within the range of an f32", describe(value));
      }
      words.setFloat32(0, value, true);
      store32(bytes, at, words.getInt32(0, true), this.little);
    },
  },
  f64: {
    size: 8,
    read(bytes, at) {
      return load64(bytes, at).getFloat64(0, this.little);
    },
    write(bytes, at, value) {
      if (typeof value !== "number") return wrongKind("a number", value);
      words.setFloat64(0, value, this.little);
      store64(bytes, at);
    },
  },
  bool: {
    size: 1,
    read: (bytes, at) => bytes[at] !== 0,
    write(bytes, at, value) {
      if (typeof value !== "boolean") return wrongKind("a boolean", value);
      bytes[at] = value ? 1 : 0;
    },
  },
};

/** The codec for the name of a scalar type, or `undefined` if it is none. */
export function scalarCodec(name: string, little: boolean): Codec | undefined {
  if (!Object.hasOwn(SCALARS, name)) return undefined;
  const { size, read, write } = SCALARS[name];
  // On wasm32 and on 64-bit platforms, every scalar is aligned to its size.
  const codec = { size, align: size, depth: 0, read, write, little };
  return codec;
}

function notInteger(value: unknown, min: number, max: number): Misfit {
  return typeof value === "number"
    ? outOfRange(`an integer from ${min} to ${max}`, describe(value))
    : wrongKind("a number", value);
}

function notBigInteger(value: unknown, min: bigint, max: bigint): Misfit {
  return typeof value === "bigint"
    ? outOfRange(`from ${min} to ${max}`, describe(value))
    : wrongKind("a bigint", value);
}
