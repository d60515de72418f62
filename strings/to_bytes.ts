/**
 * Turning a JavaScript string into UTF-8 bytes.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import type { BytesLike, Viewable } from "./bytes_like.ts";

/**
 * Encodes a string as UTF-8, in a new array. A lone surrogate becomes U+FFFD.
 *
 * @example
 * ```ts
 * import { toBytes } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toBytes("né"), Uint8Array.of(0x6e, 0xc3, 0xa9));
 * ```
 */
export function toBytes(s: string): Uint8Array<ArrayBuffer>;
/**
 * Gives the bytes of `s` without copying where it has some: an array is
 * returned as it is, and a `ByteString` gives a view, valid until its disposal.
 */
export function toBytes<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
): Uint8Array<B>;
/** The same bytes of any input, in whichever kind of buffer they lie. */
export function toBytes(s: BytesLike): Uint8Array;
export function toBytes(s: BytesLike): Uint8Array {
  return bytesOf(s, "convert to bytes", "the input");
}
