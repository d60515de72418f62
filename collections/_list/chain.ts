import {
  INSPECT,
  type InspectArguments,
  inspectValue,
} from "../../internal/inspect.ts";
import type { ListNode } from "../list_node.ts";

/**
 * Tells which list a node is in. Joining two lists forwards one's token to the
 * other's, so that no node needs a visit (a union-find structure).
 */
class Token {
  /** Private, so that deep equality of nodes cannot see their lists' history. */
  #forward: Token | undefined;

  forwardTo(token: Token): void {
    this.#forward = token;
  }

  /** The token that `token` ends up at. The way there is shortened for next time. */
  static resolve(token: Token): Token {
    for (let next; (next = token.#forward) !== undefined; token = next) {
      token.#forward = next.#forward ?? next;
    }
    return token;
  }
}

/** A node of a {@linkcode Chain}. */
export interface Link<T> extends ListNode<T> {
  value: T;
  next: Link<T> | undefined;
  previous: Link<T> | undefined;
  token: Token | undefined;
  toJSON(): unknown;
  [INSPECT](...args: InspectArguments): string;
}

function nodeToJson(this: Link<unknown>): unknown {
  return { value: this.value };
}

function inspectNode(this: Link<unknown>, ...args: InspectArguments): string {
  return inspectValue(this, "ListNode", this.value, args);
}

/**
 * A literal, since V8 learns to allocate those among its old objects, in order.
 * Instances of a class get there by copying, which scatters them: a walk over a
 * million then takes four times as long or more.
 */
function newLink<T>(value: T, token: Token): Link<T> {
  return {
    value,
    next: undefined,
    previous: undefined,
    token,
    toJSON: nodeToJson,
    [INSPECT]: inspectNode,
  };
}

/** The doubly linked nodes of a `LinkedList`. Only `owns` checks anything. */
export class Chain<T> {
  first: Link<T> | undefined;
  last: Link<T> | undefined;
  size = 0;
  #token = new Token();
  /** The node last reached by index, which makes a walk by index linear. */
  #finger: Link<T> | undefined;
  #fingerIndex = 0;

  owns(node: unknown): node is Link<T> {
    const link = node as Link<T>;
    const token = link?.token;
    // A copy of a node has the token too, but nothing leads to it.
    return token instanceof Token && Token.resolve(token) === this.#token &&
      (link.previous?.next ?? this.first) === link;
  }

  /**
   * The node at `index`, reached from the nearest of the ends and the finger. The
   * finger moves there, unless it is an end.
   */
  at(index: number): Link<T> {
    if (index === 0) return this.first!;
    if (index === this.size - 1) return this.last!;
    let at = index < this.size - index ? 0 : this.size - 1;
    let node = at === 0 ? this.first! : this.last!;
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
    const node = newLink(value, this.#token);
    this.#link(node, next);
    this.size++;
    return node;
  }

  addAllAt(index: number, values: readonly T[]): void {
    const next = index === this.size ? undefined : this.at(index);
    let last = next === undefined ? this.last : next.previous;
    for (let i = 0; i < values.length; i++) {
      const node = newLink(values[i], this.#token);
      node.previous = last;
      if (last === undefined) this.first = node;
      else last.next = node;
      last = node;
    }
    this.#join(last, next);
    this.size += values.length;
  }

  addAt(index: number, value: T): void {
    // Adding at an end leaves the finger on its node.
    const finger = this.#finger;
    if (index === this.size) {
      this.add(value, undefined);
      this.#finger = finger;
    } else if (index === 0) {
      this.add(value, this.first);
      this.setFinger(finger, this.#fingerIndex + 1);
    } else this.setFinger(this.add(value, this.at(index)), index);
  }

  remove(node: Link<T>): void {
    this.#join(node.previous, node.next);
    node.next = node.previous = node.token = undefined;
    this.size--;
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

  /** Takes over all the nodes of `other`, at the end. */
  absorb(other: Chain<T>): void {
    if (other.size === 0) return;
    this.#join(this.last, other.first);
    this.last = other.last;
    this.size += other.size;
    other.#token.forwardTo(this.#token);
    other.#token = new Token();
    other.#join(undefined, undefined);
    other.size = 0;
  }

  /** Relinks the nodes, so that the one at index `order[i]` gets index `i`. */
  reorder(order: ArrayLike<number>): void {
    const nodes = [];
    for (let node = this.first; node !== undefined; node = node.next) {
      nodes.push(node);
    }
    let previous;
    for (let i = 0; i < order.length; i++) {
      this.#join(previous, previous = nodes[order[i]]);
    }
    this.#join(previous, undefined);
  }

  #link(node: Link<T>, next: Link<T> | undefined): void {
    this.#join(next === undefined ? this.last : next.previous, node);
    this.#join(node, next);
  }

  /** Makes two nodes neighbours, where `undefined` stands for an end. */
  #join(left: Link<T> | undefined, right: Link<T> | undefined): void {
    if (left === undefined) this.first = right;
    else left.next = right;
    if (right === undefined) this.last = left;
    else right.previous = left;
    this.#finger = undefined;
  }
}
