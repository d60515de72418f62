// Text as other editors save it, for the examples that work on bytes of UTF-8.

import { isUtf8 } from "node:buffer";
import {
  BufferedReader,
  type ByteSource,
  includes,
  readLines,
  replace,
  toBytes,
} from "@plinth/core";

/** Ends a warning about bytes that are no UTF-8. */
export const NOT_UTF8 =
  "is not UTF-8, and may be Windows-1252: save the file as UTF-8";

/** Whether `head` begins with UTF-16's byte order mark, in either order. */
export function hasUtf16Mark(head: Uint8Array): boolean {
  const [a, b] = head;
  return a === 0xff && b === 0xfe || a === 0xfe && b === 0xff;
}

/** Ends a warning about whole lines that are no text in UTF-8, or is `undefined`. */
export function doubtAbout(lines: Uint8Array): string | undefined {
  if (includes(lines, 0)) {
    return "has zero bytes, and may be UTF-16 without a byte order mark, UTF-32 or binary";
  }
  return isUtf8(lines) ? undefined : NOT_UTF8;
}

/** Files that were joined have a byte order mark each, so one may stand anywhere. */
function withoutMarks(lines: Uint8Array): Uint8Array {
  return includes(lines, "\ufeff") ? replace(lines, "\ufeff", "") : lines;
}

/** Yields runs of whole lines, however long, in UTF-8 and without byte order marks. */
export async function* utf8Batches(
  source: ByteSource,
): AsyncGenerator<Uint8Array> {
  const reader = new BufferedReader(source, { maxLength: Infinity });
  if (hasUtf16Mark(await reader.peek(2))) {
    for await (const line of readLines(reader, { maxLineLength: Infinity })) {
      yield withoutMarks(toBytes(`${line}\n`));
    }
  } else {
    for await (const batch of reader.batches("\n")) yield withoutMarks(batch);
  }
}
