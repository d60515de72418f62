const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Where in its page the first of the two items at `index` of a pair lies. */
export function pairPlace(index: number): number {
  return index << 1 & PAGE_MASK;
}

/** Filled, so that engines give all pages one layout whatever they come to hold. */
function newPage(length: number): undefined[] {
  return new Array(length).fill(undefined);
}

/**
 * An array that grows by adding pages. Growing one large array copies it into
 * fresh memory each time, which costs more than a hash table's own work.
 */
export class PagedArray<T> {
  /** The first page grows as an ordinary array, so that a small one is small. */
  readonly #pages: unknown[][];
  /** Item `i` lies at `i << shift | offset`. */
  readonly #shift: number;
  readonly #offset: number;

  constructor(pages: unknown[][] = [newPage(1)], shift = 0, offset = 0) {
    this.#pages = pages;
    this.#shift = shift;
    this.#offset = offset;
  }

  /**
   * Two arrays of one length whose items lie side by side, so that one fetch from
   * memory brings both. Add to the first, then to the second.
   */
  static pair<A, B>(): [PagedArray<A>, PagedArray<B>] {
    const pages = [newPage(2)];
    return [new PagedArray(pages, 1, 0), new PagedArray(pages, 1, 1)];
  }

  get(index: number): T {
    const at = index << this.#shift | this.#offset;
    return this.#pages[at >>> PAGE_BITS][at & PAGE_MASK] as T;
  }

  /** Sets an item that exists, or the one after the last. */
  set(index: number, item: T | undefined): void {
    const at = index << this.#shift | this.#offset;
    const page = at >>> PAGE_BITS;
    if (page === this.#pages.length) this.#pages.push(newPage(PAGE_MASK + 1));
    this.#pages[page][at & PAGE_MASK] = item;
  }

  /** Replaces an item that exists, and returns the old one. */
  exchange(index: number, item: T): T {
    const at = index << this.#shift | this.#offset;
    const page = this.#pages[at >>> PAGE_BITS];
    const old = page[at & PAGE_MASK] as T;
    page[at & PAGE_MASK] = item;
    return old;
  }

  /** The page that holds the two items at `index` of a pair. */
  pairPage(index: number): unknown[] {
    return this.#pages[index >>> PAGE_BITS - 1];
  }

  move(from: number, to: number): void {
    this.set(to, this.get(from));
  }

  erase(index: number): void {
    this.set(index, undefined);
  }

  /** Lets go of the items from `length` on. */
  truncate(length: number): void {
    const end = length << this.#shift;
    const page = end >>> PAGE_BITS;
    if (page >= this.#pages.length) return;
    this.#pages.length = page + 1;
    this.#pages[page].length = end & PAGE_MASK;
  }
}
