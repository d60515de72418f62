/** The bytes that the largest cached block holds. */
export const MAX_CACHED = 1032;

/** Blocks hold 8, 24, 40 bytes and so on, and each such size has a stack. */
const STACKS = (MAX_CACHED + 8) / 16;

/** The slots of a stack: a count, and then up to 31 blocks. */
const SLOTS = 32;

/** The start of the stack of the smallest blocks that hold `size` bytes. */
function stackFor(size: number): number {
  return (size + 7 >> 4) * SLOTS;
}

/**
 * Freed small blocks, kept by exact size and not merged, since programs tend to
 * ask for the same sizes again. To the free lists they are still in use. It
 * holds at most 2,015 blocks, which bounds the time to empty it.
 *
 * Without it, replacing blocks of up to 1 KiB takes about six times as long, and
 * the benchmark with mixed lifetimes three times.
 */
export class BlockCache {
  readonly #stacks = new Int32Array(STACKS * SLOTS);

  /** Removes and returns a block for `size` bytes, or 0 if there is none. */
  take(size: number): number {
    const stacks = this.#stacks;
    const base = stackFor(size);
    const count = stacks[base];
    if (count === 0) return 0;
    stacks[base] = count - 1;
    return stacks[base + count];
  }

  /** Keeps a block for `size` bytes, if there is a slot for it. */
  put(block: number, size: number): boolean {
    const stacks = this.#stacks;
    const base = stackFor(size);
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
    for (let size = 8; size <= MAX_CACHED; size += 16) {
      for (let block; (block = this.take(size)) !== 0;) release(block);
    }
  }
}
