// The filter for one needle, and the guess at which bytes are rare. Testing those
// first leaves few positions to compare in full. The guess affects speed only.

import { lowerByte } from "../../internal/ascii.ts";
import { nextPrefix } from "./plain.ts";
import type { Filter, SearchKernel } from "./vector.ts";

/** The kernel compares this many bytes of a needle, and so is exact up to here. */
export const COMPARED_LENGTH = 16;

/** Probes lie this near the needle's start, since each window is that much longer. */
const MAX_REACH = 1023;

/** Bytes of text, source code and binary data, the most common first. */
const COMMON = " \0etaoinsrhl\xffdcu\nmfpgwy,.b\"01v-\t\r_/=2k:()'TSAIECx";

let ranks: Uint8Array | undefined;

/** For each byte, a number that is higher if it is more common. */
export function frequencies(): Uint8Array {
  if (ranks !== undefined) return ranks;
  // In text that is not English, a few UTF-8 lead bytes make up half the data,
  // while the rest is spread over the 64 continuation bytes.
  ranks = new Uint8Array(256).fill(20, 0x80, 0xc0).fill(60, 0xc2, 0xf1);
  for (let i = 0; i < COMMON.length; i++) {
    ranks[COMMON.charCodeAt(i)] = COMMON.length - i;
  }
  return ranks;
}

/** The offset up to `last` of the needle's rarest byte other than `except`, or `last`. */
export function rarestOffset(
  needle: Uint8Array,
  last: number,
  ignoreCase: boolean,
  except: number,
): number {
  const frequency = frequencies();
  let best = last;
  let lowest = 256;
  for (let i = 0; i <= last; i++) {
    const byte = ignoreCase ? lowerByte(needle[i]) : needle[i];
    if (frequency[byte] < lowest && byte !== except) {
      best = i;
      lowest = frequency[byte];
    }
  }
  return best;
}

/**
 * The kernel probes four of the needle's bytes at each position: the two rarest
 * that differ, and the outermost of the others.
 */
export class Probes implements Filter {
  readonly reach: number;
  readonly #needle: Uint8Array;
  readonly #ignoreCase: boolean;
  /** The four offsets, their bytes, and the needle's first four words. */
  #parameters: number[] | undefined;

  constructor(needle: Uint8Array, ignoreCase: boolean) {
    const length = Math.max(needle.length, COMPARED_LENGTH);
    this.reach = Math.min(length - 1, MAX_REACH);
    this.#needle = needle;
    this.#ignoreCase = ignoreCase;
  }

  next(haystack: Uint8Array, at: number, stop: number): number {
    return nextPrefix(haystack, this.#needle, at, stop, this.#ignoreCase);
  }

  scan(
    kernel: SearchKernel,
    at: number,
    count: number,
    first: number,
    spacing: number,
  ): number {
    const p = this.#parameters ??= this.#choose();
    const fold = this.#ignoreCase ? 0x20 : 0;
    const length = Math.min(this.#needle.length, COMPARED_LENGTH);
    // deno-fmt-ignore
    return kernel.scanNeedle(
      at, count, first, spacing, p[0], p[1], p[2], p[3], p[4], fold, length, p[5], p[6], p[7], p[8],
    );
  }

  #choose(): number[] {
    const needle = this.#needle;
    const ignoreCase = this.#ignoreCase;
    const last = Math.min(needle.length - 1, MAX_REACH);
    const a = rarestOffset(needle, last, ignoreCase, -1);
    const rarest = ignoreCase ? lowerByte(needle[a]) : needle[a];
    const b = rarestOffset(needle, last, ignoreCase, rarest);
    let c = 0;
    while (c < last && (c === a || c === b)) c++;
    let d = last;
    while (d > 0 && (d === a || d === b)) d--;
    const parameters = [a, b, c, d, 0, 0, 0, 0, 0];
    for (let k = 0; k < 4; k++) parameters[4] |= needle[parameters[k]] << 8 * k;
    for (let i = 0; i <= last && i < COMPARED_LENGTH; i++) {
      parameters[5 + (i >> 2)] |= needle[i] << 8 * (i & 3);
    }
    return parameters;
  }
}
