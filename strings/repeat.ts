/**
 * Repeating a byte string.
 *
 * @module
 */

import { checkSize } from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import { build } from "./_build.ts";
import type { BuildOptions, Built } from "./build_options.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * A new string of `count` copies of `s`.
 *
 * @example
 * ```ts
 * import { decode, repeat } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(repeat("-=", 3)), "-=-=-=");
 * ```
 */
export function repeat<O extends BuildOptions = object>(
  s: BytesLike,
  count: number,
  options?: O,
): Built<O> {
  const bytes = borrowBytes(s, "repeat", "the input");
  checkSize(count, "repeat", "count");
  return build(
    "repeat",
    bytes.length * count,
    [bytes],
    options,
    (out, [source]) => {
      if (count > 0) out.set(source);
      for (let filled = source.length; filled < out.length; filled *= 2) {
        out.copyWithin(filled, 0, filled);
      }
    },
  );
}
