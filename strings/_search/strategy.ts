// Which way to search, and the thresholds that decide it. They affect speed only.

import { nativeBuffer, runtime } from "../../internal/platform.ts";
import { hasKernel, runsInPlace } from "./vector.ts";

/** A plain loop tries this many positions in about the time that a kernel takes to start. */
const NEAR = 160;
/** The same for a call of the platform's search. */
const NEAR_NATIVE = 16;
/** Fewer positions than this do not pay for that call at all. */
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

/** The strategies, in order of preference. The first two serve single searches only. */
export const NATIVE = 0;
export const RARE_BYTE = 1;
export const LONG_NEEDLE = 2;
export const VECTOR = 3;
export const PLAIN = 4;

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
 * How many of `positions` a single search tries in a plain loop before it chooses
 * a strategy. `length` is as for `chooseStrategy`.
 */
export function nearPositions(positions: number, length: number): number {
  const all = NEAR + VECTOR_FROM;
  if (!isNative(length)) return positions < all ? positions : NEAR;
  return positions < NATIVE_FROM ? positions : length === 1 ? NEAR_NATIVE : 0;
}
