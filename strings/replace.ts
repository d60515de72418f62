/**
 * Replacing the matches of a pattern in a byte string.
 *
 * @module
 */

import { copyBytes } from "../internal/copy_bytes.ts";
import { checkLimit } from "../internal/guards.ts";
import { growBlock, NO_BLOCK } from "../internal/resize_block.ts";
import {
  borrowBytes,
  REPLACEMENT,
  retained,
} from "../internal/scratch_text.ts";
import { decodeUtf8 } from "../internal/utf8.ts";
import { allocatorOf, build } from "./_build.ts";
import { Matches, PATTERN, type Pattern, patternOf } from "./_search/mod.ts";
import { filledNeedleOf, needleOf } from "./_search_arguments.ts";
import type { BuildOptions, Built } from "./build_options.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";
import type { Finder, FinderMatch } from "./finder.ts";

/** Options for {@linkcode replace}. */
export interface ReplaceOptions extends BuildOptions {
  /** The most replacements to make, from the left. The default is all. */
  limit?: number;
}

/**
 * New bytes, with each match of `pattern` in `s` replaced. The pattern is a literal
 * needle, which must not be empty, or a {@linkcode Finder}.
 *
 * The replacement is literal too, or a function. That is called once for each match,
 * in order, with the matched text and the match, and returns bytes or text. It must
 * not change `s`.
 *
 * @example
 * ```ts
 * import { decode, Finder, replace } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(replace("a.b.c", ".", "::")), "a::b::c");
 * const names = new Finder(["ada", "grace"], { ignoreCase: true, wholeWords: true });
 * const marked = replace("Ada, not Adam", names, (name) => `[${name}]`);
 * assertEquals(decode(marked), "[Ada], not Adam");
 * ```
 */
export function replace<O extends ReplaceOptions = object>(
  s: BytesLike,
  pattern: Needle | Finder,
  replacement: Needle | ((text: string, match: FinderMatch) => BytesLike),
  options?: O,
): Built<O> {
  const { limit = Infinity } = options ?? {} as ReplaceOptions;
  checkLimit(limit, 0, "replace", "limit");
  const compiled = (pattern as Finder)?.[PATTERN]?.() as Pattern | undefined;
  const needle = pattern as Needle;
  if (compiled === undefined && typeof replacement !== "function") {
    return replaceLiteral(s, needle, replacement, limit, options);
  }
  // Bad options are refused before the function is first called.
  const allocator = allocatorOf(options, "replace");
  const bytes = borrowBytes(s, "replace", "the input");
  const matches = new Matches(
    compiled ?? patternOf(
      new Uint8Array(filledNeedleOf(needle, "replace", "the pattern")),
      false,
    ),
    typeof replacement === "function" ? retained(bytes) : bytes,
  );
  const result = replaceEach(matches, replacement, limit);
  return build(
    "replace",
    result.length,
    [result],
    allocator && { allocator },
    (out) => out.set(result),
  ) as Built<O>;
}

/** Counts the matches first, so that it allocates once and copies once. */
function replaceLiteral<O extends BuildOptions>(
  s: BytesLike,
  pattern: Needle,
  replacement: Needle,
  limit: number,
  options: O | undefined,
): Built<O> {
  const bytes = borrowBytes(s, "replace", "the input");
  const needle = filledNeedleOf(pattern, "replace", "the pattern");
  const substitute = substituteOf(replacement);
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

/** Searches once, and gives a view of the result in a block that grew to hold it. */
function replaceEach(
  matches: Matches,
  replacement: Needle | ((text: string, match: FinderMatch) => BytesLike),
  limit: number,
): Uint8Array {
  let inserted = typeof replacement === "function"
    ? NO_BLOCK
    : substituteOf(replacement);
  let out = growBlock(NO_BLOCK, matches.length);
  let size = 0;
  let end = 0;
  for (
    let start, left = limit;
    left > 0 && (start = matches.next()) >= 0;
    left--
  ) {
    const from = end;
    end = start + matches.width;
    if (typeof replacement === "function") {
      const text = decodeUtf8(matches.haystack, start, end);
      const result = replacement(text, {
        start,
        end,
        needle: matches.which(start),
      });
      inserted = borrowBytes(result, "replace", "the function's result");
    }
    // There is always room for the rest of the input.
    out = growBlock(
      out,
      size + start - from + inserted.length + matches.length - end,
    );
    size = copyBytes(out, size, matches.haystack, from, start);
    size = copyBytes(out, size, inserted, 0, inserted.length);
  }
  return out.subarray(
    0,
    copyBytes(out, size, matches.haystack, end, matches.length),
  );
}

function substituteOf(replacement: Needle): Uint8Array {
  return needleOf(replacement, "replace", "the replacement", REPLACEMENT);
}
