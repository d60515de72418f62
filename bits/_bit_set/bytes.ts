// Bit n of the words is bit `n % 8` of byte `n / 8`: the words are little-endian.

import { dataViewOf } from "../../internal/data_view_of.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import { lowBits32 } from "../_int32.ts";

/** Copies the bytes that hold the first `length` bits into zeroed `words`. */
export function wordsFromBytes(
  words: Uint32Array,
  bytes: Uint8Array,
  length: number,
): void {
  const whole = Math.floor(length / 32);
  const view = dataViewOf(bytes);
  for (let i = 0; i < whole; i++) words[i] = view.getUint32(4 * i, true);
  for (let at = 4 * whole; 8 * at < length; at++) {
    words[whole] |= bytes[at] << 8 * (at & 3);
  }
}

/** The first `length` bits of `words`, padded with zeros to a whole byte. */
export function wordsToBytes(
  words: Uint32Array,
  length: number,
): Uint8Array<ArrayBuffer> {
  const whole = Math.floor(length / 32);
  const bytes = newBytes(Math.ceil(length / 8));
  const view = dataViewOf(bytes);
  for (let i = 0; i < whole; i++) view.setUint32(4 * i, words[i], true);
  for (let at = 4 * whole; at < bytes.length; at++) {
    bytes[at] = (words[whole] & lowBits32(length % 32)) >>> 8 * (at & 3);
  }
  return bytes;
}
