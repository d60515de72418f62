import { checkObject, checkType } from "../internal/guards.ts";
import { countMatches } from "./_count.ts";
import { findFirst, findLast } from "./_find.ts";
import { chooseProbes, type Probes } from "./_probes.ts";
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
  readonly #needle: Uint8Array;
  readonly #ignoreCase: boolean;
  readonly #probes: Probes | undefined;

  /** Keeps a copy of `needle`. */
  constructor(needle: Needle, options: FinderOptions = {}) {
    checkObject(options, "make a finder", "options");
    const { ignoreCase = false } = options;
    checkType(ignoreCase, "boolean", "make a finder", "ignoreCase");
    this.#needle = new Uint8Array(needleOf(needle, "make a finder"));
    this.#ignoreCase = ignoreCase;
    if (this.#needle.length > 0) {
      this.#probes = chooseProbes(this.#needle, ignoreCase);
    }
  }

  /** The byte index of the first match at or after `from`, or -1. */
  indexOf(haystack: BytesLike, from: number = 0): number {
    return findFirst(
      haystackOf(haystack),
      this.#needle,
      from,
      this.#ignoreCase,
      this.#probes,
    );
  }

  /** The byte index of the last match that starts at or before `from`, or -1. */
  lastIndexOf(haystack: BytesLike, from?: number): number {
    return findLast(
      haystackOf(haystack),
      this.#needle,
      from,
      this.#ignoreCase,
      this.#probes,
    );
  }

  /** Whether there is a match at or after `from`. */
  includes(haystack: BytesLike, from: number = 0): boolean {
    return this.indexOf(haystack, from) >= 0;
  }

  /** Counts the matches that do not overlap. The needle must not be empty. */
  count(haystack: BytesLike): number {
    const needle = filledNeedleOf(this.#needle, "count", "the needle");
    return countMatches(
      haystackOf(haystack),
      needle,
      this.#ignoreCase,
      this.#probes,
    );
  }

  /** Yields the index of each match that {@linkcode Finder.count} counts. */
  matches(haystack: BytesLike): IterableIterator<number> {
    filledNeedleOf(this.#needle, "list matches", "the needle");
    return this.#matches(haystackOf(haystack));
  }

  *#matches(haystack: Uint8Array): IterableIterator<number> {
    for (
      let at = 0;
      (at = this.indexOf(haystack, at)) >= 0;
      at += this.#needle.length
    ) yield at;
  }
}
