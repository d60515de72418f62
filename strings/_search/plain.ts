// The loops that need no WebAssembly and no setting up. Each gives the first
// position from `at` that passes its test, or `stop`.

/** Finds `byte`. */
export function nextByte(
  haystack: Uint8Array,
  byte: number,
  at: number,
  stop: number,
): number {
  for (; at + 4 <= stop; at += 4) {
    if (haystack[at] === byte) return at;
    if (haystack[at + 1] === byte) return at + 1;
    if (haystack[at + 2] === byte) return at + 2;
    if (haystack[at + 3] === byte) return at + 3;
  }
  while (at < stop && haystack[at] !== byte) at++;
  return at;
}

/** Finds a byte whose entry in `table` is not 0. */
export function nextInTable(
  haystack: Uint8Array,
  table: Uint8Array,
  at: number,
  stop: number,
): number {
  for (; at + 4 <= stop; at += 4) {
    if (table[haystack[at]] !== 0) return at;
    if (table[haystack[at + 1]] !== 0) return at + 1;
    if (table[haystack[at + 2]] !== 0) return at + 2;
    if (table[haystack[at + 3]] !== 0) return at + 3;
  }
  while (at < stop && table[haystack[at]] === 0) at++;
  return at;
}

/** Moves by `step`, 1 or -1, to where the needle's first and last bytes may match. */
export function nextEnds(
  haystack: Uint8Array,
  needle: Uint8Array,
  at: number,
  stop: number,
  step: number,
  ignoreCase: boolean,
): number {
  const offset = needle.length - 1;
  const first = needle[0];
  const last = needle[offset];
  const significant = ignoreCase ? ~0x20 : ~0;
  // One test for both bytes: a branch on the first alone is often mispredicted.
  while (
    at !== stop &&
    ((haystack[at] ^ first | haystack[at + offset] ^ last) & significant) !== 0
  ) at += step;
  return at;
}
