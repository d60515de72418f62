import type { Tlsf } from "./_tlsf.ts";

/** Blocks of fewer units than this, so of up to 1,032 bytes, are cached. */
const SIZES = 66;

/** The most blocks kept of each size, which bounds the time of a flush. */
const DEPTH = 32;

/**
 * Freed small blocks, kept by exact size and not merged, since programs tend to
 * ask for the same sizes again. To the TLSF they are still in use.
 */
export class BlockCache {
  /** For each size, a count and then that many blocks. */
  readonly #stacks = new Int32Array(SIZES * DEPTH);

  /** A cached block of `size` units, or 0. */
  take(size: number): number {
    if (size >= SIZES) return 0;
    const stacks = this.#stacks;
    const base = size * DEPTH;
    const count = stacks[base];
    if (count === 0) return 0;
    stacks[base] = count - 1;
    return stacks[base + count];
  }

  /** Keeps a block of `size` units, if there is a place for it. */
  put(block: number, size: number): boolean {
    if (size >= SIZES) return false;
    const stacks = this.#stacks;
    const base = size * DEPTH;
    const count = stacks[base] + 1;
    if (count === DEPTH) return false;
    stacks[base] = count;
    stacks[base + count] = block;
    return true;
  }

  /** Releases every cached block to `tlsf`. */
  flush(tlsf: Tlsf): void {
    for (let size = 1; size < SIZES; size++) {
      for (let block; (block = this.take(size)) !== 0;) tlsf.release(block);
    }
  }
}
