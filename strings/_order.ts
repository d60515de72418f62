// Compares runs of bytes.

import { lowerByte } from "../internal/ascii.ts";
import { nativeBuffer } from "../internal/platform.ts";
import { borrowBytes, NEEDLE } from "../internal/scratch_text.ts";
import { viewOf } from "../internal/view_of.ts";
import type { BytesLike } from "./bytes_like.ts";

/** From this many bytes on, a call into `Buffer` or a `DataView` pays. */
const BULK_COMPARE_FROM = 96;

/** Orders `a` and `b` lexicographically. */
export function order(
  a: Uint8Array,
  b: Uint8Array,
  ignoreCase: boolean,
): -1 | 0 | 1 {
  const length = Math.min(a.length, b.length);
  let i = 0;
  if (length >= BULK_COMPARE_FROM && !ignoreCase && a[0] === b[0]) {
    const native = nativeBuffer();
    if (native !== undefined) return sign(native.compare(a, b));
    i = equalWords(a, b, length);
  }
  while (
    i < length &&
    (a[i] === b[i] || (ignoreCase && lowerByte(a[i]) === lowerByte(b[i])))
  ) i++;
  if (i === length) return sign(a.length - b.length);
  return sign(ignoreCase ? lowerByte(a[i]) - lowerByte(b[i]) : a[i] - b[i]);
}

/** How many bytes of `part` occur in `s` at `at`, given that `known` of them do. */
export function matchLength(
  s: Uint8Array,
  at: number,
  part: Uint8Array,
  known: number,
  ignoreCase: boolean,
): number {
  const { length } = part;
  let i = known;
  while (
    i < length &&
    (s[at + i] === part[i] ||
      (ignoreCase && lowerByte(s[at + i]) === lowerByte(part[i])))
  ) i++;
  return i;
}

/** Whether `part` occurs in `s` at `at`, which is negative if it cannot fit. */
export function occursAt(
  s: Uint8Array,
  at: number,
  part: Uint8Array,
  ignoreCase: boolean,
): boolean {
  const { length } = part;
  if (at < 0 || at + length > s.length) return false;
  return length < BULK_COMPARE_FROM
    ? matchLength(s, at, part, 0, ignoreCase) === length
    : order(
      length === s.length ? s : viewOf(s, at, at + length),
      part,
      ignoreCase,
    ) === 0;
}

function sign(difference: number): -1 | 0 | 1 {
  return difference < 0 ? -1 : difference > 0 ? 1 : 0;
}

/** The length of the common prefix, rounded down to whole 32-bit words. */
function equalWords(a: Uint8Array, b: Uint8Array, length: number): number {
  const x = new DataView(a.buffer, a.byteOffset, length);
  const y = new DataView(b.buffer, b.byteOffset, length);
  let i = 0;
  while (i + 4 <= length && x.getInt32(i, true) === y.getInt32(i, true)) i += 4;
  return i;
}

/** The bytes of the left side of a comparison, borrowed. */
export function leftOperand(value: BytesLike): Uint8Array {
  return borrowBytes(value, "compare", "each string");
}

/** The same for the right side. */
export function rightOperand(value: BytesLike): Uint8Array {
  return borrowBytes(value, "compare", "each string", NEEDLE);
}
