const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Filled, so that engines give all pages one layout whatever they come to hold. */
function newPage(): undefined[] {
  return new Array(PAGE_MASK + 1).fill(undefined);
}

/** A literal, which engines make far faster than they fill or grow an array. */
function firstPage(): undefined[] {
  const none = undefined;
  return [none, none, none, none, none, none, none, none];
}

/**
 * An array that grows by adding pages. Growing one large array copies it into
 * fresh memory each time, which costs more than a hash table's own work.
 */
export class PagedArray<T> {
  /** The first page grows as an ordinary array, so that a small map is small. */
  readonly #pages: (T | undefined)[][] = [firstPage()];

  get(index: number): T {
    return this.#pages[index >>> PAGE_BITS][index & PAGE_MASK] as T;
  }

  /** Sets an item that exists, or the one after the last. */
  set(index: number, item: T | undefined): void {
    const page = index >>> PAGE_BITS;
    if (page === this.#pages.length) this.#pages.push(newPage());
    this.#pages[page][index & PAGE_MASK] = item;
  }

  /** Replaces an item that exists, and returns the old one. */
  exchange(index: number, item: T): T {
    const page = this.#pages[index >>> PAGE_BITS];
    const old = page[index & PAGE_MASK] as T;
    page[index & PAGE_MASK] = item;
    return old;
  }

  move(from: number, to: number): void {
    this.set(to, this.get(from));
  }

  erase(index: number): void {
    this.set(index, undefined);
  }

  /** Lets go of the items from `length` on. */
  truncate(length: number): void {
    const page = length >>> PAGE_BITS;
    if (page >= this.#pages.length) return;
    this.#pages.length = page + 1;
    this.#pages[page].length = length & PAGE_MASK;
  }
}
