/**
 * Searching for one needle or thousands at once, prepared once and used often.
 *
 * @module
 */

import {
  bytesContents,
  compareByContents,
  CONTENTS,
} from "../internal/contents.ts";
import { checkObject, checkType } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectBytes,
  withContents,
} from "../internal/inspect.ts";
import { MAX_SCRATCH_TEXT } from "../internal/scratch_text.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  compile,
  type Compiled,
  compileLone,
  compileSet,
  type FinderMatch,
  firstMatch,
  MatchIterator,
  NeedleList,
  needlesOf,
} from "./_needles/mod.ts";
import {
  countMatches,
  findFirst,
  findLast,
  findLastOf,
  PATTERN,
} from "./_search/mod.ts";
import { filledNeedleOf, haystackOf, needleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/** Options for a {@linkcode Finder}. */
export interface FinderOptions {
  /** Whether ASCII letters match in either case. The default is `false`. */
  ignoreCase?: boolean;
  /**
   * Whether a match counts only with no word character before or after it, as for
   * `grep -w`. Those are Unicode's letters, marks and numbers, and `_`. No needle
   * may then be empty. The default is `false`.
   */
  wholeWords?: boolean;
}

export type { FinderMatch };

/**
 * One needle or thousands, encoded and analysed once for many searches. The
 * leftmost match counts, then the longest, then the first in the list.
 *
 * @example
 * ```ts
 * import { Finder } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const finder = new Finder(["warn", "error"], { ignoreCase: true });
 * assertEquals(finder.find("an ERROR"), { start: 3, end: 8, needle: 1 });
 * assertEquals([...finder.matches("Error: warn")], [0, 7]);
 * ```
 */
export class Finder {
  static {
    tagClass(this, "Finder");
  }

  readonly #pattern: Compiled;
  readonly #ignoreCase: boolean;

  /**
   * Takes one needle or an array of them, and copies them. In an array none may be
   * empty. Several needles, or whole words, may have up to 16 MiB in all.
   */
  constructor(needle: Needle | readonly Needle[], options: FinderOptions = {}) {
    checkObject(options, "make a finder", "options");
    const { ignoreCase = false, wholeWords = false } = options;
    checkType(ignoreCase, "boolean", "make a finder", "ignoreCase");
    checkType(wholeWords, "boolean", "make a finder", "wholeWords");
    this.#ignoreCase = ignoreCase;
    this.#pattern = patternFor(needle, ignoreCase, wholeWords);
    compareByContents(this);
  }

  /** The first match at or after the byte index `from`, or `undefined`. */
  find(haystack: BytesLike, from: number = 0): FinderMatch | undefined {
    return firstMatch(this.#pattern, haystackOf(haystack), from);
  }

  /**
   * Yields each match that {@linkcode Finder.count} counts. It looks ahead: it gives
   * no match that has been overwritten, but may miss one that is written meanwhile.
   */
  findAll(haystack: BytesLike): IterableIterator<FinderMatch> {
    return settled(haystack, this.#listed(haystack));
  }

  /** The byte index of the first match at or after `from`, or -1. */
  indexOf(haystack: BytesLike, from: number = 0): number {
    const bytes = haystackOf(haystack);
    const pattern = this.#pattern;
    return pattern.set === undefined
      ? findFirst(bytes, pattern.needle, from, pattern.ignoreCase, pattern)
      : firstMatch(pattern, bytes, from)?.start ?? -1;
  }

  /** The last byte index, at or before `from`, where a needle starts, or -1. */
  lastIndexOf(haystack: BytesLike, from?: number): number {
    const bytes = haystackOf(haystack);
    const pattern = this.#pattern;
    return pattern.set === undefined
      ? findLast(bytes, pattern.needle, from, pattern.ignoreCase)
      : findLastOf(bytes, pattern, from);
  }

  /** Whether there is a match at or after `from`. */
  includes(haystack: BytesLike, from: number = 0): boolean {
    return this.indexOf(haystack, from) >= 0;
  }

  /** Counts the matches that do not overlap. The needle must not be empty. */
  count(haystack: BytesLike): number {
    this.#checkFilled("count");
    return countMatches(this.#pattern, haystackOf(haystack));
  }

  /** Yields the `start` of each match that {@linkcode Finder.findAll} gives. */
  matches(haystack: BytesLike): IterableIterator<number> {
    return settled(haystack, startsOf(this.#listed(haystack)));
  }

  #listed(haystack: BytesLike): MatchIterator {
    this.#checkFilled("list matches");
    return new MatchIterator(this.#pattern, haystackOf(haystack));
  }

  #checkFilled(action: string): void {
    const { needle, set } = this.#pattern;
    if (set === undefined) filledNeedleOf(needle, action, "the needle");
  }

  /** @ignore */
  [PATTERN](): unknown {
    this.#checkFilled("replace");
    return this.#pattern;
  }

  /** @ignore */
  [CONTENTS](): unknown {
    const needles = needlesOf(this.#pattern).map(bytesContents);
    const wholeWords = this.#pattern.set?.words !== undefined;
    return [...needles, this.#ignoreCase, wholeWords];
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const { needle, set } = this.#pattern;
    const count = set?.list.lengths.length ?? 1;
    const summary = count === 1
      ? inspectBytes("Finder", set?.list.bytes ?? needle, args)
      : `Finder of ${count} needles`;
    return withContents(summary, this, args);
  }
}

function patternFor(
  needle: Needle | readonly Needle[],
  ignoreCase: boolean,
  wholeWords: boolean,
): Compiled {
  const action = "make a finder";
  if (wholeWords) {
    const needles = Array.isArray(needle) ? needle : [needle];
    const list = new NeedleList(needles, ignoreCase, action, "a needle");
    return compileSet(list, true);
  }
  return Array.isArray(needle)
    ? compile(needle, ignoreCase, action, "a needle")
    : compileLone(needleOf(needle as Needle, action), ignoreCase);
}

/** Runs `results` to their end at once, if the bytes of `haystack` are borrowed. */
function settled<T>(
  haystack: BytesLike,
  results: IterableIterator<T>,
): IterableIterator<T> {
  return typeof haystack === "string" && haystack.length <= MAX_SCRATCH_TEXT
    ? [...results].values()
    : results;
}

function* startsOf(matches: MatchIterator): IterableIterator<number> {
  for (let at; (at = matches.nextStart()) >= 0;) yield at;
}
