// Searches for one match. Most end within a few bytes, so each starts with a plain
// loop, and prepares a pattern only if that finds nothing.

import { checkLimit } from "../../internal/guards.ts";
import { matchLength } from "../_order.ts";
import { ByteSet, mark } from "./byte_set.ts";
import { Matches } from "./matches.ts";
import { followRareByte, nativeIndexOf } from "./native.ts";
import { type Pattern, patternOf } from "./pattern.ts";
import { nextByte, nextEnds, nextInTable } from "./plain.ts";
import {
  chooseStrategy,
  LONG_NEEDLE,
  NATIVE,
  nearPositions,
  RARE_BYTE,
  VECTOR,
} from "./strategy.ts";
import { type Filter, listed, scanWindow, windowSize } from "./vector.ts";

/** Marks the bytes sought during `findAny`, and is all zero between calls. */
const sought = /* @__PURE__ */ new Uint8Array(256);

/** The first match at or after `from`, or -1. `pattern` saves preparing the needle. */
export function findFirst(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  ignoreCase: boolean,
  pattern?: Pattern,
): number {
  checkLimit(from, 0, "search", "from");
  const { length } = needle;
  const stop = haystack.length - length + 1;
  if (from >= stop) return -1;
  if (length === 0) return from + 0;
  const near = from + nearPositions(stop - from, length, !ignoreCase);
  const at = length === 1 && !ignoreCase
    ? nextByte(haystack, needle[0], from + 0, near)
    : nextMatch(haystack, needle, from + 0, near, 1, ignoreCase);
  if (at < near) return at;
  return at === stop ? -1 : findFar(haystack, needle, at, ignoreCase, pattern);
}

function findFar(
  haystack: Uint8Array,
  needle: Uint8Array,
  at: number,
  ignoreCase: boolean,
  pattern: Pattern | undefined,
): number {
  const stop = haystack.length - needle.length + 1;
  const length = ignoreCase ? 0 : needle.length;
  let strategy = chooseStrategy(haystack, stop - at, length, NATIVE);
  if (strategy === NATIVE) {
    return nativeIndexOf(haystack, length === 1 ? needle[0] : needle, at);
  }
  if (strategy === RARE_BYTE) {
    at = followRareByte(haystack, needle, at, stop);
    if (at === stop) return -1;
    if (matchLength(haystack, at, needle, 0, false) === length) return at;
    strategy = chooseStrategy(haystack, stop - at, length, LONG_NEEDLE);
  }
  pattern ??= patternOf(needle, ignoreCase);
  return strategy === VECTOR && pattern.exact
    ? scanToFirst(haystack, pattern.filter, at, stop)
    : new Matches(pattern, haystack).reset(haystack, at, stop).next();
}

/** The index of the first byte at or after `from` that is in `set`, or -1. */
export function findAny(
  haystack: Uint8Array,
  set: Uint8Array,
  from: number,
): number {
  if (set.length === 1) return findFirst(haystack, set, from, false);
  checkLimit(from, 0, "search", "from");
  const stop = haystack.length;
  if (from >= stop) return -1;
  const near = from + nearPositions(stop - from, 1, false);
  const at = nextInTable(haystack, mark(sought, set, 1), from + 0, near);
  mark(sought, set, 0);
  if (at < near) return at;
  if (at === stop) return -1;
  const filter = new ByteSet(set, 0);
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
  const near = last - nearPositions(last + 1, length, false);
  const at = nextMatch(haystack, needle, last, near, -1, ignoreCase);
  if (at > near || at < 0) return at;
  pattern ??= patternOf(needle, ignoreCase);
  const matches = new Matches(pattern, haystack, true);
  let found = -1;
  for (let stop = near + 1; found < 0 && stop > 0;) {
    // Each span may compare the whole needle, so it is at least that long.
    const start = Math.max(stop - length - 2 * (last + 1 - stop), 0);
    matches.reset(haystack, start, stop);
    for (let at; (at = matches.next()) >= 0;) found = at;
    stop = start;
  }
  return found;
}

/** Moves from `at` by `step` to the first match, or to `stop`. */
function nextMatch(
  haystack: Uint8Array,
  needle: Uint8Array,
  at: number,
  stop: number,
  step: number,
  ignoreCase: boolean,
): number {
  while (
    (at = nextEnds(haystack, needle, at, stop, step, ignoreCase)) !== stop &&
    matchLength(haystack, at, needle, 0, ignoreCase) < needle.length
  ) at += step;
  return at;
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
