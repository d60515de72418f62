// Searches for one match. Most end within a few bytes, so each starts with a plain
// loop, and prepares a pattern only if that finds nothing.

import { checkLimit } from "../../internal/guards.ts";
import { matchLength, occursAt } from "../_order.ts";
import { ByteSet } from "./byte_set.ts";
import { Matches } from "./matches.ts";
import { followRareByte, nativeIndexOf } from "./native.ts";
import { bytePattern, type Pattern, patternOf, setPattern } from "./pattern.ts";
import { nextByte, nextInSet, nextPrefix, previousEnds } from "./plain.ts";
import {
  chooseStrategy,
  LONG_NEEDLE,
  MAX_SPAN,
  NATIVE,
  NEAR_MAX_NEEDLE,
  nearPositions,
  RARE_BYTE,
  VECTOR,
} from "./strategy.ts";
import { listed, scanWindow, windowSize } from "./vector.ts";

/** The first `byte` at or after `from`, or -1. */
export function findByte(
  haystack: Uint8Array,
  byte: number,
  from: number,
): number {
  checkLimit(from, 0, "search", "from");
  const stop = haystack.length;
  if (from >= stop) return -1;
  const near = from + nearPositions(stop - from, 1);
  const at = nextByte(haystack, byte, from + 0, near);
  if (at < near) return at;
  if (at === stop) return -1;
  const strategy = chooseStrategy(haystack, stop - at, 1, NATIVE);
  if (strategy === NATIVE) return nativeIndexOf(haystack, byte, at);
  return findFar(haystack, bytePattern(byte), at, strategy);
}

/** The first match at or after `from`, or -1. `pattern` saves preparing the needle. */
export function findFirst(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  ignoreCase: boolean,
  pattern?: Pattern,
): number {
  const { length } = needle;
  if (length === 1 && !ignoreCase) return findByte(haystack, needle[0], from);
  checkLimit(from, 0, "search", "from");
  const stop = haystack.length - length + 1;
  if (from >= stop) return -1;
  if (length === 0) return from + 0;
  const lone = ignoreCase ? 0 : length;
  const near = from +
    (length > NEAR_MAX_NEEDLE ? 0 : nearPositions(stop - from, lone));
  const known = ignoreCase ? 0 : 4;
  for (let at = from + 0; at < near; at++) {
    at = nextPrefix(haystack, needle, at, near, ignoreCase);
    if (at === near) break;
    const matched = matchLength(haystack, at, needle, known, ignoreCase);
    if (matched >= length) return at;
  }
  if (near === stop) return -1;
  const strategy = chooseStrategy(haystack, stop - near, lone, NATIVE);
  if (strategy === NATIVE) return nativeIndexOf(haystack, needle, near);
  pattern ??= patternOf(needle, ignoreCase);
  return findFar(haystack, pattern, near, strategy);
}

/** The index of the first byte at or after `from` that is in `set`, or -1. */
export function findAny(
  haystack: Uint8Array,
  set: Uint8Array,
  from: number,
): number {
  if (set.length === 1) return findByte(haystack, set[0], from);
  checkLimit(from, 0, "search", "from");
  const stop = haystack.length;
  if (from >= stop) return -1;
  const near = from + nearPositions(stop - from, 0);
  const at = nextInSet(haystack, set, from + 0, near);
  if (at < near) return at;
  if (at === stop) return -1;
  const strategy = chooseStrategy(haystack, stop - at, 0, VECTOR);
  return findFar(
    haystack,
    setPattern(new ByteSet(set, 0), 1),
    at,
    strategy,
  );
}

/** Goes on from `from` by `strategy`. An exact filter needs no batch of candidates. */
function findFar(
  haystack: Uint8Array,
  pattern: Pattern,
  from: number,
  strategy: number,
): number {
  const { needle, length, filter, exact } = pattern;
  const stop = haystack.length - length + 1;
  if (strategy === RARE_BYTE) {
    from = followRareByte(haystack, needle, from, stop);
    if (from === stop) return -1;
    if (occursAt(haystack, from, needle, false)) return from;
    strategy = chooseStrategy(haystack, stop - from, length, LONG_NEEDLE);
  }
  if (strategy !== VECTOR || !exact) {
    return new Matches(pattern, haystack).reset(haystack, from, stop).next();
  }
  for (let at = from, count; at < stop; at += count) {
    count = windowSize(at - from, stop - at);
    const found = scanWindow(haystack, filter, at, count, 1, 1);
    if (found > 0) return at + listed()[0];
  }
  return -1;
}

/** The last match that starts at or before `from`, or -1. */
export function findLast(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number | undefined,
  ignoreCase: boolean,
): number {
  const { length } = needle;
  const last = lastPosition(haystack, length, from);
  if (last < 0) return -1;
  if (length === 0) return last;
  const near = last -
    (length > NEAR_MAX_NEEDLE ? 0 : nearPositions(last + 1, 0));
  for (let at = last; at > near; at--) {
    at = previousEnds(haystack, needle, at, near, ignoreCase);
    if (at > near && occursAt(haystack, at, needle, ignoreCase)) return at;
  }
  if (near < 0) return -1;
  return findLastOf(haystack, patternOf(needle, ignoreCase), near, last - near);
}

/**
 * The same for a pattern, by searching forwards in spans that lie ever further back.
 * The `passed` positions after `from` are known to have no match.
 */
export function findLastOf(
  haystack: Uint8Array,
  pattern: Pattern,
  from: number | undefined,
  passed = 0,
): number {
  const matches = new Matches(pattern, haystack, true);
  // Each span may compare a whole needle, so spans grow to at least that length.
  const most = MAX_SPAN + (pattern.set?.longest ?? 0);
  let found = -1;
  let stop = lastPosition(haystack, pattern.length, from) + 1;
  while (found < 0 && stop > 0) {
    const span = pattern.length + Math.min(2 * passed, most);
    const start = Math.max(stop - span, 0);
    matches.reset(haystack, start, stop);
    for (let at; (at = matches.next()) >= 0;) found = at;
    passed += span;
    stop = start;
  }
  return found;
}

/** The last position up to `from` that has room for `length` bytes. It may be negative. */
function lastPosition(
  haystack: Uint8Array,
  length: number,
  from: number | undefined,
): number {
  const last = haystack.length - length;
  if (from === undefined) return last;
  checkLimit(from, 0, "search", "from");
  return from < last ? from + 0 : last;
}
