/**
 * The CRC-32C checksum of iSCSI, ext4 and LevelDB.
 *
 * @module
 */

import { checkInteger } from "../internal/guards.ts";
import { borrowBytes } from "../internal/scratch_text.ts";
import { crcByTable, makeCrcTable } from "./_crc_table.ts";
import type { BytesLike } from "./bytes_like.ts";

let table: Int32Array | undefined;

/**
 * The CRC-32C (Castagnoli) of iSCSI, ext4 and LevelDB, as an unsigned integer.
 * To check data in pieces, give the result for those before as `previous`.
 *
 * @example
 * ```ts
 * import { crc32c } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(crc32c("123456789"), 0xe3069283);
 * assertEquals(crc32c("6789", crc32c("12345")), 0xe3069283);
 * ```
 */
export function crc32c(s: BytesLike, previous: number = 0): number {
  const bytes = borrowBytes(s, "compute a CRC-32C", "the input");
  checkInteger(previous, 0, 0xffff_ffff, "compute a CRC-32C", "previous");
  return crcByTable(table ??= makeCrcTable(0x82f63b78), bytes, previous);
}
