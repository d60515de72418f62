/**
 * C's `printf`, written to a file or a stream.
 *
 * @module
 */

import type { FormatArguments } from "../strings/format_arguments.ts";
import { formatToWrite } from "../strings/format_to_write.ts";
import type { ByteDestination, WriterSync } from "./types.ts";
import { writeAll, writeAllSync } from "./write_all.ts";

/**
 * Formats as `sprintf` does and writes the result as `writeAll` does. Returns the
 * number of bytes. Bytes given to `%s` are written as they are.
 *
 * @example
 * ```ts
 * import { ByteBuffer, fprintf } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new ByteBuffer();
 * await fprintf(buffer, "%s: %5.1f%%\n", "disk", 93.25);
 * assertEquals(buffer.toString(), "disk:  93.2%\n");
 * ```
 */
export async function fprintf<F extends string>(
  destination: ByteDestination,
  format: F,
  ...args: FormatArguments<F>
): Promise<number> {
  return await writeAll(destination, formatToWrite(format, args));
}

/**
 * As {@linkcode fprintf}, for a writer that blocks.
 *
 * @example
 * ```ts
 * import { ByteBuffer, fprintfSync } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fprintfSync(new ByteBuffer(), "%04x", 255), 4);
 * ```
 */
export function fprintfSync<F extends string>(
  writer: WriterSync,
  format: F,
  ...args: FormatArguments<F>
): number {
  return writeAllSync(writer, formatToWrite(format, args));
}
