import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { checkObject, checkType } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectBytes,
  withContents,
} from "../internal/inspect.ts";
import { tagClass } from "../internal/tag_class.ts";
import {
  countMatches,
  findFirst,
  findLast,
  Matches,
  type Pattern,
  patternOf,
} from "./_search/mod.ts";
import { filledNeedleOf, haystackOf, needleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/** Options for a {@linkcode Finder}. */
export interface FinderOptions {
  /** Whether ASCII letters match in either case. The default is `false`. */
  ignoreCase?: boolean;
}

/**
 * A needle that is encoded and analysed once, for many searches.
 *
 * @example
 * ```ts
 * import { Finder } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const finder = new Finder("error", { ignoreCase: true });
 * assertEquals([...finder.matches("Error: ERROR")], [0, 7]);
 * ```
 */
export class Finder {
  static {
    tagClass(this, "Finder");
  }

  readonly #needle: Uint8Array;
  readonly #ignoreCase: boolean;
  readonly #pattern: Pattern;

  /** Keeps a copy of `needle`. */
  constructor(needle: Needle, options: FinderOptions = {}) {
    checkObject(options, "make a finder", "options");
    const { ignoreCase = false } = options;
    checkType(ignoreCase, "boolean", "make a finder", "ignoreCase");
    this.#needle = new Uint8Array(needleOf(needle, "make a finder"));
    this.#ignoreCase = ignoreCase;
    this.#pattern = patternOf(this.#needle, ignoreCase);
    compareByContents(this);
  }

  /** The byte index of the first match at or after `from`, or -1. */
  indexOf(haystack: BytesLike, from: number = 0): number {
    return findFirst(
      haystackOf(haystack),
      this.#needle,
      from,
      this.#ignoreCase,
      this.#pattern,
    );
  }

  /** The byte index of the last match that starts at or before `from`, or -1. */
  lastIndexOf(haystack: BytesLike, from?: number): number {
    return findLast(haystackOf(haystack), this.#needle, from, this.#ignoreCase);
  }

  /** Whether there is a match at or after `from`. */
  includes(haystack: BytesLike, from: number = 0): boolean {
    return this.indexOf(haystack, from) >= 0;
  }

  /** Counts the matches that do not overlap. The needle must not be empty. */
  count(haystack: BytesLike): number {
    filledNeedleOf(this.#needle, "count", "the needle");
    return countMatches(this.#pattern, haystackOf(haystack));
  }

  /**
   * Yields the index of each match that {@linkcode Finder.count} counts. It looks
   * ahead, so change only the part of the haystack that it has passed.
   */
  matches(haystack: BytesLike): IterableIterator<number> {
    filledNeedleOf(this.#needle, "list matches", "the needle");
    return indicesOf(new Matches(this.#pattern, haystackOf(haystack)));
  }

  /** @ignore */
  [CONTENTS](): unknown {
    return [new Uint8Array(this.#needle), this.#ignoreCase];
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const summary = inspectBytes("Finder", this.#needle, args);
    return withContents(summary, this, args);
  }
}

function* indicesOf(matches: Matches): IterableIterator<number> {
  for (let at; (at = matches.next()) >= 0;) yield at;
}
