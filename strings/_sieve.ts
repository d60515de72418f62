// The vector half of a search: finds positions that pass the probes.

import type { Scratch } from "../internal/kernel.ts";
import type { Probes } from "./_probes.ts";
import { chooseSamples, SAMPLED_LENGTH, type Samples } from "./_samples.ts";
import {
  SCRATCH_CHUNK,
  type SearchExports,
  searchKernel,
} from "./_search_kernel.ts";

/** The first window is small, so that an early match pays for little copying. */
const FIRST_WINDOW = 512;

/** The kernel chooses its loop anew in each window, as the haystack changes. */
const IN_PLACE_WINDOW = 262144;

/** Choosing samples takes as long as they save on this many positions. */
const SAMPLE_AFTER = 524288;

/** A return from the kernel takes as long as samples save on this many. */
const RETURN_COST = 8192;

/** The fewest positions that the kernel takes. */
export const MIN_VECTOR_POSITIONS = 16;

/**
 * Runs the kernel over a haystack, one window of positions at a time. A window
 * in scratch memory is kept between calls, so no other kernel may run until the
 * search is over.
 */
export class Sieve {
  readonly #haystack: Uint8Array;
  readonly #probes: Probes;
  readonly #exports: SearchExports;
  /** Where windows are copied, unless the haystack is searched in place. */
  readonly #scratch: Uint8Array | undefined;
  #size: number;
  /** The window holds the positions from `low` up to `high`, from `address`. */
  #low = 0;
  #high = 0;
  #address = 0;
  /** The positions in all windows so far, and `RETURN_COST` for each return. */
  #spent = 0;
  /** The needle, while samples are still to be chosen from it. */
  #toSample: Uint8Array | undefined;
  #samples: Samples | undefined;

  /** `needle` is given only for a search that goes forwards and heeds case. */
  constructor(
    haystack: Uint8Array,
    needle: Uint8Array | undefined,
    probes: Probes,
    scratch: Scratch<SearchExports>,
  ) {
    const inPlace = searchKernel.inPlace(haystack.buffer);
    this.#haystack = haystack;
    this.#probes = probes;
    this.#exports = inPlace ?? scratch.exports;
    this.#scratch = inPlace === undefined ? scratch.bytes : undefined;
    this.#size = inPlace === undefined
      ? FIRST_WINDOW + probes.reach
      : IN_PLACE_WINDOW;
    if (needle && needle.length >= SAMPLED_LENGTH) this.#toSample = needle;
  }

  /**
   * Moves from `at` towards `stop` by `step`, and returns a position with no
   * match before it: one that passes the kernel's tests, or is too near `stop` for the kernel.
   */
  next(at: number, stop: number, step: number): number {
    const { offset0, offset1, offset2, offset3, values, folds } = this.#probes;
    const { wordA, wordB, hash } = this.#probes.words;
    while ((stop - at) * step >= MIN_VECTOR_POSITIONS) {
      if (this.#toSample !== undefined && this.#spent >= SAMPLE_AFTER) {
        this.#samples = chooseSamples(this.#toSample);
        this.#toSample = undefined;
      }
      let count = step > 0 ? this.#high - at : at + 1 - this.#low;
      if (count < MIN_VECTOR_POSITIONS || at >= this.#high) {
        count = Math.min(this.#size, (stop - at) * step);
        this.#open(step > 0 ? at : at + 1 - count, count);
      }
      if (this.#samples !== undefined) {
        const match = this.#sample(this.#samples, at, count);
        if (match >= 0) return at + match;
        at += ~match;
        count -= ~match;
      }
      const first = step > 0 ? at : this.#low;
      const found = this.#exports.find(
        this.#address + first - this.#low,
        count,
        step > 0 ? 0 : 1,
        offset0,
        offset1,
        offset2,
        offset3,
        values,
        folds,
        wordA,
        wordB,
        hash,
      );
      if (found >= 0) {
        this.#spent += RETURN_COST;
        return first + found;
      }
      at += count * step;
    }
    return at;
  }

  /** Leaves `find` enough positions. Spreading the arguments would slow dense matches. */
  #sample(
    { factor, tags, offsets, earlier, start }: Samples,
    at: number,
    count: number,
  ): number {
    return this.#exports.sample(
      this.#address + at - this.#low,
      count - MIN_VECTOR_POSITIONS,
      factor,
      tags[0],
      tags[1],
      tags[2],
      tags[3],
      offsets[0],
      offsets[1],
      earlier[0],
      earlier[1],
      start[0],
      start[1],
      start[2],
      start[3],
    );
  }

  #open(low: number, count: number): void {
    this.#spent += count;
    this.#low = low;
    this.#high = low + count;
    if (this.#scratch === undefined) {
      this.#address = this.#haystack.byteOffset + low;
      return;
    }
    const { reach } = this.#probes;
    this.#scratch.set(this.#haystack.subarray(low, low + count + reach));
    this.#size = Math.min(this.#size * 4, SCRATCH_CHUNK + reach);
  }
}
