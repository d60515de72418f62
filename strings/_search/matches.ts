import { Anchor } from "../../internal/anchor.ts";
import { occursAt } from "../_order.ts";
import { Skipper } from "./long_needle.ts";
import type { Pattern } from "./pattern.ts";
import { COMPARED_LENGTH } from "./probes.ts";
import { chooseStrategy, LONG_NEEDLE, VECTOR } from "./strategy.ts";
import {
  BLOCK,
  countInBlocks,
  listed,
  scanWindow,
  windowSize,
} from "./vector.ts";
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
  #anchor!: Anchor;
  /** The search covers the positions from `start` to `stop`, and has reached `at`. */
  #start = 0;
  #stop = 0;
  #at = 0;
  /** The first position that the last verified match leaves free. */
  #free = 0;
  /** Candidates, counted from `base`. Those from `index` to `size` are still to come. */
  #batch = NO_BATCH;
  #base = 0;
  #index = 0;
  #size = 0;
  /** As `size` if the candidates need no verifying, and otherwise 0. */
  #exactSize = 0;
  #skipper: Skipper | undefined;
  #verifiers: Verifier[] | undefined;
  /** Which needle the last verified match was. */
  #verified = 0;

  /** With `overlap`, a match may start inside the one before it. */
  constructor(pattern: Pattern, haystack: Uint8Array, overlap = false) {
    this.width = pattern.length;
    this.pattern = pattern;
    this.#overlap = overlap;
    this.reset(haystack, 0, haystack.length);
  }

  /** The haystack, found again if its WebAssembly memory has grown. */
  get haystack(): Uint8Array {
    const haystack = this.#haystack;
    return haystack.byteLength >= this.length ? haystack : this.#reattach();
  }

  /** Starts again, for the matches that begin from `start` up to `stop`. */
  reset(haystack: Uint8Array, start: number, stop: number): this {
    this.#anchor = new Anchor(haystack);
    this.#haystack = haystack;
    this.length = haystack.length;
    this.#start = this.#at = this.#free = start;
    this.#stop = Math.min(stop, haystack.length - this.pattern.length + 1);
    this.#index = this.#size = this.#exactSize = 0;
    this.#skipper = this.#verifiers = undefined;
    return this;
  }

  /** The position of the next match, or -1. */
  next(): number {
    const index = this.#index;
    if (index >= this.#exactSize) return this.#search();
    this.#index = index + 1;
    return this.#base + this.#batch[index];
  }

  /** Counts the remaining matches, but no more than `limit`. */
  count(limit: number): number {
    let total = 0;
    while (total < limit && this.next() >= 0) {
      const rest = Math.max(this.#exactSize - this.#index, 0);
      this.#index += rest;
      total += 1 + rest;
    }
    return Math.min(total, limit);
  }

  /** Which of the pattern's needles the last match was, given where it is. */
  which(at: number): number {
    const { needles, exact } = this.pattern;
    if (!exact || needles.length === 1) return this.#verified;
    const byte = this.haystack[at];
    let which = 0;
    while (which < needles.length - 1 && needles[which][0] !== byte) which++;
    return which;
  }

  #search(): number {
    const { haystack } = this;
    const { needles, ignoreCase, length, filter, exact } = this.pattern;
    const lone = needles.length === 1 && !ignoreCase ? length : 0;
    const stop = this.#stop;
    for (;;) {
      while (this.#index < this.#size) {
        const at = this.#base + this.#batch[this.#index++];
        if (exact || at >= this.#free && this.#verify(at)) return at;
      }
      let at = Math.max(this.#at, this.#free);
      if (at >= stop) return -1;
      const best = this.#skipper?.pays === false ? VECTOR : LONG_NEEDLE;
      const strategy = chooseStrategy(haystack, stop - at, lone, best);
      if (strategy === VECTOR) {
        this.#fillBatch(at);
        continue;
      }
      if (strategy === LONG_NEEDLE) {
        this.#skipper ??= new Skipper(haystack, needles[0], at);
        at = this.#skipper.next(at, stop);
      } else at = filter.next(haystack, at, stop);
      this.#at = at + 1;
      if (at === stop) return -1;
      // The plain filters are exact for single bytes only.
      if (exact && length === 1 && !ignoreCase || this.#verify(at)) return at;
    }
  }

  #fillBatch(at: number): void {
    const { filter, exact, length } = this.pattern;
    const count = windowSize(at - this.#start, this.#stop - at);
    const spacing = exact && !this.#overlap ? length : 1;
    const size = scanWindow(this.#haystack, filter, at, count, 0, spacing);
    this.#base = at;
    this.#at = at + count;
    this.#index = 0;
    this.#size = size;
    this.#exactSize = exact ? size : 0;
    if (size === 0) return;
    if (size > this.#batch.length) this.#batch = new Uint16Array(2 * size);
    this.#batch.set(listed().subarray(0, size));
    if (exact) this.#free = at + this.#batch[size - 1] + spacing;
  }

  /** A short needle bounds the cost of a comparison, and so needs no verifier. */
  #occurs(which: number, at: number): boolean {
    const { needles, ignoreCase } = this.pattern;
    const needle = needles[which];
    if (needle.length <= COMPARED_LENGTH) {
      return occursAt(this.#haystack, at, needle, ignoreCase);
    }
    const verifiers = this.#verifiers ??= [];
    verifiers[which] ??= new Verifier(needle, ignoreCase);
    return verifiers[which].matchesAt(this.#haystack, at);
  }

  /** Whether a needle occurs at `at`. If so, the longest becomes the last match. */
  #verify(at: number): boolean {
    const { needles } = this.pattern;
    let width = 0;
    for (let i = 0; i < needles.length; i++) {
      if (needles[i].length > width && this.#occurs(i, at)) {
        width = needles[i].length;
        this.#verified = i;
      }
    }
    if (width === 0) return false;
    this.width = width;
    this.#free = at + (this.#overlap ? 1 : width);
    return true;
  }

  #reattach(): Uint8Array {
    const { bytes } = this.#anchor;
    if (bytes.length < this.length) {
      throw new TypeError(
        `Cannot search: the input has shrunk from ${this.length} to ${bytes.length} bytes`,
      );
    }
    this.#skipper = undefined;
    return this.#haystack = bytes;
  }
}

/**
 * The number of matches of one needle that do not overlap. Listing the positions of
 * a byte, such as a line feed, takes five times as long as counting them.
 */
export function countMatches(pattern: Pattern, haystack: Uint8Array): number {
  if (pattern.length > 1 || pattern.ignoreCase) {
    return new Matches(pattern, haystack).count(Infinity);
  }
  const byte = pattern.needles[0][0];
  const vector =
    chooseStrategy(haystack, haystack.length, 1, VECTOR) === VECTOR;
  const end = vector ? haystack.length - haystack.length % BLOCK : 0;
  let total = vector ? countInBlocks(haystack, end, byte) : 0;
  for (let at = end; at < haystack.length; at++) {
    if (haystack[at] === byte) total++;
  }
  return total;
}
