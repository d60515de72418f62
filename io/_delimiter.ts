// Where a delimiter lies in bytes that arrive in pieces.

import { indexOf, lastIndexOf } from "../strings/index_of.ts";

/** The position after the last delimiter that a scan from the start finds, or 0. */
export function endOfLastRecord(
  bytes: Uint8Array,
  delimiter: Uint8Array,
): number {
  // Only a delimiter whose first byte recurs can overlap itself, as "\n\n" does.
  if (!delimiter.includes(delimiter[0], 1)) {
    const last = lastIndexOf(bytes, delimiter);
    return last < 0 ? 0 : last + delimiter.length;
  }
  let end = 0;
  for (let at; (at = indexOf(bytes, delimiter, end)) >= 0;) {
    end = at + delimiter.length;
  }
  return end;
}

/**
 * Makes a function that counts the last bytes, from `start` on, that may be the
 * beginning of `delimiter`. It runs Knuth-Morris-Pratt, in linear time.
 */
export function partialMatcher(
  delimiter: Uint8Array,
): (bytes: Uint8Array, start: number) => number {
  // For each length of a match, that of its longest proper prefix that is a suffix too.
  const borders = [0, 0];
  const extend = (matched: number, byte: number) => {
    while (matched > 0 && delimiter[matched] !== byte) {
      matched = borders[matched];
    }
    return delimiter[matched] === byte ? matched + 1 : 0;
  };
  for (let n = 1; n < delimiter.length; n++) {
    borders.push(extend(borders[n], delimiter[n]));
  }
  return (bytes, start) => {
    let matched = 0;
    const from = Math.max(bytes.length - delimiter.length + 1, start);
    for (let i = from; i < bytes.length; i++) {
      matched = extend(matched, bytes[i]);
    }
    return matched;
  };
}
