/**
 * Replacing the matches of a pattern in a byte string.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { copyBytes } from "../internal/copy_bytes.ts";
import { checkLimit } from "../internal/guards.ts";
import { build } from "./_build.ts";
import { Matches, patternOf } from "./_search/mod.ts";
import { filledNeedleOf, needleOf } from "./_search_arguments.ts";
import type { BuildOptions, Built } from "./build_options.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/** Options for {@linkcode replace}. */
export interface ReplaceOptions extends BuildOptions {
  /** The most replacements to make, from the left. The default is all. */
  limit?: number;
}

/**
 * A new string with each `pattern` in `s` replaced. Pattern and replacement are
 * both literal, and the pattern must not be empty.
 *
 * @example
 * ```ts
 * import { decode, replace } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(replace("a.b.c", ".", "::")), "a::b::c");
 * assertEquals(decode(replace("a.b.c", ".", "", { limit: 1 })), "ab.c");
 * ```
 */
export function replace<O extends ReplaceOptions = object>(
  s: BytesLike,
  pattern: Needle,
  replacement: Needle,
  options?: O,
): Built<O> {
  const { limit = Infinity } = options ?? {} as ReplaceOptions;
  const bytes = bytesOf(s, "replace", "the input");
  const needle = filledNeedleOf(pattern, "replace", "the pattern");
  const substitute = needleOf(replacement, "replace", "the replacement");
  checkLimit(limit, 0, "replace", "limit");
  // Searching twice needs no list of matches, which could outgrow the input.
  const total = new Matches(patternOf(needle, false), bytes).count(limit);
  const size = bytes.length + total * (substitute.length - needle.length);
  return build(
    "replace",
    size,
    [bytes, needle, substitute],
    options,
    (out, [source, sought, inserted]) => {
      const matches = new Matches(patternOf(sought, false), source);
      let at = 0;
      let start = 0;
      for (let left = total; left > 0; left--) {
        const match = matches.next();
        at = copyBytes(out, at, source, start, match);
        at = copyBytes(out, at, inserted, 0, inserted.length);
        start = match + sought.length;
      }
      copyBytes(out, at, source, start, source.length);
    },
  );
}
