import { u32 } from "../bits/words.ts";
import { emptySlots } from "./_arrays.ts";
import { AbstractList } from "./abstract_list.ts";
import type { ListOptions } from "./list.ts";

const MIN_CAPACITY = 8;

/**
 * A list in one circular array, so that both ends are cheap.
 *
 * | Members | Time |
 * | --- | --- |
 * | `at`, `set`, `swap` | O(1) |
 * | `push`, `pop`, `unshift`, `shift` | O(1) amortised |
 * | `insert`, `delete`, `take`, a cursor's `remove` | O(distance to the nearer end) |
 * | `insertAll` | The same, plus the values added |
 * | `insertSorted` | O(log n) comparisons, and an `insert` |
 * | `sort` | O(n log n), or O(n) if already sorted |
 * | The others | O(n) |
 *
 * @example
 * ```ts
 * import { ArrayList } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const list = new ArrayList([3, 1]).sort();
 * list.insertSorted(2);
 * assertEquals([...list.values({ reverse: true })], [3, 2, 1]);
 * ```
 */
export class ArrayList<T> extends AbstractList<T> {
  /** Its length is a power of two. Unused slots hold `undefined`. */
  #slots: (T | undefined)[] = [];
  #head = 0;
  #size = 0;

  /** Makes a list of `items`. */
  constructor(items?: Iterable<T>, options?: ListOptions<T>) {
    super(options);
    if (items !== undefined) this.insertAll(0, items);
  }

  /** The number of values. */
  get size(): number {
    return this.#size;
  }

  /** @ignore */
  protected getAt(index: number): T {
    return this.#slots[this.#slot(index)]!;
  }

  /** @ignore */
  protected setAt(index: number, value: T | undefined): void {
    this.#slots[this.#slot(index)] = value;
  }

  /** @ignore */
  protected insertAt(index: number, value: T): void {
    this.#openGap(index, 1);
    this.setAt(index, value);
  }

  /** @ignore */
  protected override insertAllAt(index: number, values: readonly T[]): void {
    this.#openGap(index, values.length);
    for (let i = 0; i < values.length; i++) this.setAt(index + i, values[i]);
  }

  /** @ignore */
  protected removeAt(index: number): void {
    const last = --this.#size;
    if (index < last - index) {
      this.#move(0, index, 1);
      this.setAt(0, undefined);
      this.#head = this.#slot(1);
    } else {
      this.#move(index + 1, last + 1, -1);
      this.setAt(last, undefined);
    }
    if (8 * last < this.#slots.length && this.#slots.length > 64) {
      this.#rebuild(2 * last);
    }
  }

  /** @ignore */
  protected override create(options: ListOptions<T>): this {
    return new ArrayList(undefined, options) as this;
  }

  #slot(index: number): number {
    return this.#head + index & this.#slots.length - 1;
  }

  /** Moves the values from `start` to `end` by `distance`. */
  #move(start: number, end: number, distance: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    const step = distance < 0 ? 1 : -1;
    let from = this.#head + (distance < 0 ? start : end - 1);
    for (let left = end - start; left > 0; left--, from += step) {
      slots[from + distance & mask] = slots[from & mask];
    }
  }

  #openGap(index: number, count: number): void {
    const size = this.#size;
    if (size + count > this.#slots.length) this.#rebuild(size + count);
    if (index < size - index) {
      this.#move(0, index, -count);
      this.#head = this.#slot(-count);
    } else this.#move(index, size, count);
    this.#size = size + count;
  }

  #rebuild(needed: number): void {
    const slots = emptySlots<T>(
      u32.ceilPow2(Math.max(needed, MIN_CAPACITY)),
    );
    for (let i = 0; i < this.#size; i++) slots[i] = this.getAt(i);
    this.#slots = slots;
    this.#head = 0;
  }
}
