/**
 * Taking part of a byte string as a view, by position or from a needle on.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { checkLimit, checkSize } from "../internal/guards.ts";
import type { BytesLike, Needle, Viewable } from "./bytes_like.ts";
import { indexOf, lastIndexOf } from "./index_of.ts";

/**
 * A view of up to `length` bytes of `s` from `start`, valid as long as `s` is.
 * It stops at the end of `s`, and is empty if `start` lies beyond it.
 *
 * @example
 * ```ts
 * import { decode, substring } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(substring("2026-12-18", 5, 2)), "12");
 * ```
 */
export function substring<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
  start: number,
  length?: number,
): Uint8Array<B>;
/** The same view of any input, in whichever kind of buffer that lies. */
export function substring(
  s: BytesLike,
  start: number,
  length?: number,
): Uint8Array;
export function substring(
  s: BytesLike,
  start: number,
  length: number = Infinity,
): Uint8Array {
  const bytes = bytesOf(s, "take a substring", "the input");
  checkSize(start, "take a substring", "start");
  checkLimit(length, 0, "take a substring", "length");
  return bytes.subarray(start, start + length);
}

/**
 * A view of `s` from the first `needle` on, valid as long as `s` is, or
 * `undefined` if there is none.
 *
 * @example
 * ```ts
 * import { decode, fromFirst } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(fromFirst("archive.tar.gz", ".")!), ".tar.gz");
 * ```
 */
export function fromFirst<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
  needle: Needle,
): Uint8Array<B> | undefined;
/** The same view of any input, in whichever kind of buffer that lies. */
export function fromFirst(
  s: BytesLike,
  needle: Needle,
): Uint8Array | undefined;
export function fromFirst(
  s: BytesLike,
  needle: Needle,
): Uint8Array | undefined {
  const bytes = bytesOf(s, "search", "the haystack");
  const index = indexOf(bytes, needle);
  return index < 0 ? undefined : bytes.subarray(index);
}

/**
 * A view of `s` from the last `needle` on, valid as long as `s` is, or
 * `undefined` if there is none.
 *
 * @example
 * ```ts
 * import { decode, fromLast } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(fromLast("archive.tar.gz", ".")!), ".gz");
 * ```
 */
export function fromLast<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
  needle: Needle,
): Uint8Array<B> | undefined;
/** The same view of any input, in whichever kind of buffer that lies. */
export function fromLast(s: BytesLike, needle: Needle): Uint8Array | undefined;
export function fromLast(s: BytesLike, needle: Needle): Uint8Array | undefined {
  const bytes = bytesOf(s, "search", "the haystack");
  const index = lastIndexOf(bytes, needle);
  return index < 0 ? undefined : bytes.subarray(index);
}
