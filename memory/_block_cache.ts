/** The bytes that the largest cached block holds. */
export const MAX_CACHED = 1032;

/** Sizes are in 16-byte units, with the 8-byte header, and all lie below this. */
const SIZES = (MAX_CACHED + 8) / 16 + 1;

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
    const stacks = this.#stacks;
    const base = size * DEPTH;
    const count = stacks[base];
    if (count === 0) return 0;
    stacks[base] = count - 1;
    return stacks[base + count];
  }

  /** Keeps a block of `size` units, if there is a place for it. */
  put(block: number, size: number): boolean {
    const stacks = this.#stacks;
    const base = size * DEPTH;
    const count = stacks[base] + 1;
    if (count === DEPTH) return false;
    stacks[base] = count;
    stacks[base + count] = block;
    return true;
  }

  /** Hands every cached block to `release`. */
  flush(release: (block: number) => void): void {
    for (let size = 1; size < SIZES; size++) {
      for (let block; (block = this.take(size)) !== 0;) release(block);
    }
  }
}
