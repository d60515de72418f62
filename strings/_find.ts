// The rules for `from` and for empty needles, which the search functions and
// `Finder` share, and the choice between our search and the platform's.

import { checkLimit } from "../internal/guards.ts";
import { nativeIndexOf, searchesNatively } from "./_native_buffer.ts";
import type { Probes } from "./_probes.ts";
import { search, searchNearFirst } from "./_search.ts";

/** The first match at or after `from`, or -1. */
export function findFirst(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  ignoreCase: boolean,
  probes?: Probes,
): number {
  checkLimit(from, 0, "search", "from");
  if (from > haystack.length - needle.length) return -1;
  if (needle.length === 0) return from + 0;
  if (!ignoreCase && searchesNatively(haystack, needle.length)) {
    return nativeIndexOf(haystack, needle, from + 0);
  }
  return !ignoreCase && needle.length >= 4
    ? searchNearFirst(haystack, needle, from + 0, probes)
    : search(haystack, needle, from + 0, 1, ignoreCase, undefined, probes);
}

/** The last match that starts at or before `from`, or -1. */
export function findLast(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number | undefined,
  ignoreCase: boolean,
  probes?: Probes,
): number {
  let start = haystack.length - needle.length;
  if (from !== undefined) {
    checkLimit(from, 0, "search", "from");
    if (from < start) start = from + 0;
  }
  if (start < 0) return -1;
  if (needle.length === 0) return start;
  return search(haystack, needle, start, -1, ignoreCase, undefined, probes);
}

/**
 * Tells `visit`, which must not search, where each of the first `limit` matches
 * that do not overlap starts. Returns their number.
 */
export function visitMatches(
  haystack: Uint8Array,
  needle: Uint8Array,
  limit: number,
  visit?: (index: number) => void,
): number {
  let found = 0;
  if (limit > 0) {
    search(haystack, needle, 0, 1, false, (at) => {
      visit?.(at);
      return ++found < limit;
    });
  }
  return found;
}
