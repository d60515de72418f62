import { checkInteger, wrongType } from "../internal/guards.ts";
import { Chain, type Link, LinkIterator } from "./_chain.ts";
import { walkOf } from "./_list_cursor.ts";
import { AbstractList } from "./abstract_list.ts";
import type { ListOptions, ListWalkOptions } from "./list.ts";
import type { ListNode } from "./list_node.ts";

/**
 * A doubly linked list that hands out node handles. A stale or foreign handle
 * is a `TypeError`.
 *
 * | Members | Time |
 * | --- | --- |
 * | `push`, `pop`, `unshift`, `shift`, `concat` | O(1) |
 * | Those that take a node, and a cursor's steps and `remove` | O(1) |
 * | Those that take an index | O(distance from an end, or from the last index used) |
 * | `sort` | O(n log n), or O(n) if already sorted |
 * | The others | O(n) |
 *
 * @example
 * ```ts
 * import { LinkedList } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const recent = new LinkedList(["a", "b"]);
 * const node = recent.insertBefore(undefined, "c");
 * recent.moveAfter(node, undefined);
 * assertEquals([...recent], ["c", "a", "b"]);
 * ```
 */
export class LinkedList<T> extends AbstractList<T> {
  readonly #chain = new Chain<T>();

  /** Makes a list of `items`. */
  constructor(items?: Iterable<T>, options?: ListOptions<T>) {
    super(options);
    if (items !== undefined) this.insertAll(0, items);
  }

  /** The number of values. */
  get size(): number {
    return this.#chain.size;
  }

  /** The first node, or `undefined` if the list is empty. */
  get firstNode(): ListNode<T> | undefined {
    return this.#chain.first;
  }

  /** The last node, or `undefined` if the list is empty. */
  get lastNode(): ListNode<T> | undefined {
    return this.#chain.last;
  }

  /** The node at `index`, which must be in range. */
  nodeAt(index: number): ListNode<T> {
    checkInteger(index, 0, this.size - 1, "find a node", "index");
    return this.#chain.at(index);
  }

  /** Adds a value before `next`, or last without one, and returns its node. */
  insertBefore(next: ListNode<T> | undefined, value: T): ListNode<T> {
    const link = next === undefined ? undefined : this.#own(next);
    this.willChange(1);
    return this.#chain.add(value, link);
  }

  /** Adds a value after `previous`, or first without one, and returns its node. */
  insertAfter(previous: ListNode<T> | undefined, value: T): ListNode<T> {
    return this.insertBefore(this.#after(previous), value);
  }

  /** Moves `node` before `next`, or to the end without one. */
  moveBefore(node: ListNode<T>, next: ListNode<T> | undefined): this {
    const moved = this.#own(node);
    const link = next === undefined ? undefined : this.#own(next);
    this.willChange();
    this.#chain.move(moved, link);
    return this;
  }

  /** Moves `node` after `previous`, or to the start without one. */
  moveAfter(node: ListNode<T>, previous: ListNode<T> | undefined): this {
    return this.moveBefore(node, this.#after(previous));
  }

  /** Removes `node`, and hands its value back. */
  takeNode(node: ListNode<T>): T {
    const link = this.#own(node);
    this.willChange();
    this.#chain.remove(link);
    return link.value;
  }

  /** Removes `node`, and drops its value. */
  deleteNode(node: ListNode<T>): void {
    this.drop(this.takeNode(node));
  }

  /** Moves all of `other` to the end of this list. Its handles come along. */
  concat(other: LinkedList<T>): this {
    if (!(other instanceof LinkedList) || other === this) {
      throw wrongType(
        "concatenate",
        "the other list",
        "another LinkedList",
        other,
      );
    }
    this.willChange(other.size);
    other.willChange();
    this.#chain.absorb(other.#chain);
    return this;
  }

  /** Yields the values, in either direction from any index. */
  override values(options: ListWalkOptions = {}): IterableIterator<T> {
    const { from, step } = walkOf(options, this.size);
    const { version } = this;
    const node = from < 0 || from === this.size
      ? undefined
      : this.#chain.at(from);
    return new LinkIterator(node, step > 0, () => version !== this.version);
  }

  /** @ignore */
  protected getAt(index: number): T {
    return this.#chain.at(index).value;
  }

  /** @ignore */
  protected setAt(index: number, value: T): void {
    this.#chain.at(index).value = value;
  }

  /** @ignore */
  protected insertAt(index: number, value: T): void {
    this.#chain.addAt(index, value);
  }

  /** @ignore */
  protected override insertAllAt(index: number, values: readonly T[]): void {
    this.#chain.addAllAt(index, values);
  }

  /** @ignore */
  protected removeAt(index: number): void {
    this.#chain.removeAt(index);
  }

  /** @ignore */
  protected override swapAt(i: number, j: number): void {
    const left = this.#chain.at(Math.min(i, j));
    const right = this.#chain.at(Math.max(i, j));
    const afterRight = right.next;
    this.#chain.move(right, left);
    this.#chain.move(left, afterRight);
  }

  /** @ignore */
  protected override reorder(order: ArrayLike<number>): void {
    this.#chain.reorder(order);
  }

  /** @ignore */
  protected override create(options: ListOptions<T>): this {
    return new LinkedList(undefined, options) as this;
  }

  #own(node: ListNode<T>): Link<T> {
    if (this.#chain.owns(node)) return node;
    throw new TypeError(
      "Cannot use a node: it is not in this list (it is foreign, or was removed)",
    );
  }

  #after(previous: ListNode<T> | undefined): Link<T> | undefined {
    return previous === undefined
      ? this.#chain.first
      : this.#own(previous).next;
  }
}
