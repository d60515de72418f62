/**
 * Converting to and from C's zero-terminated strings.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { checkInteger, checkNoZeroByte } from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import { build } from "./_build.ts";
import type { BuildOptions, Built } from "./build_options.ts";
import type { BytesLike, Viewable } from "./bytes_like.ts";
import { indexOf } from "./index_of.ts";

/**
 * A view of the zero-terminated string at `start` in `s`, without the zero, and
 * valid as long as `s` is. As in a fixed-width field, the end of `s` also ends
 * the string.
 *
 * @example
 * ```ts
 * import { decode, fromCString } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(fromCString("one\0two\0", 4)), "two");
 * ```
 */
export function fromCString<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
  start?: number,
): Uint8Array<B>;
/** The same view of any input, in whichever kind of buffer that lies. */
export function fromCString(s: BytesLike, start?: number): Uint8Array;
export function fromCString(s: BytesLike, start: number = 0): Uint8Array {
  const bytes = bytesOf(s, "read a C string", "the input");
  checkInteger(start, 0, bytes.length, "read a C string", "start");
  const end = indexOf(bytes, 0, start);
  return bytes.subarray(start, end < 0 ? bytes.length : end);
}

/**
 * A copy of `s` with a zero byte after it. A zero inside `s` is a `RangeError`,
 * since C would stop reading there.
 *
 * @example
 * ```ts
 * import { toCString } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toCString("hi"), Uint8Array.of(0x68, 0x69, 0));
 * ```
 */
export function toCString<O extends BuildOptions = object>(
  s: BytesLike,
  options?: O,
): Built<O> {
  const bytes = borrowBytes(s, "make a C string", "the input");
  checkNoZeroByte(indexOf(bytes, 0));
  return build(
    "make a C string",
    bytes.length + 1,
    [bytes],
    options,
    (out, [source]) => {
      out.set(source);
      out[source.length] = 0;
    },
  );
}
