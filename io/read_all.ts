/**
 * Reading a whole stream into one array of bytes.
 *
 * @module
 */

import { checkLimit, checkObject } from "../internal/guards.ts";
import { growBlock } from "../internal/resize_block.ts";
import {
  chunksOf,
  COPY_BUFFER_SIZE,
  knownStateOf,
  openSource,
  ReadBuffers,
} from "./_streams/mod.ts";
import type { ByteSource } from "./types.ts";

/** Options for {@linkcode readAll}. */
export interface ReadAllOptions {
  /** The most bytes to accept. The default is 1 GiB. */
  maxLength?: number;
}

/**
 * Reads a source to its end, into a new array. One that is longer than
 * `maxLength` is a `RangeError`, and a stream is then cancelled. A call that
 * throws consumes nothing from a `BufferedReader`, its iterables or a result of
 * `toReader`.
 *
 * @example
 * ```ts
 * import { readAll } from "@plinth/core/io";
 * import { decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(decode(await readAll(new Blob(["a", "b"]).stream())), "ab");
 * ```
 */
export async function readAll(
  source: ByteSource | Uint8Array,
  options: ReadAllOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkObject(options, "read all", "options");
  const { maxLength = 0x4000_0000 } = options;
  checkLimit(maxLength, 0, "read all", "maxLength");
  const buffer = knownStateOf(source)?.lookahead;
  if (buffer !== undefined) {
    return await buffer.serve(() => {
      if (buffer.length > maxLength) throw tooLong(maxLength);
      buffer.endReported = buffer.ended;
      return buffer.ended ? buffer.take(buffer.length).slice() : undefined;
    }).finally(() => buffer.letGo());
  }
  const buffers = new ReadBuffers(COPY_BUFFER_SIZE);
  let block: Uint8Array = new Uint8Array(0);
  let length = 0;
  const chunks = openSource(source, "read all", { buffers });
  try {
    for await (const chunk of chunksOf(chunks)) {
      if (length + chunk.length > maxLength) throw tooLong(maxLength);
      block = growBlock(block, length + chunk.length, undefined, maxLength);
      block.set(chunk, length);
      length += chunk.length;
    }
  } catch (error) {
    // The last chunk, which was not added to the block, goes back as well.
    if (chunks.takesBack) chunks.unread!(block.subarray(0, length), true);
    throw error;
  }
  return length === block.length
    ? block as Uint8Array<ArrayBuffer>
    : block.slice(0, length);
}

function tooLong(maxLength: number): RangeError {
  return new RangeError(
    `Cannot read all: the source is longer than maxLength, ${maxLength} bytes`,
  );
}
