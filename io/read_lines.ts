import { checkLimit, checkObject } from "../internal/guards.ts";
import { decodeUtf8 } from "../internal/utf8.ts";
import { indexOf } from "../strings/index_of.ts";
import { startsWith } from "../strings/starts_with.ts";
import { StringBuilder } from "../strings/string_builder.ts";
import { lineTooLong, MAX_LINE_LENGTH } from "./_line_limit.ts";
import { chunksOf, openSource } from "./_source.ts";
import type { ByteSource } from "./types.ts";

/** Options for {@linkcode readLines}. */
export interface ReadLinesOptions {
  /** The most bytes in a line, without its end: 16 MiB. */
  maxLineLength?: number;
}

/**
 * Yields the lines of UTF-8 text, without their `\n` or `\r\n` and without a byte
 * order mark, holding one chunk and one line at a time. A line that is too long
 * is a `RangeError`. Leaving the loop early cancels a stream.
 *
 * @example
 * ```ts
 * import { readLines } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const found = [];
 * for await (const line of readLines(new Blob(["a\r\nb"]).stream())) found.push(line);
 * assertEquals(found, ["a", "b"]);
 * ```
 */
export async function* readLines(
  source: ByteSource,
  options: ReadLinesOptions = {},
): AsyncIterableIterator<string> {
  checkObject(options, "read lines", "options");
  const { maxLineLength = MAX_LINE_LENGTH } = options;
  checkLimit(maxLineLength, 1, "read lines", "maxLineLength");
  const partial = new StringBuilder();
  let number = 0;
  const lineOf = (bytes: Uint8Array, start: number, end: number): string => {
    if (++number === 1 && startsWith(bytes.subarray(start, end), "\ufeff")) {
      start += 3;
    }
    if (end - start > maxLineLength) throw lineTooLong(number, maxLineLength);
    return decodeUtf8(bytes, start, end);
  };
  for await (const chunk of chunksOf(openSource(source, "read lines"))) {
    let from = 0;
    for (let feed; (feed = indexOf(chunk, 0x0a, from)) >= 0; from = feed + 1) {
      const whole = partial.length === 0;
      const bytes = whole
        ? chunk
        : partial.append(chunk.subarray(0, feed)).bytes();
      const end = whole ? feed : bytes.length;
      const line = lineOf(
        bytes,
        from,
        end > from && bytes[end - 1] === 0x0d ? end - 1 : end,
      );
      partial.truncate(0);
      yield line;
    }
    // A byte order mark and a carriage return do not count.
    if (partial.length + chunk.length - from > maxLineLength + 4) {
      throw lineTooLong(number + 1, maxLineLength);
    }
    partial.append(chunk.subarray(from));
  }
  const last = lineOf(partial.bytes(), 0, partial.length);
  if (last !== "") yield last;
}
