import {
  AUTOMATON,
  automatonWindow,
  type BatchSearch,
  chooseSetStrategy,
  listed,
  MISS_STEPS,
  NEAR_SET,
  scanWindow,
  VECTOR,
  wasteBudget,
  windowSize,
} from "../_search/mod.ts";
import type { NeedleSet } from "./needle_set.ts";

/** Which matches a search wants. */
type Goal = "first" | "all" | "overlapping";

/** A batch of one match is read at once, so all searches can share its array. */
const ONE_MATCH = /* @__PURE__ */ new Int32Array(2);

/** One search for a set of needles. */
export class SetSearch implements BatchSearch {
  readonly lengths: number[];
  batch = ONE_MATCH;
  base = 0;
  size = 0;
  readonly #set: NeedleSet;
  readonly #goal: Goal;
  #start = 0;
  /** The trie's work, in bytes compared, beyond the bytes that the search moved on by. */
  #waste = 0;
  /** Whether the last filter has used up its budget. */
  #gaveUp = false;

  constructor(set: NeedleSet, goal: Goal) {
    this.lengths = set.list.lengths;
    this.#set = set;
    this.#goal = goal;
  }

  restart(start: number): void {
    this.#start = start;
    this.#waste = 0;
    this.#gaveUp = false;
  }

  fill(haystack: Uint8Array, at: number, stop: number): number {
    const set = this.#set;
    this.size = 0;
    this.base = at;
    // A search for all matches reads the rest of the haystack in any case.
    const overrun = this.#goal === "all"
      ? 0
      : Math.min(set.longest, haystack.length - at);
    const strategy = this.#gaveUp
      ? AUTOMATON
      : chooseSetStrategy(haystack, stop - at, set.isLarge, overrun);
    if (strategy === AUTOMATON) return this.#runAutomaton(haystack, at, stop);
    const near = this.#goal === "all" ? 0 : this.#start + NEAR_SET;
    if (at < near) stop = Math.min(stop, near);
    else if (strategy === VECTOR) return this.#runKernel(haystack, at, stop);
    at = this.base = set.filter.next(haystack, at, stop);
    return at < stop ? this.#lookUp(haystack, at) : stop;
  }

  #runAutomaton(haystack: Uint8Array, at: number, stop: number): number {
    const { automaton, longest } = this.#set;
    stop = Math.min(stop, at + automatonWindow(at - this.#start, longest));
    const { hits } = automaton;
    const length = automaton.scan(haystack, at, stop);
    this.#reserve(length >> 1);
    for (let i = length - 2; i >= 0; i -= 2) {
      if (hits[i] < at) continue;
      at = this.#keep(haystack, hits[i], hits[i + 1]);
      if (this.#goal === "first" && this.size > 0) return at;
    }
    return Math.max(at, stop);
  }

  #runKernel(haystack: Uint8Array, at: number, stop: number): number {
    const set = this.#set;
    const { filter, byByte } = set;
    const count = windowSize(at - this.#start, stop - at);
    const size = scanWindow(haystack, filter, at, count, 0, 1);
    const candidates = listed();
    const batch = this.#reserve(size);
    const isFirst = this.#goal === "first";
    const takesBytes = !isFirst && set.words === undefined;
    let next = at;
    let kept = 0;
    for (let i = 0; i < size; i++) {
      const candidate = at + candidates[i];
      if (candidate < next) continue;
      // Without this, rows that end in "\n" or "\r\n" take half as long again.
      const needle = byByte[haystack[candidate]];
      if (needle >= 0 && takesBytes) {
        batch[2 * kept] = candidate - at;
        batch[2 * kept++ + 1] = needle;
        continue;
      }
      this.size = kept;
      next = this.#lookUp(haystack, candidate);
      kept = this.size;
      if (this.#gaveUp || set.filter !== filter) return next;
      if (isFirst && kept > 0) return next;
    }
    this.size = kept;
    return Math.max(next, at + count);
  }

  /** Makes room in the batch for `count` matches, if the search wants so many. */
  #reserve(count: number): Int32Array {
    if (this.#goal !== "first" && 2 * count > this.batch.length) {
      this.batch = new Int32Array(3 * count);
    }
    return this.batch;
  }

  /** Keeps the match at `at`, if there is one, and gives where the next may start. */
  #lookUp(haystack: Uint8Array, at: number): number {
    const { trie } = this.#set;
    const needle = trie.longestAt(haystack, at);
    const { steps } = trie;
    const next = needle < 0 ? at + 1 : this.#keep(haystack, at, needle);
    const waste = steps + (needle < 0 ? MISS_STEPS : at - next);
    if (waste > 0) this.#charge(waste, at);
    return next;
  }

  /** The same, given the longest needle that occurs there. */
  #keep(haystack: Uint8Array, at: number, needle: number): number {
    const { words } = this.#set;
    if (words !== undefined) needle = words.longestAt(haystack, at, needle);
    if (needle < 0) return at + 1;
    this.batch[2 * this.size] = at - this.base;
    this.batch[2 * this.size++ + 1] = needle;
    return at + (this.#goal === "overlapping" ? 1 : this.lengths[needle]);
  }

  /** Adds to the waste, and leaves the filter once that is over its budget. */
  #charge(waste: number, at: number): void {
    const set = this.#set;
    const { canSharpen, longest } = set;
    this.#waste += waste;
    if (this.#waste <= wasteBudget(at - this.#start, longest, canSharpen)) {
      return;
    }
    this.#waste = 0;
    if (canSharpen) set.sharpen();
    else this.#gaveUp = true;
  }
}
