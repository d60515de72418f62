/**
 * The Adler-32 checksum of zlib streams.
 *
 * @module
 */

import { checkInteger } from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import type { BytesLike } from "./bytes_like.ts";

const MODULUS = 65521;

/** The sums stay below 2^31 over this many bytes, so they are reduced that seldom. */
const BLOCK_BYTES = 3800;

/**
 * The Adler-32 checksum of zlib streams, as an unsigned integer. To check data
 * in pieces, give the result for those before as `previous`. That of no data is 1.
 *
 * @example
 * ```ts
 * import { adler32 } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(adler32("Wikipedia"), 0x11e60398);
 * assertEquals(adler32("pedia", adler32("Wiki")), 0x11e60398);
 * ```
 */
export function adler32(s: BytesLike, previous: number = 1): number {
  const bytes = borrowBytes(s, "compute an Adler-32", "the input");
  checkInteger(previous, 0, 0xffff_ffff, "compute an Adler-32", "previous");
  const { length } = bytes;
  let a = (previous & 0xffff) % MODULUS;
  let b = (previous >>> 16) % MODULUS;
  for (let i = 0; i < length;) {
    for (const end = Math.min(i + BLOCK_BYTES, length); i < end; i++) {
      a = a + bytes[i] | 0;
      b = b + a | 0;
    }
    a %= MODULUS;
    b %= MODULUS;
  }
  return (b << 16 | a) >>> 0;
}
