/**
 * A list stored in an array, for quick access by index.
 *
 * @module
 */

import { tagClass } from "../internal/tag_class.ts";
import { emptyListLike } from "./_list/mod.ts";
import { AbstractList } from "./abstract_list.ts";
import type { ContainerIterator } from "./container.ts";
import type { ListOptions, ListWalkOptions } from "./list.ts";

/** Fills unused slots. Unlike `undefined`, it leaves an array of numbers unboxed. */
const UNUSED = 0;

/** Shared by the lists that have had no value yet. Nothing is written to it. */
const NO_SLOTS: unknown[] = [];

/** The most slots before the first value, which keeps the array within V8's limit. */
const MAX_HEAD = 2 ** 24;

/** Fewer unused slots than this are not worth a copy of the array. */
const MIN_WASTE = 64;

/** `splice` moves values about this many times as fast as a loop does. */
const SPLICE_SPEEDUP = 8;

/**
 * A list in one array, with room at both ends, so that it is also a stack, a queue
 * and a deque. It gives storage back as it shrinks.
 *
 * It inherits these members, which the page of {@linkcode AbstractList} describes:
 *
 * - Read:
 *   {@linkcode AbstractList.prototype.at at},
 *   {@linkcode AbstractList.prototype.indexOf indexOf},
 *   {@linkcode AbstractList.prototype.findIndex findIndex},
 *   {@linkcode AbstractList.prototype.includes includes}
 * - Add:
 *   {@linkcode AbstractList.prototype.push push},
 *   {@linkcode AbstractList.prototype.unshift unshift},
 *   {@linkcode AbstractList.prototype.insert insert},
 *   {@linkcode AbstractList.prototype.insertAll insertAll},
 *   {@linkcode AbstractList.prototype.insertSorted insertSorted},
 *   {@linkcode AbstractList.prototype.pushOnce pushOnce}
 * - Remove:
 *   {@linkcode AbstractList.prototype.pop pop},
 *   {@linkcode AbstractList.prototype.shift shift},
 *   {@linkcode AbstractList.prototype.delete delete},
 *   {@linkcode AbstractList.prototype.take take},
 *   {@linkcode AbstractList.prototype.clear clear}
 * - Change:
 *   {@linkcode AbstractList.prototype.set set},
 *   {@linkcode AbstractList.prototype.swap swap},
 *   {@linkcode AbstractList.prototype.reverse reverse},
 *   {@linkcode AbstractList.prototype.sort sort}
 * - Walk:
 *   {@linkcode AbstractList.prototype.values values},
 *   {@linkcode AbstractList.prototype.cursor cursor}
 * - Compare and copy:
 *   {@linkcode AbstractList.prototype.equals equals},
 *   {@linkcode AbstractList.prototype.equalsBy equalsBy},
 *   {@linkcode AbstractList.prototype.compare compare},
 *   {@linkcode AbstractList.prototype.clone clone},
 *   {@linkcode AbstractList.prototype.toJSON toJSON}
 *
 * | Members | Time |
 * | --- | --- |
 * | `at`, `set`, `swap` | O(1) |
 * | `push`, `pop`, `unshift`, `shift` | O(1) amortised |
 * | `insert`, `delete`, `take`, a cursor's `remove` | O(distance to the nearer end), amortised |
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
  static {
    tagClass(this, "ArrayList");
  }

  /** The values lie side by side from `#head` on. */
  #slots = NO_SLOTS;
  #head = 0;
  #size = 0;
  /** The greatest size since the array was made. An engine may keep room for it. */
  #peak = 0;

  /** Makes a list of `items`. */
  constructor(items?: Iterable<T>, options?: ListOptions<T>) {
    super(options);
    if (items !== undefined) this.insertAll(0, items);
  }

  /** The number of values. */
  get size(): number {
    return this.#size;
  }

  /** Yields the values, in either direction from any index. */
  override values(options: ListWalkOptions = {}): ContainerIterator<T> {
    return super.values(options) as ContainerIterator<T>;
  }

  /** In a subclass, differs after each change that ends a walk. */
  protected override get version(): number {
    // Deno's `assertEquals` compares getters too, and must find equal lists equal.
    return this.constructor === ArrayList ? 0 : super.version;
  }

  /** @ignore */
  protected getAt(index: number): T {
    return this.#slots[this.#head + index] as T;
  }

  /** @ignore */
  protected setAt(index: number, value: T): void {
    this.#slots[this.#head + index] = value;
  }

  /** @ignore */
  protected insertAt(index: number, value: T): void {
    const size = this.#size;
    if (index < size) this.#openSlot(index);
    else if (this.#head + size === this.#slots.length) this.#growBack(1);
    this.#slots[this.#head + index] = value;
    this.#size = size + 1;
  }

  /** @ignore */
  protected override insertAllAt(index: number, values: readonly T[]): void {
    const count = values.length;
    if (2 * index + count < this.#size && 2 * count < MAX_HEAD) {
      this.#openFront(index, count);
    } else this.#openBack(index, count);
    for (let i = 0; i < count; i++) this.setAt(index + i, values[i]);
    this.#size += count;
  }

  /** @ignore */
  protected removeAt(index: number): void {
    const size = this.#size;
    if (index === size - 1) this.#slots[this.#head + index] = UNUSED;
    else if (index === 0) this.#slots[this.#head++] = UNUSED;
    else this.#closeSlot(index);
    this.#size = size - 1;
    if (size > this.#peak) this.#peak = size;
    if (this.#peak > 4 * size + MIN_WASTE || this.#head > MAX_HEAD) {
      this.#rebuild(0);
    }
  }

  /** @ignore */
  protected override create(options: ListOptions<T>): this {
    return emptyListLike(this, ArrayList<T>, options);
  }

  /** Makes room for one value before the one at `index`. */
  #openSlot(index: number): void {
    if (SPLICE_SPEEDUP * index < this.#size) this.#openFront(index, 1);
    else this.#trimmed().splice(this.#head + index, 0, UNUSED);
  }

  /** Moves the values on one side of `index` over the one there. */
  #closeSlot(index: number): void {
    const slots = this.#slots;
    const head = this.#head;
    if (SPLICE_SPEEDUP * index < this.#size) {
      for (let at = head + index; at > head; at--) slots[at] = slots[at - 1];
      slots[this.#head++] = UNUSED;
    } else this.#trimmed().splice(head + index, 1);
  }

  /** The array without unused slots at its end, which `splice` would move too. */
  #trimmed(): unknown[] {
    const end = this.#head + this.#size;
    if (this.#slots.length > end) this.#slots.length = end;
    return this.#slots;
  }

  /** Opens a gap of `count` slots at `index` by moving the values before it. */
  #openFront(index: number, count: number): void {
    if (this.#head < count) {
      this.#rebuild(count + Math.min((this.#size >> 1) + 8, MAX_HEAD / 4));
    }
    const slots = this.#slots;
    const head = this.#head -= count;
    for (let at = head; at < head + index; at++) slots[at] = slots[at + count];
  }

  /** Opens a gap of `count` slots at `index` by moving the values from there on. */
  #openBack(index: number, count: number): void {
    const size = this.#size;
    if (this.#head + size + count > this.#slots.length) this.#growBack(count);
    const slots = this.#slots;
    const head = this.#head;
    for (let at = head + size - 1; at >= head + index; at--) {
      slots[at + count] = slots[at];
    }
  }

  /** Makes room for `count` more values. A queue reuses the slots it has left behind. */
  #growBack(count: number): void {
    if (this.#slots === NO_SLOTS) this.#slots = [];
    const slots = this.#slots;
    const head = this.#head;
    const size = this.#size;
    // More than `#openFront` leaves, so that the two cannot undo each other in turn.
    if (head > size + 16) {
      for (let at = 0; at < size; at++) {
        slots[at] = slots[head + at];
        slots[head + at] = UNUSED;
      }
      this.#head = 0;
    }
    while (slots.length < this.#head + size + count) slots.push(UNUSED);
  }

  /** Copies the values to a new array, after `head` unused slots. */
  #rebuild(head: number): void {
    const values = this.#slots.slice(this.#head, this.#head + this.#size);
    this.#slots = head === 0
      ? values
      : new Array<unknown>(head).fill(UNUSED).concat(values);
    this.#head = head;
    this.#peak = 0;
  }
}
