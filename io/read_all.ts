import { checkLimit, checkObject } from "../internal/guards.ts";
import { OwnedBlock } from "../internal/owned_block.ts";
import {
  chunksOf,
  COPY_BUFFER_SIZE,
  lookaheadOf,
  openSource,
  ReadBuffers,
} from "./_streams/mod.ts";
import type { ByteSource } from "./types.ts";

/** Options for {@linkcode readAll}. */
export interface ReadAllOptions {
  /** The most bytes to accept: 1 GiB. */
  maxLength?: number;
}

/**
 * Reads a source to its end, into a new array. One that is longer than
 * `maxLength` is a `RangeError`, and a stream is then cancelled. A call that
 * throws consumes nothing from a `BufferedReader` or a result of `toReader`.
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
  source: ByteSource,
  options: ReadAllOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkObject(options, "read all", "options");
  const { maxLength = 0x4000_0000 } = options;
  checkLimit(maxLength, 0, "read all", "maxLength");
  const buffer = lookaheadOf(source);
  if (buffer !== undefined) {
    return await buffer.serve(() => {
      if (buffer.length > maxLength) throw tooLong(maxLength);
      return buffer.ended ? buffer.take(buffer.length).slice() : undefined;
    });
  }
  const block = new OwnedBlock(undefined);
  let length = 0;
  for await (
    const chunk of chunksOf(
      openSource(source, "read all", new ReadBuffers(COPY_BUFFER_SIZE)),
    )
  ) {
    if (length + chunk.length > maxLength) throw tooLong(maxLength);
    block.reserve(length + chunk.length, maxLength).set(chunk, length);
    length += chunk.length;
  }
  return (length === block.bytes.length
    ? block.bytes
    : block.resize(length)) as Uint8Array<ArrayBuffer>;
}

function tooLong(maxLength: number): RangeError {
  return new RangeError(
    `Cannot read all: the source is longer than maxLength, ${maxLength} bytes`,
  );
}
