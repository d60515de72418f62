/**
 * Trees of your own objects, with the links in their own fields.
 *
 * @module
 */

import { compareByContents } from "../internal/contents.ts";
import { checkObject } from "../internal/guards.ts";
import {
  checkNode,
  cycleError,
  CycleGuard,
  endOf,
  type Field,
  fieldsOf,
  findAlong,
  nodesAlong,
} from "./_fields.ts";
import {
  BreadthFirstWalk,
  DepthFirstWalk,
  findNode,
  measureTree,
  searchTree,
  type Subtree,
  type TreeLinks,
} from "./_tree/mod.ts";
import type { ContainerIterator } from "./container.ts";
import type {
  DepthFirstOptions,
  FindOptions,
  SearchGuide,
  SearchOptions,
  TreeWalk,
  WalkOptions,
} from "./tree_walk.ts";

/** The names of the link fields of a node of type `N`. */
export interface TreeFields<N> {
  /** The field that holds the parent. Only `setParent` and `unlink` need it. */
  parent?: keyof N;
  /** The field that holds the first child. */
  firstChild: keyof N;
  /** The field that holds the next sibling. */
  next: keyof N;
  /** The field that holds the last child. Without it, `setParent` walks the children. */
  lastChild?: keyof N;
  /** The field that holds the previous sibling. Without it, `unlink` walks them. */
  prev?: keyof N;
  /**
   * What a link is set to when there is no node: `null` or `undefined`. The
   * default is `undefined`.
   */
  none?: null;
}

/**
 * The operations of `Tree`, on the user's own objects. A walk follows the child
 * and sibling links as they are at each step, so leave the current node and those
 * above it in place. Links that form a cycle make a walk throw.
 *
 * `setParent` and `unlink` go by parent links: they take a node whose parent link
 * is unset for a root.
 */
export interface IntrusiveTree<N> {
  /**
   * Makes `node` the last child of `parent`, taking it from any other parent. The
   * check for a cycle takes O(depth), or O(1) if `node` is a leaf.
   */
  setParent(node: N, parent: N): void;
  /** Cuts `node`, with its subtree, from its parent, if it has one. */
  unlink(node: N): void;
  /** Yields the children of `node` in order. The current one may be moved. */
  children(node: N): ContainerIterator<N>;
  /** The number of nodes in the subtree of `root`, itself included. */
  sizeOf(root: N): number;
  /** The number of levels in the subtree of `root`. A leaf has 1. */
  depth(root: N): number;
  /** Walks the nodes, each before its children. */
  depthFirst(
    root: N,
    options?: DepthFirstOptions,
  ): TreeWalk<N> & ContainerIterator<N>;
  /** Walks the nodes, level by level. */
  breadthFirst(
    root: N,
    options?: WalkOptions,
  ): TreeWalk<N> & ContainerIterator<N>;
  /** The first node that passes `test`, or `undefined`. */
  find(
    root: N,
    test: (node: N) => unknown,
    options?: FindOptions,
  ): N | undefined;
  /** Finds a node by a {@linkcode SearchGuide}, as `Tree`'s `search` does. */
  search(
    root: N,
    guide: SearchGuide<N>,
    options?: SearchOptions,
  ): N | undefined;
}

/**
 * Tree operations over the user's own objects and field names, with no wrapper
 * for each node.
 *
 * @example
 * ```ts
 * import { intrusiveTree } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * type Box = { up?: Box; down?: Box; right?: Box };
 * const boxes = intrusiveTree<Box>({ parent: "up", firstChild: "down", next: "right" });
 * const page: Box = {};
 * boxes.setParent({}, page);
 * assertEquals(boxes.sizeOf(page), 2);
 * ```
 */
export function intrusiveTree<N extends object>(
  fields: TreeFields<N>,
): IntrusiveTree<N> {
  const found = fieldsOf<N>(fields, ["firstChild", "next"], [
    "parent",
    "lastChild",
    "prev",
  ], "make tree operations");
  const [down, next] = found as Field<N>[];
  const [parentField, last, prev] = found.slice(2);
  const links: TreeLinks<N> = {
    firstChild: (node) => down.get(node),
    nextSibling: (node) => next.get(node),
  };

  function subtree(root: N, options: WalkOptions = {}): Subtree<N> {
    checkNode(root, "walk a tree");
    checkObject(options, "walk a tree", "options");
    const guard = new CycleGuard();
    return { links, root, check: (node) => node && guard.visit(node) };
  }

  function upward(action: string): Field<N> {
    if (parentField === undefined) {
      throw new TypeError(`Cannot ${action}: the tree has no parent field`);
    }
    return parentField;
  }

  function join(parent: N, left: N | undefined, right: N | undefined): void {
    if (left === undefined) down.set(parent, right);
    else next.set(left, right);
    if (right === undefined) last?.set(parent, left);
    else prev?.set(right, left);
  }

  function unlink(node: N): void {
    checkNode(node, "unlink");
    const up = upward("unlink");
    const parent = up.get(node);
    if (parent === undefined) return;
    const first = down.get(parent);
    const before = first === node
      ? undefined
      : prev?.get(node) ?? findAlong(first, next, (n) => next.get(n) === node);
    if (first !== node && before === undefined) {
      throw new TypeError(
        "Cannot unlink: the node is not among its parent's children",
      );
    }
    join(parent, before, next.get(node));
    for (const field of [up, next, prev]) field?.set(node, undefined);
  }

  return {
    setParent(node, parent) {
      checkNode(node, "set a parent");
      checkNode(parent, "set a parent");
      const up = upward("set a parent");
      if (
        node === parent ||
        (down.get(node) !== undefined &&
          findAlong(parent, up, (n) => n === node))
      ) {
        throw cycleError("set a parent");
      }
      unlink(node);
      join(parent, last?.get(parent) ?? endOf(down.get(parent), next), node);
      join(parent, node, undefined);
      up.set(node, parent);
    },
    unlink,
    children(node) {
      checkNode(node, "list children");
      return nodesAlong(down.get(node), next);
    },
    sizeOf: (root) => measureTree(subtree(root)).size,
    depth: (root) => measureTree(subtree(root)).depth,
    depthFirst: (root, options) =>
      compareByContents(new DepthFirstWalk(subtree(root), options)),
    breadthFirst: (root, options = {}) =>
      compareByContents(new BreadthFirstWalk(subtree(root), options)),
    find: (root, test, options = {}) =>
      findNode(subtree(root, options), test, options),
    search: (root, guide, options = {}) =>
      searchTree(subtree(root, options), guide, options),
  };
}
