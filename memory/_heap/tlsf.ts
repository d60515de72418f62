// A two-level segregated fit (TLSF) allocator: free blocks are kept in lists by
// size, and two bitmaps find a list that fits in constant time.
//
// Everything is counted in units of 16 bytes. A block is known by the unit where
// its payload starts, and its size includes the 8-byte header before that:
//
//   word -2   size << 2 | PREVIOUS_FREE | FREE
//   word -1   in use: its metadata; free: the next block in its list
//   word  0   free: the previous block in its list
//   last word free: the size again, so that the block after it can find it
//
// A header of size 0 ends the region. No block starts at unit 0, so 0 means none.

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

/** The free lists of one heap. It trusts its arguments. */
export class Tlsf {
  /** The memory from address 0, which is replaced after growth. */
  words: Int32Array = new Int32Array(0);
  freeUnits = 0;
  /** The unit after the header that ends the region, or 0 while it is empty. */
  end = 0;
  readonly #heads = new Int32Array(LEVELS << LIST_BITS);
  /** For each level, a bit for each list that is not empty. */
  readonly #listMaps = new Int32Array(LEVELS + 1);
  /** A bit for each level that has such a list. */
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

  /**
   * A free block with room for `size` units, or 0, in constant time. Of the list
   * for that size it tries only the head, so it can miss a block that just fits.
   */
  find(size: number): number {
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

  /**
   * A free block with room for `size` units at a multiple of `align`, or 0. It
   * walks the lists from that size up, and misses nothing.
   */
  search(size: number, align: number): number {
    if (size > this.freeUnits) return 0;
    for (let list = listOf(size), top = this.#topList(); list <= top; list++) {
      for (let at = this.#heads[list]; at !== 0; at = this.#nextInList(at)) {
        if ((-at & align - 1) + size <= this.sizeOf(at)) return at;
      }
    }
    return 0;
  }

  /** Cuts `size` units at a multiple of `align` out of a free block with room. */
  take(block: number, size: number, align: number): number {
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
    const before = this.freeBefore(block);
    if (before !== 0) {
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

  /** The size of the largest free block. It walks the highest list. */
  largest(): number {
    if (this.freeUnits === 0) return 0;
    let largest = 0;
    const head = this.#heads[this.#topList()];
    for (let at = head; at !== 0; at = this.#nextInList(at)) {
      largest = Math.max(largest, this.sizeOf(at));
    }
    return largest;
  }

  /** The size of the block just before `block` if that is free, or else 0. */
  freeBefore(block: number): number {
    return this.words[4 * block - 2] & PREVIOUS_FREE
      ? this.words[4 * block - 3]
      : 0;
  }

  /** The highest list that is not empty. There must be one. */
  #topList(): number {
    const level = 31 - Math.clz32(this.#levelMap);
    return (level << LIST_BITS) + 31 - Math.clz32(this.#listMaps[level]);
  }

  #nextInList(block: number): number {
    return this.words[4 * block - 1];
  }

  /** Takes a free block out of its list, and marks it as in use. */
  #claim(block: number): void {
    const { words } = this;
    const size = this.sizeOf(block);
    const next = this.#nextInList(block);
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

  /** Merges the free block `next` into the block before it. */
  #absorb(block: number, next: number): void {
    this.#claim(next);
    this.#setSize(block, next + this.sizeOf(next) - block);
  }

  /** Cuts a block that is in use in two, after `size` units. */
  #split(block: number, size: number): void {
    this.words[4 * (block + size) - 2] = this.sizeOf(block) - size << 2;
    this.#setSize(block, size);
  }

  /** Frees what a block has beyond `size` units. */
  #trim(block: number, size: number): void {
    if (this.sizeOf(block) === size) return;
    this.#split(block, size);
    this.release(block + size);
  }
}
