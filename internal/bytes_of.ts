import { checkAttached, isBytes, wrongType } from "./guards.ts";
import { encodeUtf8 } from "./utf8.ts";

/**
 * The base of `ByteString`. Functions recognise a byte string through it, so a
 * program that never makes one does not bundle that class and its printf.
 *
 * @internal
 */
export abstract class BytesHolder {
  /** A view of the bytes held. */
  abstract bytes(): Uint8Array;
}

/**
 * The bytes of a `BytesLike` argument, checked: the array itself, a byte
 * string's view, or a string's new UTF-8 encoding.
 */
export function bytesOf(
  value: unknown,
  action: string,
  name: string,
): Uint8Array {
  return value instanceof Uint8Array && value.byteLength !== 0
    ? value
    : convert(value, action, name);
}

function convert(value: unknown, action: string, name: string): Uint8Array {
  if (typeof value === "string") return encodeUtf8(value);
  if (value instanceof BytesHolder) return value.bytes();
  if (!isBytes(value)) {
    throw wrongType(action, name, "a Uint8Array, ByteString or string", value);
  }
  checkAttached(value, action, name);
  return value;
}

/** Whether `value` is a `Uint8Array` or a `ByteString`. */
export function holdsBytes(value: unknown): boolean {
  return typeof value === "object" &&
    (isBytes(value) || value instanceof BytesHolder);
}
