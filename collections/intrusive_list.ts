/**
 * Linked lists of your own objects, with the links in their own fields.
 *
 * @module
 */

import { checkSigned, checkType } from "../internal/guards.ts";
import {
  checkNode,
  cycleError,
  endOf,
  type Field,
  fieldsOf,
  findAlong,
  nodesAlong,
} from "./_fields.ts";
import { sortedOrder } from "./_list/mod.ts";
import type { Comparator } from "./comparators.ts";
import type { ContainerIterator } from "./container.ts";

/** The names of the link fields of a node of type `N`. */
export interface ListFields<N> {
  /** The field that holds the next node. */
  next: keyof N;
  /** The field that holds the previous node, in a doubly linked list. */
  prev?: keyof N;
  /**
   * What a link is set to when there is no node: `null` or `undefined`. The
   * default is `undefined`.
   */
  none?: null;
}

/**
 * Operations on chains of the user's own objects. A chain is named by its first
 * node, or by `undefined` if it is empty. Links that form a cycle make a walk
 * throw. Each operation takes O(n) time unless it says otherwise.
 */
export interface IntrusiveList<N> {
  /**
   * Joins the chain that ends in `left` to the one that starts at `right`. The
   * check for a cycle walks `right`'s chain, or with `prev` the shorter one.
   */
  link(left: N, right: N): void;
  /** Cuts a chain in two between the neighbours `left` and `right`, in O(1). */
  unlink(left: N, right: N): void;
  /** Puts `node`, which is in no chain, after `previous`, in O(1). */
  insert(previous: N, node: N): void;
  /**
   * Takes `node` out of the chain, and returns the chain's new head. Where the
   * node's `prev` is set it takes O(1), and cannot tell if it is of another chain.
   */
  remove(head: N, node: N): N | undefined;
  /** The node `index` steps from `start`, backwards if negative, or `undefined`. */
  at(start: N | undefined, index: number): N | undefined;
  /** The first node from `start` on that passes `test`. */
  find(start: N | undefined, test: (node: N) => unknown): N | undefined;
  /** The head of the chain that `node` is in. It needs `prev`. */
  first(node: N | undefined): N | undefined;
  /** The last node of the chain that `node` is in. */
  last(node: N | undefined): N | undefined;
  /** The number of nodes from `start` on. */
  size(start: N | undefined): number;
  /** Reverses a chain, and returns its new head. */
  reverse(head: N | undefined): N | undefined;
  /** Sorts a chain stably, in O(n log n), and returns its new head. */
  sort(head: N | undefined, compare: Comparator<N>): N | undefined;
  /** Yields the nodes from `start` on. The current one may be removed. */
  nodes(start: N | undefined): ContainerIterator<N>;
}

/**
 * List operations over the user's own objects and field names, with no wrapper
 * for each node.
 *
 * @example
 * ```ts
 * import { intrusiveList } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * type Job = { id: number; after?: Job };
 * const jobs = intrusiveList<Job>({ next: "after" });
 * const head = { id: 1, after: { id: 2 } };
 * assertEquals(jobs.reverse(head)?.id, 2);
 * ```
 */
export function intrusiveList<N extends object>(
  fields: ListFields<N>,
): IntrusiveList<N> {
  const [forward, prev] = fieldsOf<N>(
    fields,
    ["next"],
    ["prev"],
    "make list operations",
  );
  const next = forward!;

  function join(left: N | undefined, right: N | undefined): void {
    if (left !== undefined) next.set(left, right);
    if (right !== undefined) prev?.set(right, left);
  }

  function backward(action: string): Field<N> {
    if (prev === undefined) {
      throw new TypeError(`Cannot ${action}: the list has no prev field`);
    }
    return prev;
  }

  function checkPair(a: N, b: N, action: string): void {
    checkNode(a, action);
    checkNode(b, action);
  }

  /** Whether `right`'s chain runs into `left`. That takes no more steps than lie before `left`. */
  function leadsTo(right: N, left: N): boolean {
    const behind = prev && nodesAlong(left, prev);
    for (const node of nodesAlong(right, next)) {
      if (node === left) return true;
      if (behind?.next().done) break;
    }
    return false;
  }

  function rearrange(
    head: N | undefined,
    action: string,
    arrange: (nodes: N[]) => N[],
  ): N | undefined {
    const nodes = [...nodesAlong(head, next)];
    if (nodes.length > 0 && prev?.get(nodes[0]) !== undefined) {
      throw new TypeError(
        `Cannot ${action}: the node is not the head of its chain`,
      );
    }
    const arranged = arrange(nodes);
    for (let i = 0; i <= arranged.length; i++) {
      join(arranged[i - 1], arranged[i]);
    }
    return arranged[0];
  }

  return {
    link(left, right) {
      checkPair(left, right, "link");
      if (leadsTo(right, left)) throw cycleError("link");
      if (next.get(left) !== undefined || prev?.get(right) !== undefined) {
        throw new TypeError(
          "Cannot link: a node already has a neighbour on that side",
        );
      }
      join(left, right);
    },
    unlink(left, right) {
      checkPair(left, right, "unlink");
      if (next.get(left) !== right) {
        throw new TypeError("Cannot unlink: the nodes are not neighbours");
      }
      join(left, undefined);
      join(undefined, right);
    },
    insert(previous, node) {
      checkPair(previous, node, "insert");
      if (node === previous || node === next.get(previous)) {
        throw cycleError("insert");
      }
      if (next.get(node) !== undefined || prev?.get(node) !== undefined) {
        throw new TypeError("Cannot insert: the node is already in a chain");
      }
      join(node, next.get(previous));
      join(previous, node);
    },
    remove(head, node) {
      checkPair(head, node, "remove");
      const before = prev?.get(node) ??
        findAlong(head, next, (n) => node === head || next.get(n) === node);
      if (before === undefined && node !== head) {
        throw new TypeError("Cannot remove: the node is not in the chain");
      }
      const after = next.get(node);
      join(before === node ? undefined : before, after);
      join(node, undefined);
      join(undefined, node);
      return node === head ? after : head;
    },
    at(start, index) {
      checkSigned(index, "find a node", "index");
      let steps = Math.abs(index);
      return findAlong(
        start,
        index < 0 ? backward("walk backwards") : next,
        () => steps-- === 0,
      );
    },
    find(start, test) {
      checkType(test, "function", "find a node", "the test");
      return findAlong(start, next, test);
    },
    first: (node) => endOf(node, backward("find the first node")),
    last: (node) => endOf(node, next),
    size(start) {
      let size = 0;
      for (const _ of nodesAlong(start, next)) size++;
      return size;
    },
    reverse: (head) => rearrange(head, "reverse", (nodes) => nodes.reverse()),
    sort: (head, compare) =>
      rearrange(
        head,
        "sort",
        (nodes) =>
          Array.from(sortedOrder([...nodes], compare), (i) => nodes[i]),
      ),
    nodes: (start) => nodesAlong(start, next),
  };
}
