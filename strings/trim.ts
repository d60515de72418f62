/**
 * Removing white space from the ends of a byte string.
 *
 * @module
 */

import { isSpace } from "../internal/ascii.ts";
import { bytesOf } from "../internal/bytes_of.ts";
import type { BytesLike, Viewable } from "./bytes_like.ts";

/**
 * A view of `s`, valid as long as `s` is, without white space at either end:
 * spaces, `\t`, `\n`, `\v`, `\f` and `\r`.
 *
 * @example
 * ```ts
 * import { decode, trim } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(trim("  a b\r\n")), "a b");
 * ```
 */
export function trim<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
): Uint8Array<B>;
/** The same view of any input, in whichever kind of buffer that lies. */
export function trim(s: BytesLike): Uint8Array;
export function trim(s: BytesLike): Uint8Array {
  return trimmed(s, true, true);
}

/**
 * As {@linkcode trim}, at the start only.
 *
 * @example
 * ```ts
 * import { decode, trimStart } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(trimStart("  a ")), "a ");
 * ```
 */
export function trimStart<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
): Uint8Array<B>;
/** The same view of any input, in whichever kind of buffer that lies. */
export function trimStart(s: BytesLike): Uint8Array;
export function trimStart(s: BytesLike): Uint8Array {
  return trimmed(s, true, false);
}

/**
 * As {@linkcode trim}, at the end only.
 *
 * @example
 * ```ts
 * import { decode, trimEnd } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(trimEnd("  a ")), "  a");
 * ```
 */
export function trimEnd<B extends ArrayBufferLike = ArrayBufferLike>(
  s: Viewable<B>,
): Uint8Array<B>;
/** The same view of any input, in whichever kind of buffer that lies. */
export function trimEnd(s: BytesLike): Uint8Array;
export function trimEnd(s: BytesLike): Uint8Array {
  return trimmed(s, false, true);
}

function trimmed(s: BytesLike, atStart: boolean, atEnd: boolean): Uint8Array {
  const bytes = bytesOf(s, "trim", "the input");
  let start = 0;
  let end = bytes.length;
  while (atStart && start < end && isSpace(bytes[start])) start++;
  while (atEnd && end > start && isSpace(bytes[end - 1])) end--;
  return bytes.subarray(start, end);
}
