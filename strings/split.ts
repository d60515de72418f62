import { bytesOf } from "../internal/bytes_of.ts";
import { checkLimit } from "../internal/guards.ts";
import { findAll } from "./_find.ts";
import { filledNeedleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/**
 * Splits `s` at each `delimiter`, which must not be empty, into views that are
 * valid as long as `s` is. Empty parts are kept. With a `limit` on the number
 * of parts, the last one holds the rest.
 *
 * @example
 * ```ts
 * import { split, decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(split("a,,b", ",").map(decode), ["a", "", "b"]);
 * assertEquals(split("k=v=w", "=", 2).map(decode), ["k", "v=w"]);
 * ```
 */
export function split(
  s: BytesLike,
  delimiter: Needle,
  limit: number = Infinity,
): Uint8Array[] {
  const bytes = bytesOf(s, "split", "the input");
  const needle = filledNeedleOf(delimiter, "split", "the delimiter");
  checkLimit(limit, 1, "split", "limit");
  const parts = [];
  let start = 0;
  for (const end of findAll(bytes, needle, limit - 1)) {
    parts.push(bytes.subarray(start, end));
    start = end + needle.length;
  }
  parts.push(bytes.subarray(start));
  return parts;
}
