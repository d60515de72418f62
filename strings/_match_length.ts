import { lowerByte } from "../internal/ascii.ts";

/** How many of the first `length` bytes of `b` stand in `a` from `at` on. */
export function matchLength(
  a: Uint8Array,
  at: number,
  b: Uint8Array,
  length: number,
  ignoreCase: boolean,
): number {
  let i = 0;
  while (
    i < length &&
    (a[at + i] === b[i] ||
      (ignoreCase && lowerByte(a[at + i]) === lowerByte(b[i])))
  ) i++;
  return i;
}
