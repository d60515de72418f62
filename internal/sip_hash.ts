/**
 * HalfSipHash-1-3 of the bytes from `start` to `end` under the 64-bit key
 * (`key0`, `key1`), as a signed 32-bit integer. It is made for hash tables and
 * needs only 32-bit arithmetic. The key enters every round, so inputs cannot be
 * chosen to collide without knowing it, as they can for MurmurHash.
 */
export function sipHash(
  bytes: Uint8Array,
  start: number,
  end: number,
  key0: number,
  key1: number,
): number {
  let v0 = key0 | 0;
  let v1 = key1 | 0;
  let v2 = key0 ^ 0x6c796765;
  let v3 = key1 ^ 0x74656462;
  let i = start;
  // One round for each whole word, one for the tail, and three to finish.
  for (let left = ((end - start) >>> 2) + 4; left > 0; left--) {
    let word = 0;
    if (left > 4) {
      word = bytes[i] | bytes[i + 1] << 8 | bytes[i + 2] << 16 |
        bytes[i + 3] << 24;
      i += 4;
    } else if (left === 4) {
      word = (end - start) << 24;
      for (let shift = 0; i < end; shift += 8) word |= bytes[i++] << shift;
    } else if (left === 3) v2 ^= 0xff;
    v3 ^= word;
    v0 = v0 + v1 | 0;
    v1 = (v1 << 5 | v1 >>> 27) ^ v0;
    v0 = v0 << 16 | v0 >>> 16;
    v2 = v2 + v3 | 0;
    v3 = (v3 << 8 | v3 >>> 24) ^ v2;
    v0 = v0 + v3 | 0;
    v3 = (v3 << 7 | v3 >>> 25) ^ v0;
    v2 = v2 + v1 | 0;
    v1 = (v1 << 13 | v1 >>> 19) ^ v2;
    v2 = v2 << 16 | v2 >>> 16;
    v0 ^= word;
  }
  return v1 ^ v3;
}
