// Searches for one match. Most end within a few bytes, so each starts with a plain
// loop, and prepares a pattern only if that finds nothing.

import { checkLimit } from "../../internal/guards.ts";
import { matchLength, occursAt } from "../_order.ts";
import { ByteSet } from "./byte_set.ts";
import { Matches } from "./matches.ts";
import { followRareByte, nativeIndexOf } from "./native.ts";
import { type Pattern, patternOf } from "./pattern.ts";
import {
  nextByte,
  nextInSet,
  nextOfThree,
  nextPrefix,
  previousEnds,
} from "./plain.ts";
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
import { type Filter, listed, scanWindow, windowSize } from "./vector.ts";

/** The first `byte` at or after `from`, or -1. Engines can inline this one. */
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
  return at === stop ? -1 : findFarByte(haystack, byte, at);
}

function findFarByte(haystack: Uint8Array, byte: number, at: number): number {
  return chooseStrategy(haystack, haystack.length - at, 1, NATIVE) === NATIVE
    ? nativeIndexOf(haystack, byte, at)
    : findFarInSet(haystack, [byte], at);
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
  for (let at = from + 0; at < near; at++) {
    at = nextPrefix(haystack, needle, at, near, ignoreCase);
    if (at === near) break;
    if (
      matchLength(haystack, at, needle, ignoreCase ? 0 : 4, ignoreCase) >=
        length
    ) return at;
  }
  if (near === stop) return -1;
  const strategy = chooseStrategy(haystack, stop - near, lone, NATIVE);
  return strategy === NATIVE ? nativeIndexOf(haystack, needle, near) : findFar(
    haystack,
    pattern ?? patternOf(needle, ignoreCase),
    near,
    strategy,
  );
}

function findFar(
  haystack: Uint8Array,
  pattern: Pattern,
  at: number,
  strategy: number,
): number {
  const { needles, length, filter, exact } = pattern;
  const stop = haystack.length - length + 1;
  if (strategy === RARE_BYTE) {
    at = followRareByte(haystack, needles[0], at, stop);
    if (at === stop) return -1;
    if (occursAt(haystack, at, needles[0], false)) return at;
    strategy = chooseStrategy(haystack, stop - at, length, LONG_NEEDLE);
  }
  return strategy === VECTOR && exact
    ? scanToFirst(haystack, filter, at, stop)
    : new Matches(pattern, haystack).reset(haystack, at, stop).next();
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
  const at = set.length === 2 || set.length === 3
    ? nextOfThree(haystack, set[0], set[1], set[set.length - 1], from + 0, near)
    : nextInSet(haystack, set, from + 0, near);
  if (at < near) return at;
  return at === stop ? -1 : findFarInSet(haystack, set, at);
}

function findFarInSet(
  haystack: Uint8Array,
  set: ArrayLike<number>,
  at: number,
): number {
  const filter = new ByteSet(set, 0);
  const stop = haystack.length;
  if (chooseStrategy(haystack, stop - at, 0, VECTOR) === VECTOR) {
    return scanToFirst(haystack, filter, at, stop);
  }
  const found = filter.next(haystack, at, stop);
  return found < stop ? found : -1;
}

/**
 * The last match that starts at or before `from`, or -1. Beyond the plain loop it
 * searches forwards, in spans that lie ever further back.
 */
export function findLast(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number | undefined,
  ignoreCase: boolean,
  pattern?: Pattern,
): number {
  const { length } = needle;
  let last = haystack.length - length;
  if (from !== undefined) {
    checkLimit(from, 0, "search", "from");
    if (from < last) last = from + 0;
  }
  if (last < 0) return -1;
  if (length === 0) return last;
  const near = length > NEAR_MAX_NEEDLE
    ? last
    : last - nearPositions(last + 1, 0);
  for (let at = last; at > near; at--) {
    at = previousEnds(haystack, needle, at, near, ignoreCase);
    if (at === near) break;
    if (matchLength(haystack, at, needle, 0, ignoreCase) === length) return at;
  }
  if (near < 0) return -1;
  pattern ??= patternOf(needle, ignoreCase);
  const matches = new Matches(pattern, haystack, true);
  let found = -1;
  for (let stop = near + 1; found < 0 && stop > 0;) {
    // Each span may compare the whole needle, so it is at least that long.
    const span = length + Math.min(2 * (last + 1 - stop), MAX_SPAN);
    const start = Math.max(stop - span, 0);
    matches.reset(haystack, start, stop);
    for (let at; (at = matches.next()) >= 0;) found = at;
    stop = start;
  }
  return found;
}

/** The first position from `from` up to `stop` that the kernel passes, or -1. */
function scanToFirst(
  haystack: Uint8Array,
  filter: Filter,
  from: number,
  stop: number,
): number {
  for (let at = from, count; at < stop; at += count) {
    count = windowSize(at - from, stop - at);
    if (scanWindow(haystack, filter, at, count, 1, 1) > 0) {
      return at + listed()[0];
    }
  }
  return -1;
}
