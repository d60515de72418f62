/**
 * Measuring strings in bytes of UTF-8, without encoding them.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { utf8Length } from "../internal/utf8.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * The total length of the parts in bytes. Strings are measured, not encoded.
 *
 * @example
 * ```ts
 * import { byteLength } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(byteLength("né", new Uint8Array(4)), 7);
 * ```
 */
export function byteLength(...parts: BytesLike[]): number {
  let total = 0;
  for (const part of parts) {
    total += typeof part === "string"
      ? utf8Length(part)
      : bytesOf(part, "measure", "each part").length;
  }
  return total;
}
