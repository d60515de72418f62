// The loops that need no WebAssembly and no setting up. Each gives the first
// position from `at` that passes its test, or `stop`. None has a call inside it,
// which would make V8 take twice as long over each byte.

/** The members of the last set have the latest mark, so the others need no clearing. */
const marks = /* @__PURE__ */ new Uint8Array(256);
let lastMark = 0;
let markedSet: unknown;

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

/** Finds a member of `set`. A plain array must never change. */
export function nextInSet(
  haystack: Uint8Array,
  set: ArrayLike<number>,
  at: number,
  stop: number,
): number {
  if (set !== markedSet) {
    if (++lastMark > 0xff) {
      marks.fill(0);
      lastMark = 1;
    }
    for (let i = 0; i < set.length; i++) marks[set[i]] = lastMark;
    markedSet = Array.isArray(set) && set.length <= 256 ? set : undefined;
  }
  const mark = lastMark;
  while (at < stop && marks[haystack[at]] !== mark) at++;
  return at;
}

/**
 * Finds the needle's first four bytes, or all of a shorter one. It compares them as
 * one word, since a branch on the first byte alone is often mispredicted.
 */
export function nextPrefix(
  haystack: Uint8Array,
  needle: Uint8Array,
  at: number,
  stop: number,
  ignoreCase: boolean,
): number {
  const last = needle.length < 4 ? needle.length - 1 : 3;
  const significant = (ignoreCase ? ~0x20202020 : ~0) >>> 24 - 8 * last | 0;
  let wanted = needle[0];
  let seen = 0;
  if (last === 3) {
    wanted = wanted << 24 | needle[1] << 16 | needle[2] << 8 | needle[3];
    seen = haystack[at] << 16 | haystack[at + 1] << 8 | haystack[at + 2];
  } else {
    for (let i = 0; i < last; i++) {
      wanted = wanted << 8 | needle[i + 1];
      seen = seen << 8 | haystack[at + i];
    }
  }
  let end = at + last;
  for (stop += last; end < stop; end++) {
    seen = seen << 8 | haystack[end];
    if (((seen ^ wanted) & significant) === 0) break;
  }
  return end - last;
}

/** Goes backwards, to where the needle's first and last bytes may match. */
export function previousEnds(
  haystack: Uint8Array,
  needle: Uint8Array,
  at: number,
  stop: number,
  ignoreCase: boolean,
): number {
  const offset = needle.length - 1;
  const first = needle[0];
  const last = needle[offset];
  const significant = ignoreCase ? ~0x20 : ~0;
  while (
    at > stop &&
    ((haystack[at] ^ first | haystack[at + offset] ^ last) & significant) !== 0
  ) at--;
  return at;
}
