import { bytesOf } from "../internal/bytes_of.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { checkMethod } from "./_calls.ts";
import { openSink } from "./_sink.ts";
import { shortWrite, writeFully } from "./_write_fully.ts";
import type { ByteDestination, WriterSync } from "./types.ts";

/**
 * Writes all of `data`, however many calls that takes, and returns its length in
 * bytes. The destination is left open and unlocked. A failure is a `CopyError`.
 *
 * @example
 * ```ts
 * import { ByteBuffer, writeAll } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new ByteBuffer();
 * assertEquals(await writeAll(buffer, "né"), 3);
 * ```
 */
export async function writeAll(
  destination: ByteDestination,
  data: BytesLike,
): Promise<number> {
  const bytes = bytesOf(data, "write", "the data");
  const { length } = bytes;
  const sink = openSink(destination, "write");
  let written = 0;
  try {
    while (written < length) {
      written += await sink.write(
        written === 0 ? bytes : bytes.subarray(written),
      );
    }
  } catch (cause) {
    throw shortWrite(bytes, written, 0, cause);
  } finally {
    sink.release();
  }
  return length;
}

/**
 * As {@linkcode writeAll}, for a writer that blocks.
 *
 * @example
 * ```ts
 * import { ByteBuffer, writeAllSync } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new ByteBuffer();
 * writeAllSync(buffer, "done");
 * assertEquals(buffer.toString(), "done");
 * ```
 */
export function writeAllSync(writer: WriterSync, data: BytesLike): number {
  checkMethod(writer, "writeSync", "write", "the writer");
  return writeFully(writer, bytesOf(data, "write", "the data"), 0);
}
