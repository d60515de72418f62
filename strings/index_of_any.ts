import { checkLimit } from "../internal/guards.ts";
import { findFirst } from "./_find.ts";
import { haystackOf, needleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/** Marks the bytes sought during a call, and is all zero between calls. */
let sought: Uint8Array | undefined;

/**
 * The index of the first byte at or after `from` that is one of `bytes`, or -1.
 *
 * @example
 * ```ts
 * import { indexOfAny } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(indexOfAny("key: value", "=:"), 3);
 * ```
 */
export function indexOfAny(
  haystack: BytesLike,
  bytes: Needle,
  from: number = 0,
): number {
  const text = haystackOf(haystack);
  const set = needleOf(bytes, "search", "the set of bytes");
  if (set.length === 1) return findFirst(text, set, from, false);
  checkLimit(from, 0, "search", "from");
  const table = sought ??= new Uint8Array(256);
  for (let i = 0; i < set.length; i++) table[set[i]] = 1;
  let at = from + 0;
  while (at < text.length && table[text[at]] === 0) at++;
  for (let i = 0; i < set.length; i++) table[set[i]] = 0;
  return at < text.length ? at : -1;
}
