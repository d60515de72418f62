// A two-level segregated fit (TLSF) allocator: free blocks are kept in lists by
// size, and two bitmaps find a list that fits in constant time.
//
// Everything is counted in units of 16 bytes. A block is named by the unit where
// its payload starts, and its size includes the 8-byte header before that:
//
//   word -2   size << 2 | PREVIOUS_FREE | FREE
//   word -1   in use: a note for the heap; free: the next block in its list
//   word  0   free: the previous block in its list
//   last word free: the size again, so that the block after it can find it
//
// A header of size 0 ends the region. No block is named 0, which means none.

const FREE = 1;
const PREVIOUS_FREE = 2;

/** Each power of two is divided into 2^5 lists. */
const LIST_BITS = 5;
const LEVELS = 25;

/** The list that holds free blocks of `size` units. */
function listOf(size: number): number {
  const shift = Math.max(31 - Math.clz32(size) - LIST_BITS, 0);
  return (shift << LIST_BITS) + (size >>> shift);
}

/** The blocks of one heap. It checks nothing. */
export class Tlsf {
  /** The memory, which the heap renews after growth. */
  words: Int32Array = new Int32Array(0);
  freeUnits = 0;
  /** The name that a block after the last would have, or 0 before there is one. */
  end = 0;
  readonly #heads = new Int32Array(LEVELS << LIST_BITS);
  readonly #listMaps = new Int32Array(LEVELS + 1);
  #levelMap = 0;

  sizeOf(block: number): number {
    return this.words[4 * block - 2] >>> 2;
  }

  isFree(block: number): boolean {
    return (this.words[4 * block - 2] & FREE) !== 0;
  }

  /** Adds the units from `first` to `end`. Any gap before them is never used. */
  extend(first: number, end: number): void {
    if (first !== this.end) {
      if (this.end !== 0) this.#setSize(this.end, first - this.end);
      this.words[4 * first - 2] = 0;
    }
    this.#setSize(first, end - first);
    this.words[4 * end - 2] = 0;
    this.end = end;
    this.release(first);
  }

  /** Takes a block of `size` units named a multiple of `align`, or returns 0. */
  take(size: number, align: number): number {
    let block = this.#find(size + align - 1);
    if (block === 0 && align > 1) {
      // A block with no room to spare may happen to be placed well.
      block = this.#find(size);
      if (block !== 0 && (-block & align - 1) + size > this.sizeOf(block)) {
        return 0;
      }
    }
    if (block === 0) return 0;
    this.#claim(block);
    const gap = -block & align - 1;
    if (gap > 0) {
      this.#split(block, gap);
      this.release(block);
    }
    this.#trim(block + gap, size);
    return block + gap;
  }

  /** Makes a block `size` units long where it is, if the next one allows. */
  resize(block: number, size: number): boolean {
    const next = block + this.sizeOf(block);
    if (block + size > next) {
      if (!this.isFree(next) || block + size > next + this.sizeOf(next)) {
        return false;
      }
      this.#absorb(block, next);
    }
    this.#trim(block, size);
    return true;
  }

  /** Frees a block, and merges it with free neighbours. */
  release(block: number): void {
    const { words } = this;
    const next = block + this.sizeOf(block);
    if (this.isFree(next)) this.#absorb(block, next);
    let size = this.sizeOf(block);
    if (words[4 * block - 2] & PREVIOUS_FREE) {
      const before = words[4 * block - 3];
      block -= before;
      size += before;
      this.#claim(block);
    }
    words[4 * block - 2] = size << 2 | FREE;
    words[4 * (block + size) - 3] = size;
    words[4 * (block + size) - 2] |= PREVIOUS_FREE;
    const list = listOf(size);
    const head = this.#heads[list];
    words[4 * block - 1] = head;
    words[4 * block] = 0;
    if (head !== 0) words[4 * head] = block;
    this.#heads[list] = block;
    this.#listMaps[list >>> LIST_BITS] |= 1 << list;
    this.#levelMap |= 1 << (list >>> LIST_BITS);
    this.freeUnits += size;
  }

  /** The most units that `take` can give now. */
  largest(): number {
    if (this.#levelMap === 0) return 0;
    const level = 31 - Math.clz32(this.#levelMap);
    return this.sizeOf(
      this
        .#heads[(level << LIST_BITS) + 31 - Math.clz32(this.#listMaps[level])],
    );
  }

  /** The units of the free block at the end of the region, if there is one. */
  freeAtEnd(): number {
    return this.end !== 0 && this.words[4 * this.end - 2] & PREVIOUS_FREE
      ? this.words[4 * this.end - 3]
      : 0;
  }

  /** The head of `size`'s own list if it fits, or else of the next larger list. */
  #find(size: number): number {
    if (size > this.freeUnits) return 0;
    const list = listOf(size);
    const head = this.#heads[list];
    if (head !== 0 && this.sizeOf(head) >= size) return head;
    let level = list >>> LIST_BITS;
    let lists = this.#listMaps[level] & -2 << list;
    if (lists === 0) {
      const levels = this.#levelMap & -2 << level;
      if (levels === 0) return 0;
      level = 31 - Math.clz32(levels & -levels);
      lists = this.#listMaps[level];
    }
    return this.#heads[(level << LIST_BITS) + 31 - Math.clz32(lists & -lists)];
  }

  /** Takes a free block out of its list, and marks it as in use. */
  #claim(block: number): void {
    const { words } = this;
    const size = this.sizeOf(block);
    const next = words[4 * block - 1];
    const previous = words[4 * block];
    if (next !== 0) words[4 * next] = previous;
    if (previous !== 0) words[4 * previous - 1] = next;
    else {
      const list = listOf(size);
      const level = list >>> LIST_BITS;
      this.#heads[list] = next;
      if (next === 0 && (this.#listMaps[level] &= ~(1 << list)) === 0) {
        this.#levelMap &= ~(1 << level);
      }
    }
    words[4 * block - 2] &= ~FREE;
    words[4 * (block + size) - 2] &= ~PREVIOUS_FREE;
    this.freeUnits -= size;
  }

  #setSize(block: number, size: number): void {
    this.words[4 * block - 2] = size << 2 |
      this.words[4 * block - 2] & PREVIOUS_FREE;
  }

  #absorb(block: number, next: number): void {
    this.#claim(next);
    this.#setSize(block, next + this.sizeOf(next) - block);
  }

  #split(block: number, size: number): void {
    this.words[4 * (block + size) - 2] = this.sizeOf(block) - size << 2;
    this.#setSize(block, size);
  }

  #trim(block: number, size: number): void {
    if (this.sizeOf(block) === size) return;
    this.#split(block, size);
    this.release(block + size);
  }
}
