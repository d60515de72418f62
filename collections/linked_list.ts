/**
 * A doubly linked list, with handles to move or remove a value in constant time.
 *
 * @module
 */

import { checkInteger, checkObject, wrongType } from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import { CHAIN, Chain, emptyListLike, type Link } from "./_list/mod.ts";
import { AbstractList } from "./abstract_list.ts";
import type { ContainerIterator } from "./container.ts";
import type { ListOptions, ListWalkOptions } from "./list.ts";
import type { ListNode } from "./list_node.ts";

/**
 * A doubly linked list that hands out node handles. A stale or foreign handle
 * is a `TypeError`.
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
 * | `push`, `pop`, `unshift`, `shift`, `concat` | O(1) |
 * | Inserting, moving or removing by node; a cursor's steps and `remove` | O(1) |
 * | `at`, `nodeAt`, `set`, `insert`, `delete`, `take` | O(distance from an end, or from the index that one of these last used) |
 * | `sort` | O(n log n), or O(n) if already sorted |
 * | The others | O(n) |
 *
 * A change by node, a swap or a sort makes the list forget the index last used.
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
  static {
    tagClass(this, "LinkedList");
  }

  #chainInUse: Chain<T> | undefined;

  /** Makes a list of `items`. */
  constructor(items?: Iterable<T>, options?: ListOptions<T>) {
    super(options);
    if (items !== undefined) this.insertAll(0, items);
  }

  /** The number of values. */
  get size(): number {
    return this.#chainInUse?.size() ?? 0;
  }

  /** The first node, or `undefined` if the list is empty. */
  get firstNode(): ListNode<T> | undefined {
    return this.#chainInUse?.first();
  }

  /** The last node, or `undefined` if the list is empty. */
  get lastNode(): ListNode<T> | undefined {
    return this.#chainInUse?.last();
  }

  /** The node at `index`, which must be in range. */
  nodeAt(index: number): ListNode<T> {
    checkInteger(index, 0, this.size - 1, "find a node", "index");
    return this.#chain.at(index);
  }

  /** The index of `node`, or -1 if it is not in this list. It takes O(index). */
  indexOfNode(node: ListNode<T>): number {
    checkObject(node, "find a node", "the node");
    if (!this.#chain.owns(node)) return -1;
    let index = 0;
    for (let at = node.previous; at !== undefined; at = at.previous) index++;
    return index;
  }

  /** Adds a value before `next`, or last without one, and returns its node. */
  insertBefore(next: ListNode<T> | undefined, value: T): ListNode<T> {
    const link = next === undefined ? undefined : this.#linkOf(next);
    this.willChange(1);
    return this.#chain.add(value, link);
  }

  /** Adds a value after `previous`, or first without one, and returns its node. */
  insertAfter(previous: ListNode<T> | undefined, value: T): ListNode<T> {
    return this.insertBefore(this.#after(previous), value);
  }

  /** Moves `node` before `next`, or to the end without one. */
  moveBefore(node: ListNode<T>, next: ListNode<T> | undefined): this {
    const moved = this.#linkOf(node);
    const link = next === undefined ? undefined : this.#linkOf(next);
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
    const link = this.#linkOf(node);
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
    if (other.size > 0) this.#chain.absorb(other.#chain);
    other.#chainInUse = undefined;
    return this;
  }

  /** Yields the values, in either direction from any index. */
  override values(options: ListWalkOptions = {}): ContainerIterator<T> {
    return super.values(options) as ContainerIterator<T>;
  }

  /** @ignore */
  [CHAIN](): Chain<T> | undefined {
    return this.#chainInUse;
  }

  /** In a subclass, differs after each change that ends a walk. */
  protected override get version(): number {
    // Deno's `assertEquals` compares getters too, and must find equal lists equal.
    return this.constructor === LinkedList ? 0 : super.version;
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
    return emptyListLike(this, LinkedList<T>, options);
  }

  /** The chain, which is made at its first use. */
  get #chain(): Chain<T> {
    return this.#chainInUse ??= new Chain();
  }

  #linkOf(node: ListNode<T>): Link<T> {
    if (this.#chain.owns(node)) return node;
    throw new TypeError(
      "Cannot use a node: it is not in this list (it is foreign, or was removed)",
    );
  }

  #after(previous: ListNode<T> | undefined): Link<T> | undefined {
    return previous === undefined
      ? this.#chain.first()
      : this.#linkOf(previous).next;
  }
}
