/**
 * The types that the string functions take as arguments.
 *
 * @module
 */

import type { ByteString } from "./byte_string.ts";

/** What the string functions take. A `string` stands for its UTF-8 bytes. */
export type BytesLike = Uint8Array | ByteString | string;

/** What can be searched for: a run of bytes, or one byte value from 0 to 255. */
export type Needle = BytesLike | number;

/**
 * An input whose views lie in a buffer of type `B`: an array over such a buffer,
 * or a `string`, which is encoded into a new `ArrayBuffer`.
 *
 * `B` comes from where the view is used, and is checked against the input. So a
 * view goes straight into a `Blob` or a `Response` unless its input may be shared
 * memory, while a variable that starts as a view can still take any `Uint8Array`.
 * To keep a view for such a use, give the type: `trim<ArrayBuffer>(s)`.
 *
 * @example
 * ```ts
 * import { substring, trim } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const year = substring<ArrayBuffer>("2026-12-18", 0, 4);
 * assertEquals(await new Blob([trim(" in: "), year]).text(), "in:2026");
 * ```
 */
export type Viewable<B extends ArrayBufferLike> =
  | Uint8Array<NoInfer<B>>
  | (ArrayBuffer extends B ? string : never);
