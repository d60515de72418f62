// Teddy, the filter of Hyperscan. The needles are shared out among eight buckets, one
// bit each. For each of three offsets, one table gives the buckets that have a byte
// with given low four bits there, and another those with given high four bits. A
// position passes if some bucket is in all six. A table of 16 bytes is one vector,
// in which one instruction makes 16 look-ups.

import type { Filter, SearchKernel } from "../_search/mod.ts";
import type { NeedleList } from "./needle_list.ts";

/** The filter that tests three bytes at each position. */
export class Teddy implements Filter {
  readonly reach: number;
  readonly #offsets: number[];
  /** For each offset, the table of the low bits and then that of the high bits. */
  readonly #tables = new Uint8Array(96);
  /** The kernel's parameters: the offsets, and the tables as words. */
  readonly #parameters: number[];

  /** Uses the first three of `offsets`, or both of two. */
  constructor(list: NeedleList, [a, b, c = a]: number[]) {
    const offsets = this.#offsets = [a, b, c];
    this.reach = Math.max(a, b, c);
    const { bytes, starts } = list;
    // Needles that differ in high bits only, as in case, share a bucket at little cost.
    const keys = starts.map((start) =>
      offsets.reduce((key, offset) => key << 4 | bytes[start + offset] & 15, 0)
    );
    const sorted = [...new Set(keys)].sort((x, y) => x - y);
    starts.forEach((start, i) => {
      const bucket = 1 << 8 * sorted.indexOf(keys[i]) / sorted.length;
      offsets.forEach((offset, k) => {
        const byte = bytes[start + offset];
        this.#tables[32 * k + (byte & 15)] |= bucket;
        this.#tables[32 * k + 16 + (byte >> 4)] |= bucket;
        this.#tables[32 * k + 16 + (list.otherCase(byte) >> 4)] |= bucket;
      });
    });
    const view = new DataView(this.#tables.buffer);
    this.#parameters = [a, b, c];
    for (let i = 0; i < 96; i += 4) {
      this.#parameters.push(view.getInt32(i, true));
    }
  }

  next(haystack: Uint8Array, at: number, stop: number): number {
    const tables = this.#tables;
    const offsets = this.#offsets;
    const a = offsets[0], b = offsets[1], c = offsets[2];
    for (; at < stop; at++) {
      const x = haystack[at + a], y = haystack[at + b], z = haystack[at + c];
      const buckets = tables[x & 15] & tables[16 + (x >> 4)] &
        tables[32 + (y & 15)] & tables[48 + (y >> 4)] &
        tables[64 + (z & 15)] & tables[80 + (z >> 4)];
      if (buckets !== 0) break;
    }
    return at;
  }

  scan(kernel: SearchKernel, at: number, count: number): number {
    return kernel.scanTeddy(at, count, ...this.#parameters);
  }
}
