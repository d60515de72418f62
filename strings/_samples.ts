// A match of 16 bytes or more covers one of the 4-byte words that lie 12 bytes
// apart, and holds it at one of its first 12 offsets. The kernel samples only those
// words, and looks 16 at a time up in a table that fits one vector.
//
// A word times `factor` gives its slot in the top 4 bits, and its tag in bits 16
// to 23. `factor` is chosen so that the needle's words have a slot each.

import { dataViewOf } from "../internal/data_view_of.ts";

/** The needle's bytes that the kernel compares. */
export const SAMPLED_LENGTH = 16;

const STRIDE = 12;

/** About one factor in 320 will do, so a needle that fails them all is rare. */
const MAX_TRIES = 4096;

/** The arguments of `sample` in `_search.wat` that describe a needle. */
export interface Samples {
  readonly factor: number;
  readonly tags: readonly number[];
  readonly offsets: readonly number[];
  readonly earlier: readonly number[];
  readonly start: readonly number[];
}

/** The table for the start of `needle`, if a factor is found. */
export function chooseSamples(needle: Uint8Array): Samples | undefined {
  const view = dataViewOf(needle);
  const words: number[] = [];
  for (let i = 0; i < STRIDE; i++) words.push(view.getInt32(i, true));
  const factor = separatingFactor([...new Set(words)]);
  if (factor === undefined) return undefined;
  const tags = [0, 0, 0, 0];
  const offsets = [0, 0];
  const earlier = [0, 0];
  words.forEach((word, offset) => {
    const before = words.slice(0, offset).lastIndexOf(word);
    earlier[offset >> 3] |= (before & 15) << 4 * (offset & 7);
    if (words.includes(word, offset + 1)) return;
    const hash = Math.imul(word, factor);
    const slot = hash >>> 28;
    tags[slot >> 2] |= (hash >>> 16 & 0xff) << 8 * (slot & 3);
    offsets[slot >> 3] |= offset << 4 * (slot & 7);
  });
  const start = [0, 4, 8, 12].map((at) => view.getInt32(at, true));
  return { factor, tags, offsets, earlier, start };
}

function separatingFactor(words: number[]): number | undefined {
  let factor = 1;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    factor = Math.imul(factor, 0x2c92_77b5) + 0x2c56_4b06 | 0;
    let taken = 0;
    let shared = 0;
    for (let i = 0; i < words.length; i++) {
      const slot = 1 << (Math.imul(words[i], factor) >>> 28);
      shared |= taken & slot;
      taken |= slot;
    }
    if (shared === 0) return factor;
  }
  return undefined;
}
