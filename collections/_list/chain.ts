import { compareByContents, CONTENTS } from "../../internal/contents.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectValue,
} from "../../internal/inspect.ts";
import { tagClass } from "../../internal/tag_class.ts";
import type { ListNode } from "../list_node.ts";

/** The key of the method that gives a `LinkedList`'s chain to its cursors. */
export const CHAIN: unique symbol = /* @__PURE__ */ Symbol("chain");

/**
 * A node of a {@linkcode Chain}. Its links are private, or deep equality would
 * recurse along them. That compares its value and its chain's values.
 */
export class Link<T> implements ListNode<T> {
  static {
    tagClass(this, "ListNode");
  }

  value: T;
  /** The chain that it was added to, until it is removed. */
  chain: Chain<T> | undefined;
  #next: Link<T> | undefined;
  #previous: Link<T> | undefined;

  constructor(value: T, chain: Chain<T>) {
    this.value = value;
    this.chain = chain;
  }

  static is(node: unknown): node is Link<unknown> {
    return typeof node === "object" && node !== null && #next in node;
  }

  /** Makes two nodes neighbours. Either may be missing. */
  static join<T>(left: Link<T> | undefined, right: Link<T> | undefined): void {
    if (left !== undefined) left.#next = right;
    if (right !== undefined) right.#previous = left;
  }

  /**
   * For `@std/assert` and Jest 29, which recurse through all getters in order
   * and enter no object twice. This has them visit every √n-th node first.
   * Following the links then recurses only as far as the next visited node, so
   * the stack does not overflow.
   */
  get "[shortcuts]"(): unknown[] {
    const chain = this.chain?.current();
    let ahead = this.#next;
    for (let i = 1; i * i < (chain?.size() ?? 0); i++) ahead &&= ahead.#next;
    return [chain?.first(), ahead];
  }

  get next(): Link<T> | undefined {
    return this.#next;
  }

  get previous(): Link<T> | undefined {
    return this.#previous;
  }

  toJSON(): unknown {
    return { value: this.value };
  }

  [INSPECT](...args: InspectArguments): string {
    return inspectValue(this, "ListNode", this.value, args);
  }
}

/**
 * The doubly linked nodes of a `LinkedList`. Only `owns` checks anything. It has
 * no getters, which a comparison of two nodes would read.
 */
export class Chain<T> {
  #first: Link<T> | undefined;
  #last: Link<T> | undefined;
  #size = 0;
  /** The chain that took over the nodes, so that none needed a visit (union-find). */
  #successor: Chain<T> | undefined;
  /** The node last reached by index, which makes a walk by index linear. */
  #finger: Link<T> | undefined;
  #fingerIndex = 0;

  constructor() {
    compareByContents(this);
  }

  first(): Link<T> | undefined {
    return this.#first;
  }

  last(): Link<T> | undefined {
    return this.#last;
  }

  size(): number {
    return this.#size;
  }

  /** The chain that has this one's nodes. The way there is shortened for next time. */
  current(): Chain<T> {
    let chain = this as Chain<T>;
    for (let next; (next = chain.#successor) !== undefined; chain = next) {
      chain.#successor = next.#successor ?? next;
    }
    return chain;
  }

  owns(node: unknown): node is Link<T> {
    return Link.is(node) &&
      (node.chain === this || node.chain?.current() === this);
  }

  /**
   * The node at `index`, reached from the nearest of the ends and the finger. The
   * finger moves there, unless it is an end.
   */
  at(index: number): Link<T> {
    const size = this.#size;
    if (index === 0) return this.#first!;
    if (index === size - 1) return this.#last!;
    let at = index < size - index ? 0 : size - 1;
    let node = at === 0 ? this.#first! : this.#last!;
    if (
      this.#finger !== undefined &&
      Math.abs(this.#fingerIndex - index) < Math.abs(at - index)
    ) {
      node = this.#finger;
      at = this.#fingerIndex;
    }
    for (; at < index; at++) node = node.next!;
    for (; at > index; at--) node = node.previous!;
    this.setFinger(node, index);
    return node;
  }

  /** Tells `at` that `node` has `index`. */
  setFinger(node: Link<T> | undefined, index: number): void {
    this.#finger = node;
    this.#fingerIndex = index;
  }

  /** Adds a value before `next`, or at the end. */
  add(value: T, next: Link<T> | undefined): Link<T> {
    const node = new Link(value, this);
    this.#link(node, next);
    this.#size++;
    return node;
  }

  addAllAt(index: number, values: readonly T[]): void {
    const next = index === this.#size ? undefined : this.at(index);
    let last = next === undefined ? this.#last : next.previous;
    for (let i = 0; i < values.length; i++) {
      this.#join(last, last = new Link(values[i], this));
    }
    this.#join(last, next);
    this.#size += values.length;
  }

  addAt(index: number, value: T): void {
    // Adding at an end leaves the finger on its node.
    const finger = this.#finger;
    if (index === this.#size) {
      this.add(value, undefined);
      this.#finger = finger;
    } else if (index === 0) {
      this.add(value, this.#first);
      this.setFinger(finger, this.#fingerIndex + 1);
    } else this.setFinger(this.add(value, this.at(index)), index);
  }

  remove(node: Link<T>): void {
    this.#join(node.previous, node.next);
    Link.join(undefined, node);
    Link.join(node, undefined);
    node.chain = undefined;
    this.#size--;
  }

  removeAt(index: number): void {
    const node = this.at(index);
    const { next } = node;
    const finger = this.#finger;
    this.remove(node);
    if (finger === node) this.setFinger(next, index);
    else this.setFinger(finger, this.#fingerIndex - (index === 0 ? 1 : 0));
  }

  /** Moves `node` before `next`, or to the end. */
  move(node: Link<T>, next: Link<T> | undefined): void {
    if (node === next) return;
    this.#join(node.previous, node.next);
    this.#link(node, next);
  }

  /** Takes over the nodes of `other`, which has some, and must not be used again. */
  absorb(other: Chain<T>): void {
    this.#join(this.#last, other.#first);
    this.#last = other.#last;
    this.#size += other.#size;
    other.#successor = this;
    other.#join(undefined, undefined);
  }

  /** Relinks the nodes, so that the one at index `order[i]` gets index `i`. */
  reorder(order: ArrayLike<number>): void {
    const nodes = this.#nodes();
    let previous;
    for (let i = 0; i < order.length; i++) {
      this.#join(previous, previous = nodes[order[i]]);
    }
    this.#join(previous, undefined);
  }

  [CONTENTS](): unknown {
    const values = this.current().#nodes().map(({ value }) => value);
    return { size: values.length, values };
  }

  #nodes(): Link<T>[] {
    const nodes = [];
    for (let node = this.#first; node !== undefined; node = node.next) {
      nodes.push(node);
    }
    return nodes;
  }

  #link(node: Link<T>, next: Link<T> | undefined): void {
    this.#join(next === undefined ? this.#last : next.previous, node);
    this.#join(node, next);
  }

  /** Makes two nodes neighbours, where `undefined` stands for an end. */
  #join(left: Link<T> | undefined, right: Link<T> | undefined): void {
    Link.join(left, right);
    if (left === undefined) this.#first = right;
    if (right === undefined) this.#last = left;
    this.#finger = undefined;
  }
}
