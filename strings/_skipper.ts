// The search for a long needle need not read every byte. Any match covers one of
// the 4-byte words that lie a stride apart, so only those are looked up among the
// needle's words. Nothing is copied, and the longer the needle the faster it goes.

import { dataViewOf } from "../internal/data_view_of.ts";
import { searchKernel } from "./_search_kernel.ts";

/** The needle lengths from which this beats a plain loop, and the sieve. */
const BEATS_PLAIN_FROM = 16;
const BEATS_COPYING_FROM = 20;
const BEATS_IN_PLACE_FROM = 40;

/** Fewer positions do not pay for the table. */
const MIN_POSITIONS = 2048;

/** Positions are 32-bit integers, with room for a last step. */
const MAX_HAYSTACK = 2 ** 31 - 1024;

/** A longer stride gains nothing: each step is a new cache line already. */
const MAX_STRIDE = 64;

/** By a word's hash, one more than its last offset in the needle, or 0. */
const offsets = /* @__PURE__ */ new Uint8Array(8192);

function hashAt(view: DataView, at: number): number {
  return Math.imul(view.getInt32(at | 0, true), 0x9e3779b1) >>> 19;
}

/** Whether to skip forwards from `at`, for a needle of `length` bytes. */
export function isWorthSkipping(
  haystack: Uint8Array,
  length: number,
  at: number,
): boolean {
  if (
    length < BEATS_PLAIN_FROM ||
    haystack.length - length - at < MIN_POSITIONS ||
    haystack.length > MAX_HAYSTACK
  ) return false;
  return searchKernel.inPlace(haystack.buffer)
    ? length >= BEATS_IN_PLACE_FROM
    : length >= BEATS_COPYING_FROM || searchKernel.scratch() === undefined;
}

/** Skips forwards. All share one table, so only the latest may be used. */
export class Skipper {
  /** Turns false near the end, or if the haystack is too full of the needle's words. */
  pays = true;
  readonly #view: DataView;
  readonly #stride: number;
  readonly #firstWord: number;
  readonly #start: number;
  #alarms = 0;

  constructor(haystack: Uint8Array, needle: Uint8Array, start: number) {
    const words = dataViewOf(needle);
    this.#view = dataViewOf(haystack);
    this.#stride = Math.min(needle.length - 3, MAX_STRIDE);
    this.#firstWord = words.getInt32(0, true);
    this.#start = start;
    offsets.fill(0);
    for (let i = 0; i < this.#stride; i++) offsets[hashAt(words, i)] = i + 1;
  }

  /** A position from `at` to `stop` with no match before it. */
  next(at: number, stop: number): number {
    const view = this.#view;
    const stride = this.#stride | 0;
    const [two, three, four] = [stride << 1, 3 * stride | 0, stride << 2];
    const end = stop - three | 0;
    let word = at + stride - 1 | 0;
    while (word < end) {
      const a = offsets[hashAt(view, word)];
      const b = offsets[hashAt(view, word + stride | 0)];
      const c = offsets[hashAt(view, word + two | 0)];
      const d = offsets[hashAt(view, word + three | 0)];
      if ((a | b | c | d) === 0) {
        word = word + four | 0;
        continue;
      }
      // The first of the four that is not 0, with no branch to mispredict.
      const all = a << 24 | b << 16 | c << 8 | d;
      const first = Math.clz32(all) >> 3;
      at = word + first * stride + 1 - (all >>> 24 - 8 * first) | 0;
      if (++this.#alarms > (at - this.#start >> 8) + 32) {
        this.pays = false;
        return at;
      }
      if (view.getInt32(at, true) === this.#firstWord) return at;
      word = at + stride | 0;
    }
    this.pays = false;
    return word - stride + 1;
  }
}
