// Reflected 32-bit CRCs in plain JavaScript, by "slicing-by-16": sixteen tables
// let one step take sixteen bytes, with look-ups that do not wait for each other.

import { dataViewOf } from "../internal/data_view_of.ts";

/** From this many bytes on, slicing repays the making of a `DataView`. */
const SLICING_FROM = 64;

/**
 * The tables for a polynomial, given with its bits reversed. Entry `256 * k + b`
 * is the remainder of the byte `b` followed by `k` zero bytes.
 */
export function makeCrcTable(polynomial: number): Int32Array {
  const table = new Int32Array(16 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let i = 0; i < 8; i++) crc = crc >>> 1 ^ (crc & 1 ? polynomial : 0);
    table[byte] = crc;
  }
  for (let i = 256; i < table.length; i++) {
    table[i] = table[i - 256] >>> 8 ^ table[table[i - 256] & 255];
  }
  return table;
}

/** The CRC of `bytes`, continued from `previous`. Both values are unsigned. */
export function crcByTable(
  table: Int32Array,
  bytes: Uint8Array,
  previous: number,
): number {
  const { length } = bytes;
  const sliced = length < SLICING_FROM ? 0 : length - length % 16;
  let crc = ~previous;
  if (sliced > 0) crc = slice(table, dataViewOf(bytes), sliced, crc);
  for (let i = sliced; i < length; i++) {
    crc = crc >>> 8 ^ table[(crc ^ bytes[i]) & 255];
  }
  return ~crc >>> 0;
}

function slice(
  table: Int32Array,
  view: DataView,
  end: number,
  crc: number,
): number {
  for (let i = 0; i < end; i += 16) {
    const a = view.getInt32(i, true) ^ crc;
    const b = view.getInt32(i + 4, true);
    const c = view.getInt32(i + 8, true);
    const d = view.getInt32(i + 12, true);
    crc = table[0x300 + (d & 255)] ^ table[0x200 + (d >>> 8 & 255)] ^
      table[0x100 + (d >>> 16 & 255)] ^ table[d >>> 24] ^
      table[0x700 + (c & 255)] ^ table[0x600 + (c >>> 8 & 255)] ^
      table[0x500 + (c >>> 16 & 255)] ^ table[0x400 + (c >>> 24)] ^
      table[0xb00 + (b & 255)] ^ table[0xa00 + (b >>> 8 & 255)] ^
      table[0x900 + (b >>> 16 & 255)] ^ table[0x800 + (b >>> 24)] ^
      table[0xf00 + (a & 255)] ^ table[0xe00 + (a >>> 8 & 255)] ^
      table[0xd00 + (a >>> 16 & 255)] ^ table[0xc00 + (a >>> 24)];
  }
  return crc;
}
