import { describe } from "../../internal/describe.ts";
import { type Codec, type Misfit, outOfRange, wrongKind } from "./codec.ts";

/** Floats and bigints pass through these bytes, to or from 32-bit words. */
const words = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function load16(bytes: Uint8Array, at: number, little: boolean): number {
  const a = bytes[at], b = bytes[at + 1];
  return little ? a | b << 8 : a << 8 | b;
}

function load32(bytes: Uint8Array, at: number, little: boolean): number {
  const a = bytes[at], b = bytes[at + 1], c = bytes[at + 2], d = bytes[at + 3];
  return little
    ? a | b << 8 | c << 16 | d << 24
    : a << 24 | b << 16 | c << 8 | d;
}

/** Copies eight bytes into `words`, in their order, and returns that. */
function load64(bytes: Uint8Array, at: number): DataView {
  words.setInt32(0, load32(bytes, at, true), true);
  words.setInt32(4, load32(bytes, at + 4, true), true);
  return words;
}

function store16(
  bytes: Uint8Array,
  at: number,
  value: number,
  little: boolean,
): undefined {
  bytes[at] = little ? value : value >> 8;
  bytes[at + 1] = little ? value >> 8 : value;
}

function store32(
  bytes: Uint8Array,
  at: number,
  value: number,
  little: boolean,
): undefined {
  bytes[at] = little ? value : value >> 24;
  bytes[at + 1] = value >> (little ? 8 : 16);
  bytes[at + 2] = value >> (little ? 16 : 8);
  bytes[at + 3] = little ? value >> 24 : value;
}

/** Copies the eight bytes of `words`, in their order. */
function store64(bytes: Uint8Array, at: number): undefined {
  store32(bytes, at, words.getInt32(0, true), true);
  store32(bytes, at + 4, words.getInt32(4, true), true);
}

/** On wasm32 and on 64-bit platforms, every scalar is aligned to its size. */
function scalar(
  size: number,
  read: Codec["read"],
  write: Codec["write"],
): Codec {
  return { size, align: size, depth: 0, read, write };
}

function integerMisfit(value: unknown, bits: number, signed: boolean): Misfit {
  if (typeof value !== "number") return wrongKind("a number", value);
  const min = signed ? -(2 ** (bits - 1)) : 0;
  const max = min + 2 ** bits - 1;
  return outOfRange(`an integer from ${min} to ${max}`, describe(value));
}

function integer(size: 1 | 2 | 4, signed: boolean, little: boolean): Codec {
  const unused = 32 - 8 * size;
  /** The value of the low `size` bytes of a number. */
  const narrow = (value: number) =>
    signed ? value << unused >> unused : value << unused >>> unused;
  return scalar(
    size,
    (bytes, at) =>
      narrow(
        size === 4
          ? load32(bytes, at, little)
          : size === 2
          ? load16(bytes, at, little)
          : bytes[at],
      ),
    (bytes, at, value) => {
      if (typeof value !== "number" || narrow(value) !== value) {
        return integerMisfit(value, 8 * size, signed);
      }
      if (size === 4) store32(bytes, at, value, little);
      else if (size === 2) store16(bytes, at, value, little);
      else bytes[at] = value;
    },
  );
}

function bigInteger(signed: boolean, little: boolean): Codec {
  const min = signed ? -(2n ** 63n) : 0n;
  const max = min + 2n ** 64n - 1n;
  return scalar(
    8,
    (bytes, at) =>
      signed
        ? load64(bytes, at).getBigInt64(0, little)
        : load64(bytes, at).getBigUint64(0, little),
    (bytes, at, value) => {
      if (typeof value !== "bigint") return wrongKind("a bigint", value);
      if (value < min || value > max) {
        return outOfRange(`from ${min} to ${max}`, describe(value));
      }
      words.setBigInt64(0, value, little);
      store64(bytes, at);
    },
  );
}

function float32(little: boolean): Codec {
  return scalar(4, (bytes, at) => {
    words.setInt32(0, load32(bytes, at, little), true);
    return words.getFloat32(0, true);
  }, (bytes, at, value) => {
    if (typeof value !== "number") return wrongKind("a number", value);
    if (!Number.isFinite(Math.fround(value)) && Number.isFinite(value)) {
      return outOfRange("within the range of an f32", describe(value));
    }
    words.setFloat32(0, value, true);
    store32(bytes, at, words.getInt32(0, true), little);
  });
}

function float64(little: boolean): Codec {
  return scalar(
    8,
    (bytes, at) => load64(bytes, at).getFloat64(0, little),
    (bytes, at, value) => {
      if (typeof value !== "number") return wrongKind("a number", value);
      words.setFloat64(0, value, little);
      store64(bytes, at);
    },
  );
}

function bool(): Codec {
  return scalar(1, (bytes, at) => bytes[at] !== 0, (bytes, at, value) => {
    if (typeof value !== "boolean") return wrongKind("a boolean", value);
    bytes[at] = value ? 1 : 0;
  });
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
      return float32(little);
    case "f64":
      return float64(little);
    case "bool":
      return bool();
  }
}
