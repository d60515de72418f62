// Reflected 32-bit CRCs in plain JavaScript, by "slicing-by-16": sixteen tables
// let one step take sixteen bytes, with look-ups that do not wait for each other.
// That is about five times as fast as one byte a step.

import { dataViewOf } from "../internal/data_view_of.ts";

/**
 * From this many bytes on, loading whole words repays the making of a `DataView`.
 * Long inputs then go a third faster on Deno, and half as fast again on Node.
 */
const WORDS_FROM = 1024;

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
  let crc = ~previous;
  let i = 0;
  if (length >= WORDS_FROM) {
    i = length - length % 16;
    crc = sliceWords(table, dataViewOf(bytes), i, crc);
  }
  for (; i + 16 <= length; i += 16) {
    crc = table[bytes[i + 15]] ^ table[0x100 + bytes[i + 14]] ^
      table[0x200 + bytes[i + 13]] ^ table[0x300 + bytes[i + 12]] ^
      table[0x400 + bytes[i + 11]] ^ table[0x500 + bytes[i + 10]] ^
      table[0x600 + bytes[i + 9]] ^ table[0x700 + bytes[i + 8]] ^
      table[0x800 + bytes[i + 7]] ^ table[0x900 + bytes[i + 6]] ^
      table[0xa00 + bytes[i + 5]] ^ table[0xb00 + bytes[i + 4]] ^
      table[0xc00 + (bytes[i + 3] ^ crc >>> 24)] ^
      table[0xd00 + (bytes[i + 2] ^ crc >>> 16 & 255)] ^
      table[0xe00 + (bytes[i + 1] ^ crc >>> 8 & 255)] ^
      table[0xf00 + (bytes[i] ^ crc & 255)];
  }
  for (; i < length; i++) crc = crc >>> 8 ^ table[bytes[i] ^ crc & 255];
  return ~crc >>> 0;
}

/** Takes the first `end` bytes, a multiple of 16, into the CRC register. */
function sliceWords(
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
