/**
 * The 32-bit MurmurHash2, for formats that prescribe it.
 *
 * @module
 */

import { checkInteger } from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import type { BytesLike } from "./bytes_like.ts";

const MULTIPLIER = 0x5bd1e995;

/**
 * The 32-bit MurmurHash2, for formats that prescribe it. Some inputs collide
 * under every seed, so give a hash table `hashBytes` instead.
 *
 * @example
 * ```ts
 * import { murmur2 } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(murmur2("", 1), 0x5bd15e36);
 * ```
 */
export function murmur2(s: BytesLike, seed: number = 0): number {
  const bytes = borrowBytes(s, "hash", "the input");
  checkInteger(seed, 0, 0xffffffff, "hash", "seed");
  let hash = seed ^ bytes.length;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    const word = Math.imul(
      bytes[i] | bytes[i + 1] << 8 | bytes[i + 2] << 16 | bytes[i + 3] << 24,
      MULTIPLIER,
    );
    hash = Math.imul(hash, MULTIPLIER) ^
      Math.imul(word ^ word >>> 24, MULTIPLIER);
  }
  if (i < bytes.length) {
    for (let shift = 0; i < bytes.length; shift += 8) {
      hash ^= bytes[i++] << shift;
    }
    hash = Math.imul(hash, MULTIPLIER);
  }
  hash = Math.imul(hash ^ hash >>> 13, MULTIPLIER);
  return (hash ^ hash >>> 15) >>> 0;
}
