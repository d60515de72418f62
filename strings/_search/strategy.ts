// Which way to search, and the thresholds that decide it. They affect speed only.

import { nativeBuffer, runtime } from "../../internal/platform.ts";
import { hasKernel, MAX_WINDOW, runsInPlace } from "./vector.ts";

/** A plain loop tries this many positions in about the time that a kernel takes to start. */
const NEAR = 160;
/** The same for a call of the platform's search. */
const NEAR_NATIVE = 16;
/** The same for a set of needles, whose plain filters are slower. */
export const NEAR_SET = 48;
/** Fewer positions than this do not pay for the platform's search at all. */
const NATIVE_FROM = 32;
/** The plain loop compares naively, which is linear only for needles of bounded length. */
export const NEAR_MAX_NEEDLE = 64;
/** Fewer positions than this do not pay for a copy and a call of the kernel. */
const VECTOR_FROM = 96;
/** `Buffer` takes positions as 32-bit integers, and so does the skip loop. */
const MAX_HAYSTACK = 2 ** 31 - 1024;
/** Node beats the kernel for one byte. Bun does for needles too, but may not be linear. */
const NATIVE_MAX = { deno: 0, other: 1, bun: 32 };
/** The mean distance between a rare byte's places from which memchr beats the kernel. */
export const RARE_BYTE_GAP = 2048;
/** Comparing such a needle costs less than crossing that gap, so the search is linear. */
const RARE_BYTE_MAX_NEEDLE = 256;
/** Needle lengths from which skipping beats a plain loop, a copy, and a scan in place. */
const SKIP_PLAIN = 16;
const SKIP_COPIED = 24;
const SKIP_IN_PLACE = 40;
/** Fewer positions than this do not pay for the skip table. */
const SKIP_FROM = 2048;
/** A backward search scans up to this far beyond its match, to restart less often. */
export const MAX_SPAN = 524288;
/** With more needles than this, Teddy's eight buckets pass too many positions. */
export const FEW_NEEDLES = 64;
/** What a false candidate costs a set, in bytes compared or steps of its automaton. */
export const MISS_STEPS = 8;
/** A filter may waste this many steps at once: the automaton is costly to build. */
const WASTE_SLACK = 256;
/** A search for one match may always read this many bytes beyond it. */
const MAX_OVERRUN = 256;
/** The automaton's windows start this small, so that an early match pays for little. */
const FIRST_AUTOMATON_WINDOW = 32;

/**
 * The strategies, in order of preference. The first two serve single searches only,
 * and the last serves sets of needles.
 */
export const NATIVE = 0;
export const RARE_BYTE = 1;
export const LONG_NEEDLE = 2;
export const VECTOR = 3;
export const PLAIN = 4;
export const AUTOMATON = 5;

let nativeMax = -1;

function isNative(length: number): boolean {
  if (nativeMax < 0) nativeMax = nativeBuffer() ? NATIVE_MAX[runtime()] : 0;
  return length <= nativeMax && length > 0;
}

/**
 * The best strategy for `positions` positions of `haystack`, from `best` on: a
 * strategy that gives up passes the next one. `length` is that of a lone needle
 * whose case counts, and 0 for any other pattern.
 */
export function chooseStrategy(
  haystack: Uint8Array,
  positions: number,
  length: number,
  best: number,
): number {
  if (best < VECTOR && length > 0 && haystack.length <= MAX_HAYSTACK) {
    if (best === NATIVE && isNative(length)) return NATIVE;
    if (
      best <= RARE_BYTE && positions >= 2 * RARE_BYTE_GAP &&
      length <= RARE_BYTE_MAX_NEEDLE && isNative(1)
    ) return RARE_BYTE;
    if (positions >= SKIP_FROM && length >= SKIP_PLAIN) {
      const from = runsInPlace(haystack) ? SKIP_IN_PLACE : SKIP_COPIED;
      if (length >= from || !hasKernel()) return LONG_NEEDLE;
    }
  }
  return positions >= VECTOR_FROM && hasKernel() ? VECTOR : PLAIN;
}

/**
 * The same for a set of needles whose filter has not used up its budget. `overrun`
 * is how far the automaton would read beyond what the search needs.
 */
export function chooseSetStrategy(
  haystack: Uint8Array,
  positions: number,
  isLarge: boolean,
  overrun: number,
): number {
  if (isLarge && overrun <= MAX_OVERRUN) return AUTOMATON;
  return chooseStrategy(haystack, positions, 0, VECTOR);
}

/**
 * How many steps a set's filter may waste over `scanned` positions: about what the
 * next way would cost there. Teddy takes an eighth of the automaton's time, and the
 * automaton first reads as many bytes as the longest needle has.
 */
export function wasteBudget(
  scanned: number,
  longest: number,
  nextIsTeddy: boolean,
): number {
  return WASTE_SLACK + (nextIsTeddy ? scanned / 8 : longest + scanned);
}

/** The size of the automaton's next window, which must repay reading `longest` more. */
export function automatonWindow(scanned: number, longest: number): number {
  return Math.max(
    Math.min(FIRST_AUTOMATON_WINDOW + scanned, MAX_WINDOW),
    longest,
  );
}

/**
 * How many of `positions` a single search tries in a plain loop before it chooses
 * a strategy. `length` is as for `chooseStrategy`.
 */
export function nearPositions(positions: number, length: number): number {
  const all = NEAR + VECTOR_FROM;
  if (!isNative(length)) return positions < all ? positions : NEAR;
  return positions < NATIVE_FROM ? positions : length === 1 ? NEAR_NATIVE : 0;
}
