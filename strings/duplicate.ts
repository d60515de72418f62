/**
 * Copying a byte string into memory of its own.
 *
 * @module
 */

import { borrowBytes } from "../internal/scratch_text.ts";
import { build } from "./_build.ts";
import type { BuildOptions, Built } from "./build_options.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * A copy of `s` that shares no memory with it, even if `s` is a Node `Buffer`.
 *
 * @example
 * ```ts
 * import { duplicate } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const original = Uint8Array.of(1, 2);
 * duplicate(original)[0] = 9;
 * assertEquals(original[0], 1);
 * ```
 */
export function duplicate<O extends BuildOptions = object>(
  s: BytesLike,
  options?: O,
): Built<O> {
  const bytes = borrowBytes(s, "duplicate", "the input");
  return build(
    "duplicate",
    bytes.length,
    [bytes],
    options,
    (out, [source]) => out.set(source),
  );
}
