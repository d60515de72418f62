import { bytesOf } from "../internal/bytes_of.ts";
import type { BytesLike } from "./bytes_like.ts";
import { indexOf } from "./index_of.ts";

/**
 * Yields a view of each line, without its `\n` or `\r\n`, valid as long as `s`
 * is. A line end at the very end starts no further line.
 *
 * @example
 * ```ts
 * import { lines, decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...lines("a\r\n\nb\n")].map(decode), ["a", "", "b"]);
 * ```
 */
export function lines(s: BytesLike): IterableIterator<Uint8Array> {
  return linesOf(bytesOf(s, "split lines", "the input"));
}

function* linesOf(bytes: Uint8Array): IterableIterator<Uint8Array> {
  let start = 0;
  for (let end; (end = indexOf(bytes, 0x0a, start)) >= 0; start = end + 1) {
    yield bytes.subarray(
      start,
      end > start && bytes[end - 1] === 0x0d ? end - 1 : end,
    );
  }
  if (start < bytes.length) yield bytes.subarray(start);
}
