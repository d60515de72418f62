/**
 * Writing every byte to a destination that may take only some at a time.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { checkBlocking } from "./_methods.ts";
import { openSink, writeFully, writeFullySync } from "./_streams/mod.ts";
import type { ByteDestination, WriterSync } from "./types.ts";

/**
 * Writes all of `data`, however many calls that takes, and returns its length in
 * bytes. The destination is left open and unlocked. A failure is a `CopyError`.
 * Calls that overlap write in their order, each in one piece; leave `data`
 * unchanged until the call has settled.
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
  return await writeFully(openSink(destination, "write"), bytes);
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
  checkBlocking(writer, "writeSync", "write", "the writer");
  return writeFullySync(writer, bytesOf(data, "write", "the data"), 0);
}
