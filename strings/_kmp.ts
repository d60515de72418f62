// Knuth-Morris-Pratt search. It is slower than probing on ordinary text but
// linear on any input, so it takes over when probing meets too many near misses.

import { lowerByte } from "../internal/ascii.ts";

/** Told of each match in turn. Returning `false` ends the search there. */
export type Visitor = (index: number) => boolean;

/** For each prefix, the length of its longest proper prefix that is a suffix. */
function borders(pattern: Uint8Array): Uint32Array {
  const table = new Uint32Array(pattern.length);
  for (let i = 1, length = 0; i < pattern.length; i++) {
    while (length > 0 && pattern[i] !== pattern[length]) {
      length = table[length - 1];
    }
    if (pattern[i] === pattern[length]) length++;
    table[i] = length;
  }
  return table;
}

/** Has the contract of `search`. */
export function kmpSearch(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  step: number,
  ignoreCase: boolean,
  visit: Visitor | undefined,
): number {
  const pattern = new Uint8Array(ignoreCase ? needle.map(lowerByte) : needle);
  if (step < 0) pattern.reverse();
  const table = borders(pattern);
  const last = pattern.length - 1;
  let matched = 0;
  for (
    let i = step > 0 ? from : from + last;
    i >= 0 && i < haystack.length;
    i += step
  ) {
    const byte = ignoreCase ? lowerByte(haystack[i]) : haystack[i];
    while (matched > 0 && byte !== pattern[matched]) {
      matched = table[matched - 1];
    }
    if (byte !== pattern[matched] || matched++ < last) continue;
    const index = step > 0 ? i - last : i;
    if (visit === undefined || !visit(index)) return index;
    matched = 0;
  }
  return -1;
}
