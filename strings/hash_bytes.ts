/**
 * A keyed hash of bytes, for hash tables.
 *
 * @module
 */

import { checkSize } from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import { sipHash } from "../internal/sip_hash.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * Hashes bytes to an unsigned 32-bit integer, with HalfSipHash-1-3 keyed by
 * `seed`, a safe integer from 0. Give a random, secret seed where others choose
 * the input. The result is the same on every platform.
 *
 * @example
 * ```ts
 * import { hashBytes, toBytes } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(hashBytes("key", 7), hashBytes(toBytes("key"), 7));
 * ```
 */
export function hashBytes(s: BytesLike, seed: number = 0): number {
  const bytes = borrowBytes(s, "hash", "the input");
  checkSize(seed, "hash", "seed");
  return sipHash(bytes, 0, bytes.length, seed | 0, seed / 2 ** 32 | 0) >>> 0;
}
