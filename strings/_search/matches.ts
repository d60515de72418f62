import { follow } from "../../internal/growing_memory.ts";
import { occursAt } from "../_order.ts";
import { LongNeedleSearch } from "./long_needle.ts";
import type { BatchSearch, Pattern } from "./pattern.ts";
import { chooseStrategy, LONG_NEEDLE, VECTOR } from "./strategy.ts";
import { listed, scanWindow, windowSize } from "./vector.ts";
import { Verifier } from "./verifier.ts";

const NO_BATCH = /* @__PURE__ */ new Uint16Array(0);

/**
 * Gives the matches of a pattern from left to right. It copies each batch out of
 * the scratch memory, so any code may run between two steps.
 */
export class Matches {
  /** The length of the last match. */
  width = 0;
  /** The length of the haystack when the search began. */
  length = 0;
  readonly pattern: Pattern;
  readonly #overlap: boolean;
  #haystack!: Uint8Array;
  #byteOffset = 0;
  /** The search covers the positions from `start` to `stop`, and has reached `at`. */
  #start = 0;
  #stop = 0;
  #at = 0;
  /** Matches, counted from `base`. Those from `index` to `size` are still to come. */
  #batch = NO_BATCH;
  #base = 0;
  #index = 0;
  #size = 0;
  /** Makes and holds the batches instead, for a set that is not of single bytes. */
  readonly #setSearch: BatchSearch | undefined;
  /** Which of its needles the last match was. */
  #needle = 0;
  #longSearch: LongNeedleSearch | undefined;
  #verifier: Verifier | undefined;

  /** With `overlap`, a match may start inside the one before it. */
  constructor(pattern: Pattern, haystack: Uint8Array, overlap = false) {
    this.width = pattern.length;
    this.pattern = pattern;
    this.#overlap = overlap;
    this.#setSearch = pattern.search?.(overlap);
    this.reset(haystack, 0, haystack.length);
  }

  /** The haystack, found again if its WebAssembly memory has grown. */
  get haystack(): Uint8Array {
    const haystack = follow(this.#haystack, this.#byteOffset, this.length);
    if (haystack !== this.#haystack) {
      this.#haystack = haystack;
      this.#longSearch = undefined;
    }
    return haystack;
  }

  /** Starts again, for the matches that begin from `start` up to `stop`. */
  reset(haystack: Uint8Array, start: number, stop: number): this {
    this.#haystack = haystack;
    this.#byteOffset = haystack.byteOffset;
    this.length = haystack.length;
    this.#start = this.#at = start;
    this.#stop = Math.min(stop, haystack.length - this.pattern.length + 1);
    this.#index = this.#size = 0;
    this.#longSearch = undefined;
    this.#verifier?.restart();
    this.#setSearch?.restart(start);
    return this;
  }

  /** The position of the next match, or -1. */
  next(): number {
    const index = this.#index;
    if (index >= this.#size) return this.#search();
    this.#index = index + 1;
    const search = this.#setSearch;
    if (search === undefined) return this.#base + this.#batch[index];
    const { batch } = search;
    this.width = search.lengths[this.#needle = batch[2 * index + 1]];
    return search.base + batch[2 * index];
  }

  /** Counts the remaining matches, but no more than `limit`. */
  count(limit: number): number {
    let total = 0;
    for (; total < limit && this.next() >= 0; this.#index = this.#size) {
      total += 1 + this.#size - this.#index;
    }
    return Math.min(total, limit);
  }

  /** Which of the pattern's needles the last match was, given where it is. */
  which(at: number): number {
    if (this.#setSearch !== undefined) return this.#needle;
    const { set } = this.pattern;
    return set === undefined ? 0 : set.byByte[this.haystack[at]];
  }

  #search(): number {
    const { haystack } = this;
    const search = this.#setSearch;
    if (search === undefined) return this.#searchByFilter(haystack);
    while (this.#at < this.#stop) {
      this.#at = search.fill(haystack, this.#at, this.#stop);
      this.#index = 0;
      this.#size = search.size;
      if (this.#size > 0) return this.next();
    }
    return -1;
  }

  #searchByFilter(haystack: Uint8Array): number {
    const { needle, ignoreCase, length, filter, exact } = this.pattern;
    const lone = ignoreCase ? 0 : needle.length;
    for (let at, stop = this.#stop; (at = this.#at) < stop;) {
      const best = this.#longSearch?.pays === false ? VECTOR : LONG_NEEDLE;
      const strategy = chooseStrategy(haystack, stop - at, lone, best);
      if (strategy === VECTOR) {
        this.#fillBatch(haystack, at);
        if (this.#size > 0) return this.next();
        continue;
      }
      if (strategy === LONG_NEEDLE) {
        this.#longSearch ??= new LongNeedleSearch(haystack, needle, at);
        at = this.#longSearch.next(at, stop);
      } else at = filter.next(haystack, at, stop);
      this.#at = at + 1;
      if (at === stop) break;
      // The plain filters are exact for single bytes only.
      if (length === 1 && !ignoreCase) return at;
      const occurs = exact
        ? occursAt(haystack, at, needle, ignoreCase)
        : this.#getVerifier().occursAt(haystack, at);
      if (!occurs) continue;
      if (!this.#overlap) this.#at = at + length;
      return at;
    }
    return -1;
  }

  #fillBatch(haystack: Uint8Array, at: number): void {
    const { filter, exact, length } = this.pattern;
    const count = windowSize(at - this.#start, this.#stop - at);
    const spacing = this.#overlap ? 1 : length;
    const size = scanWindow(
      haystack,
      filter,
      at,
      count,
      0,
      exact ? spacing : 1,
    );
    this.#base = at;
    this.#at = at + count;
    this.#index = 0;
    this.#size = size;
    if (size === 0) return;
    if (size > this.#batch.length) this.#batch = new Uint16Array(2 * size);
    this.#batch.set(listed().subarray(0, size));
    const last = this.#batch[size - 1];
    const free = exact ? last + spacing : this.#verifyBatch(haystack, spacing);
    this.#at = at + Math.max(count, free);
  }

  /** Keeps the candidates that are matches, and returns where the next may start. */
  #verifyBatch(haystack: Uint8Array, spacing: number): number {
    const verifier = this.#getVerifier();
    const batch = this.#batch;
    let kept = 0;
    let free = 0;
    for (let i = 0, size = this.#size; i < size; i++) {
      const at = batch[i];
      if (at < free || !verifier.occursAt(haystack, this.#base + at)) continue;
      batch[kept++] = at;
      free = at + spacing;
    }
    this.#size = kept;
    return free;
  }

  #getVerifier(): Verifier {
    const { needle, ignoreCase } = this.pattern;
    return this.#verifier ??= new Verifier(needle, ignoreCase);
  }
}
