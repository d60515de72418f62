import { copyBytes } from "../../internal/copy_bytes.ts";
import { describe } from "../../internal/describe.ts";
import { isBytes, isDetached, isTypedArray } from "../../internal/guards.ts";
import { decodeUtf8, utf8Length, writeUtf8 } from "../../internal/utf8.ts";
import { type Codec, outOfRange, within, wrongKind } from "./codec.ts";
import { scalarCodec } from "./scalars.ts";

/** `["u8", size]`: exactly that many bytes. */
export function bytesCodec(size: number): Codec {
  return {
    size,
    align: 1,
    depth: 1,
    items: { codec: scalarCodec("u8", true)!, count: size },
    read(bytes, at) {
      const copy = new Uint8Array(size);
      copyBytes(copy, 0, bytes, at, at + size);
      return copy;
    },
    write(bytes, at, value) {
      if (!isBytes(value)) return wrongKind("a Uint8Array", value);
      if (isDetached(value)) {
        return wrongKind("a Uint8Array", value, "a detached one");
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
    read(bytes, at) {
      let end = at;
      while (end < at + size && bytes[end] !== 0) end++;
      return decodeUtf8(bytes, at, end);
    },
    write(bytes, at, value) {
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

/** Any other `[type, count]`: exactly `count` items, from an array or a typed array. */
export function arrayCodec(item: Codec, count: number): Codec {
  const { size } = item;
  return {
    size: size * count,
    align: item.align,
    depth: item.depth + 1,
    values: count === 0 ? 1 : 1 + count * (item.values ?? 1),
    items: { codec: item, count },
    read(bytes, at) {
      const items = [];
      for (let i = 0; i < count; i++) {
        items.push(item.read(bytes, at + i * size));
      }
      return items;
    },
    write(bytes, at, value) {
      if (!Array.isArray(value)) {
        if (!isTypedArray(value)) return wrongKind("an array", value);
        if (isDetached(value)) {
          return wrongKind("an array", value, "a detached one");
        }
      }
      if (value.length !== count) {
        return outOfRange(`${count} items long`, `${value.length}`);
      }
      for (let i = 0; i < count; i++) {
        const misfit = item.write(bytes, at + i * size, value[i]);
        if (misfit !== undefined) return within(`[${i}]`, misfit);
      }
    },
  };
}
