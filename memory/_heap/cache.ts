/** The bytes that the largest cached block holds. */
export const MAX_CACHED = 1032;

/** Sizes are in 16-byte units, with the 8-byte header, and all lie below this. */
const SIZES = (MAX_CACHED + 8) / 16 + 1;

/** The slots for each size: a count, and then up to 31 blocks. */
const SLOTS = 32;

/**
 * Freed small blocks, kept by exact size and not merged, since programs tend to
 * ask for the same sizes again. To the free lists they are still in use. It
 * holds at most 2,015 blocks, which bounds the time to empty it.
 */
export class BlockCache {
  readonly #stacks = new Int32Array(SIZES * SLOTS);

  /** Removes and returns a block of `size` units, or 0 if there is none. */
  take(size: number): number {
    const stacks = this.#stacks;
    const base = size * SLOTS;
    const count = stacks[base];
    if (count === 0) return 0;
    stacks[base] = count - 1;
    return stacks[base + count];
  }

  /** Keeps a block of `size` units, if there is a slot for it. */
  put(block: number, size: number): boolean {
    const stacks = this.#stacks;
    const base = size * SLOTS;
    const count = stacks[base] + 1;
    if (count === SLOTS) return false;
    stacks[base] = count;
    stacks[base + count] = block;
    return true;
  }

  /** Every block held. */
  blocks(): number[] {
    const stacks = this.#stacks;
    const blocks = [];
    for (let base = 0; base < stacks.length; base += SLOTS) {
      for (let i = stacks[base]; i > 0; i--) blocks.push(stacks[base + i]);
    }
    return blocks;
  }

  /** Removes every block, and hands it to `release`. */
  flush(release: (block: number) => void): void {
    for (let size = 1; size < SIZES; size++) {
      for (let block; (block = this.take(size)) !== 0;) release(block);
    }
  }
}
