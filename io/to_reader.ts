/**
 * Turning any source of bytes into a `Reader`.
 *
 * @module
 */

import { Lookahead, openSource, stateOf } from "./_streams/mod.ts";
import type { ByteSource, Reader } from "./types.ts";

/**
 * A `Reader` over any source. What a read has no room for is kept for the next,
 * so nothing is lost between them. When `readLines`, `readAll` or `copy` stops early,
 * the next read begins with the first byte that was not delivered. A web stream is
 * locked only during a read.
 *
 * @example
 * ```ts
 * import { ByteBuffer, toReader, copy, readAll } from "@plinth/core/io";
 * import { decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const reader = toReader(new Blob(["headbody"]).stream());
 * await copy(reader, new ByteBuffer(), { limit: 4 });
 * assertEquals(decode(await readAll(reader)), "body");
 * ```
 */
export function toReader(source: ByteSource | Uint8Array): Reader {
  const chunks = openSource(source, "make a reader", {
    mayGiveBack: true,
    unlocks: true,
  });
  const buffer = new Lookahead(chunks, false);
  const reader: Reader = { read: (target) => buffer.read(target) };
  stateOf(reader).lookahead = buffer;
  return reader;
}
