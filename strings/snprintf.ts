/**
 * C's `snprintf`: formatting into bytes that you provide.
 *
 * @module
 */

import { Anchor } from "../internal/growing_memory.ts";
import { copyBytes } from "../internal/copy_bytes.ts";
import { checkBytes } from "../internal/guards.ts";
import { formatOf, renderBytes } from "./_format/mod.ts";
import type { FormatArguments } from "./format_arguments.ts";

/**
 * Formats into `target` as C's `snprintf` does: as much as fits before a closing
 * zero byte, without cutting a UTF-8 character. Returns the length of the whole
 * text, so a result of `target.length` or more means that it was cut short.
 * Bytes given to `%s` are copied as they are, and may lie in `target`.
 *
 * @example
 * ```ts
 * import { snprintf, decode, fromCString } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const target = new Uint8Array(6);
 * assertEquals(snprintf(target, "%d €", 100), 7);
 * assertEquals(decode(fromCString(target)), "100 ");
 * ```
 */
export function snprintf<F extends string>(
  target: Uint8Array,
  format: F,
  ...args: FormatArguments<F>
): number {
  checkBytes(target, "format", "the target");
  // An argument's `toString` may grow the memory that the target lies in.
  const anchor = new Anchor(target);
  const bytes = renderBytes(formatOf(format), args);
  target = anchor.bytes;
  if (target.length === 0) return bytes.length;
  const cut = Math.min(bytes.length, target.length - 1);
  let end = cut;
  while (end > 0 && cut - end < 3 && bytes[end] >> 6 === 2) end--;
  // Without a lead byte before them, these bytes are no character to protect.
  if (bytes[end] < 0xc2) end = cut;
  target[copyBytes(target, 0, bytes, 0, end)] = 0;
  return bytes.length;
}

/**
 * The length in bytes of the formatted text, without a closing zero.
 *
 * @example
 * ```ts
 * import { formattedLength } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(formattedLength("%5d €", 1), 9);
 * ```
 */
export function formattedLength<F extends string>(
  format: F,
  ...args: FormatArguments<F>
): number {
  return renderBytes(formatOf(format), args).length;
}
