import { Anchor } from "../../internal/anchor.ts";
import { occursAt } from "../_order.ts";
import { Skipper } from "./long_needle.ts";
import type { Pattern } from "./pattern.ts";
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
  #anchor!: Anchor;
  /** The search covers the positions from `start` to `stop`, and has reached `at`. */
  #start = 0;
  #stop = 0;
  #at = 0;
  /** Matches, counted from `base`. Those from `index` to `size` are still to come. */
  #batch = NO_BATCH;
  #base = 0;
  #index = 0;
  #size = 0;
  /** Which needle each of those is, if that takes a comparison, and which the last was. */
  #needles: Int32Array | undefined;
  #needle = 0;
  #skipper: Skipper | undefined;
  #verifier: Verifier | undefined;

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
    this.#start = this.#at = start;
    this.#stop = Math.min(stop, haystack.length - this.pattern.length + 1);
    this.#index = this.#size = 0;
    this.#skipper = undefined;
    if (this.#verifier !== undefined) this.#verifier.progress = [];
    return this;
  }

  /** The position of the next match, or -1. */
  next(): number {
    const index = this.#index;
    if (index >= this.#size) return this.#search();
    this.#index = index + 1;
    if (this.#needles !== undefined) this.#setNeedle(this.#needles[index]);
    return this.#base + this.#batch[index];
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
    const { needles, exact } = this.pattern;
    if (!exact || needles.length === 1) return this.#needle;
    return this.#getVerifier().lists[this.haystack[at]];
  }

  #setNeedle(which: number): void {
    this.#needle = which;
    this.width = this.#verifier!.lengths[which];
  }

  #getVerifier(): Verifier {
    return this.#verifier ??= new Verifier(this.pattern);
  }

  #search(): number {
    const { haystack } = this;
    const { needles, ignoreCase, length, filter, exact } = this.pattern;
    const lone = needles.length === 1 && !ignoreCase ? length : 0;
    for (let at, stop = this.#stop; (at = this.#at) < stop;) {
      const best = this.#skipper?.pays === false ? VECTOR : LONG_NEEDLE;
      const strategy = chooseStrategy(haystack, stop - at, lone, best);
      if (strategy === VECTOR) {
        this.#fillBatch(haystack, at);
        if (this.#size > 0) return this.next();
        continue;
      }
      if (strategy === LONG_NEEDLE) {
        this.#skipper ??= new Skipper(haystack, needles[0], at);
        at = this.#skipper.next(at, stop);
      } else at = filter.next(haystack, at, stop);
      this.#at = at + 1;
      if (at === stop) break;
      // The plain filters are exact for single bytes only.
      if (exact && length === 1 && !ignoreCase) return at;
      if (!exact) {
        const which = this.#getVerifier().longestAt(haystack, at);
        if (which < 0) continue;
        this.#setNeedle(which);
      } else if (!occursAt(haystack, at, needles[0], ignoreCase)) continue;
      if (!this.#overlap) this.#at = at + this.width;
      return at;
    }
    return -1;
  }

  #fillBatch(haystack: Uint8Array, at: number): void {
    const { filter, exact, length } = this.pattern;
    const count = windowSize(at - this.#start, this.#stop - at);
    const spacing = exact && !this.#overlap ? length : 1;
    const size = scanWindow(haystack, filter, at, count, 0, spacing);
    this.#base = at;
    this.#at = at + count;
    this.#index = 0;
    this.#size = size;
    if (size === 0) return;
    if (size > this.#batch.length) {
      this.#batch = new Uint16Array(2 * size);
      if (!exact) this.#needles = new Int32Array(2 * size);
    }
    this.#batch.set(listed().subarray(0, size));
    const last = this.#batch[size - 1];
    const free = exact ? last + spacing : this.#verifyBatch(haystack);
    this.#at = at + Math.max(count, free);
  }

  /** Keeps the candidates that are matches, and returns where the next may start. */
  #verifyBatch(haystack: Uint8Array): number {
    const verifier = this.#getVerifier();
    const { lists, lengths } = verifier;
    const [batch, whichOf, base] = [this.#batch, this.#needles!, this.#base];
    let kept = 0;
    let free = 0;
    for (let i = 0, size = this.#size; i < size; i++) {
      const at = batch[i];
      if (at < free) continue;
      // A single byte that starts no longer needle takes no comparison.
      let which = lists.length > 0 ? lists[haystack[base + at]] : -1;
      if (which < 0 || lengths[which] > 1) {
        which = verifier.longestAt(haystack, base + at);
        if (which < 0) continue;
      }
      batch[kept] = at;
      whichOf[kept++] = which;
      if (!this.#overlap) free = at + lengths[which];
    }
    this.#size = kept;
    return free;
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
