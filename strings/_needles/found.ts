// A finder's results, for one needle or many.

import { checkLimit } from "../../internal/guards.ts";
import { BuiltinIterator } from "../../internal/iterator.ts";
import { occursAt } from "../_order.ts";
import { findFirst, Matches } from "../_search/mod.ts";
import type { Compiled } from "./compile.ts";
import { SetSearch } from "./set_search.ts";

/**
 * Where a {@linkcode Finder} found a needle, and which. The indices count UTF-8
 * bytes even in a string, so they do not suit `String.slice`.
 */
export interface FinderMatch {
  /** The index of the match's first byte. */
  start: number;
  /** The index just past the match. */
  end: number;
  /** The needle's position in the list given, or 0 for a lone needle. */
  needle: number;
}

/** The first match at or after `from`. */
export function firstMatch(
  pattern: Compiled,
  haystack: Uint8Array,
  from: number,
): FinderMatch | undefined {
  const { needle, ignoreCase, length, set } = pattern;
  if (set === undefined) {
    const start = findFirst(haystack, needle, from, ignoreCase, pattern);
    return start < 0 ? undefined : { start, end: start + length, needle: 0 };
  }
  checkLimit(from, 0, "search", "from");
  const search = new SetSearch(set, "first");
  search.restart(from);
  for (let at = from + 0, stop = haystack.length - length + 1; at < stop;) {
    at = search.fill(haystack, at, stop);
    if (search.size === 0) continue;
    const { base, batch } = search;
    return { start: base + batch[0], end: at, needle: batch[1] };
  }
  return undefined;
}

/**
 * Gives the matches that do not overlap. They are found ahead, in batches, so it
 * checks that each is still there, and searches anew if it has been overwritten.
 */
export class MatchIterator extends BuiltinIterator<FinderMatch> {
  readonly #pattern: Compiled;
  readonly #matches: Matches;
  #end = 0;

  constructor(pattern: Compiled, haystack: Uint8Array) {
    super();
    this.#pattern = pattern;
    this.#matches = new Matches(pattern, haystack);
  }

  next(): IteratorResult<FinderMatch, undefined> {
    const start = this.nextStart();
    const value = start < 0
      ? undefined
      : { start, end: this.#end, needle: this.#matches.which(start) };
    // Engines can leave out a result that is made in one place only.
    return { done: start < 0, value } as IteratorResult<FinderMatch, undefined>;
  }

  /** Moves to the next match, and gives its position or -1. */
  nextStart(): number {
    const matches = this.#matches;
    let at = matches.next();
    if (at >= 0 && !this.#isIntact(at)) {
      at = matches.reset(matches.haystack, this.#end, Infinity).next();
    }
    this.#end = at + matches.width;
    return at;
  }

  #isIntact(at: number): boolean {
    const { needle, ignoreCase, set } = this.#pattern;
    const { haystack } = this.#matches;
    return set === undefined
      ? occursAt(haystack, at, needle, ignoreCase)
      : set.list.occursAt(haystack, at, this.#matches.which(at));
  }
}
