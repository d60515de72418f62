/**
 * Turning UTF-8 bytes into a JavaScript string.
 *
 * @module
 */

import { borrowBytes } from "../internal/scratch_text.ts";
import { decodeUtf8 } from "../internal/utf8.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * Decodes UTF-8, from shared and resizable memory too. Malformed bytes become
 * U+FFFD, and a byte order mark is kept, so valid text makes the round trip.
 * Text too long for the platform's strings is a `RangeError`.
 *
 * @example
 * ```ts
 * import { decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(Uint8Array.of(0x6e, 0xc3, 0xa9)), "né");
 * ```
 */
export function decode(s: BytesLike): string {
  const bytes = borrowBytes(s, "decode", "the input");
  return decodeUtf8(bytes, 0, bytes.length);
}
