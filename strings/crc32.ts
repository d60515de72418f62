/**
 * The CRC-32 checksum of gzip, zip and PNG.
 *
 * @module
 */

import { checkInteger } from "../internal/guards.ts";
import { nativeCrc32 } from "../internal/platform.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import { crcByTable, makeCrcTable } from "./_crc_table.ts";
import type { BytesLike } from "./bytes_like.ts";

/**
 * From this many bytes on, zlib repays the cost of a call into it. On 8 MiB it is
 * 2.7 times as fast as the tables on Node, and over 15 times on Deno and Bun.
 */
const NATIVE_FROM = 256;

/** The most bytes for one call into zlib. From 2^32 on, one call gives a wrong CRC. */
const NATIVE_MAX = 0x100_0000;

let table: Int32Array | undefined;

/**
 * The CRC-32 of gzip, zip and PNG, as an unsigned integer. To check data in
 * pieces, give the result for those before as `previous`. It runs in the
 * platform's zlib where there is one.
 *
 * @example
 * ```ts
 * import { crc32 } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc32("123456789"), 0xcbf43926);
 * assertEquals(crc32("6789", crc32("12345")), 0xcbf43926);
 * ```
 */
export function crc32(s: BytesLike, previous: number = 0): number {
  const bytes = borrowBytes(s, "compute a CRC-32", "the input");
  checkInteger(previous, 0, 0xffff_ffff, "compute a CRC-32", "previous");
  const native = bytes.length < NATIVE_FROM ? undefined : nativeCrc32();
  if (native === undefined) {
    return crcByTable(table ??= makeCrcTable(0xedb88320), bytes, previous);
  }
  let crc = previous >>> 0;
  let rest = bytes;
  for (; rest.length > NATIVE_MAX; rest = rest.subarray(NATIVE_MAX)) {
    crc = native(rest.subarray(0, NATIVE_MAX), crc);
  }
  return native(rest, crc);
}
