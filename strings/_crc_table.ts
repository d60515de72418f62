// Reflected 32-bit CRCs in plain JavaScript, by "slicing-by-16": sixteen tables
// let one step take sixteen bytes, with look-ups that do not wait for each other.
// That is three to seven times as fast as one byte a step.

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
