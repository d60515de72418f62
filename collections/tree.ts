/**
 * A tree whose nodes have any number of children, in order.
 *
 * @module
 */

import { callEach } from "../internal/call_each.ts";
import { compareByContents, CONTENTS } from "../internal/contents.ts";
import { DISPOSE } from "../internal/dispose.ts";
import {
  checkObject,
  checkType,
  disposedError,
  wrongType,
} from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectItems,
  maxShown,
} from "../internal/inspect.ts";
import { tagClass } from "../internal/tag_class.ts";
import { changedError, disposerOf, nextVersion } from "./_container.ts";
import { cycleError } from "./_fields.ts";
import {
  attachNode,
  BreadthFirstWalk,
  DepthFirstWalk,
  detachNode,
  dismantle,
  expel,
  findNode,
  flatten,
  measureTree,
  Membership,
  membershipOf,
  NODE_LINKS,
  release,
  searchTree,
  type Subtree,
  type TreeLinks,
} from "./_tree/mod.ts";
import type { ContainerIterator, ContainerOptions } from "./container.ts";
import { type PlainTree, TreeNode } from "./tree_node.ts";
import type {
  DepthFirstOptions,
  FindOptions,
  SearchGuide,
  SearchOptions,
  TreeWalk,
  WalkOptions,
} from "./tree_walk.ts";

/** Says where in a {@linkcode Tree} to start. */
export interface SubtreeOption<T> {
  /** The root of the subtree to visit. The default is the whole tree. */
  subtree?: TreeNode<T>;
}

/** Called for each child that moved up when its parent was removed. */
export type Relink<T> = (
  child: TreeNode<T>,
  oldParent: TreeNode<T>,
  newParent: TreeNode<T>,
) => void;

/**
 * A tree whose nodes have any number of children, in order. It works at any
 * depth. A node that is not in this tree is a `TypeError`, and so is going on
 * with a walk after the links have changed. A node that is removed can be added
 * to a tree again. One that is destroyed cannot, and `onDispose` is called with
 * its value.
 *
 * | Members | Time |
 * | --- | --- |
 * | `size`, `has`, `setRoot`, `add` | O(1) |
 * | `setParent` | O(depth) within the tree, O(1) for a leaf, O(subtree) from outside |
 * | `removeNode`, `destroyNode` | O(children) |
 * | `replaceRoot` | O(n), plus the subtree if it comes from outside |
 * | The others | O(subtree) |
 *
 * @example
 * ```ts
 * import { Tree } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const tree = new Tree<string>();
 * const usr = tree.add(tree.setRoot("/"), "usr");
 * tree.add(usr, "lib");
 * assertEquals([...tree], ["/", "usr", "lib"]);
 * assertEquals(tree.depth(), 3);
 * ```
 */
export class Tree<T> implements Iterable<T> {
  static {
    tagClass(this, "Tree");
  }

  readonly #onDispose: ((value: T) => void) | undefined;
  #root: TreeNode<T> | undefined;
  #size = 0;
  #version = 0;
  #disposed = false;

  /** Makes an empty tree, or one of `root`, which is in no tree, and all below it. */
  constructor(root?: TreeNode<T>, options: ContainerOptions<T> = {}) {
    this.#onDispose = disposerOf(options, "make a tree");
    compareByContents(this);
    if (root !== undefined) this.replaceRoot(root);
  }

  /** The root, or `undefined` if the tree is empty. */
  get root(): TreeNode<T> | undefined {
    return this.#root;
  }

  /** The number of nodes. */
  get size(): number {
    return this.#size;
  }

  /** Whether `node` is in this tree. */
  has(node: TreeNode<T>): boolean {
    return node instanceof TreeNode && membershipOf(node)?.owner() === this;
  }

  /** Gives the root a value, dropping its old one, or makes the root. Returns it. */
  setRoot(value: T): TreeNode<T> {
    const root = this.#root;
    if (root === undefined) {
      this.replaceRoot(new TreeNode(value));
      return this.#root!;
    }
    const old = root.value;
    root.value = value;
    if (!Object.is(old, value)) this.#onDispose?.(old);
    return root;
  }

  /**
   * Makes `node`, of this tree or of none, the root, with its subtree. Hands back
   * the old root, with whatever is still below it.
   */
  replaceRoot(node: TreeNode<T>): TreeNode<T> | undefined {
    if (this.#disposed) throw disposedError("add to a tree", "it");
    this.#checkAvailable(node, "replace the root");
    const old = this.#root;
    if (node === old) return undefined;
    detachNode(node);
    if (old !== undefined) release(old);
    this.#root = node;
    this.#changed(new Membership(node, this).addSubtree(node) - this.#size);
    return old;
  }

  /** Adds `value` as the last child of `parent`, and returns its node. */
  add(parent: TreeNode<T>, value: T): TreeNode<T> {
    this.#checkMember(parent, "add a child");
    const node = new TreeNode(value);
    membershipOf(parent)!.add(node);
    attachNode(node, parent);
    this.#changed(1);
    return node;
  }

  /**
   * Makes `node`, of this tree or of none, the last child of `parent`, with its
   * subtree. A cycle is a `RangeError`.
   */
  setParent(node: TreeNode<T>, parent: TreeNode<T>): void {
    this.#checkAvailable(node, "set a parent");
    this.#checkMember(parent, "set a parent");
    const inside = this.has(node);
    const mayBeAbove = inside && node.firstChild !== undefined;
    let above: TreeNode<T> | undefined = parent;
    while (mayBeAbove && above && above !== node) above = above.parent;
    if (above === node) throw cycleError("set a parent");
    detachNode(node);
    this.#changed(inside ? 0 : membershipOf(parent)!.addSubtree(node));
    attachNode(node, parent);
  }

  /**
   * Removes one node, which must not be the root. Its children take its place
   * under its parent, and then `relink` is called for each of them.
   */
  removeNode(node: TreeNode<T>, relink?: Relink<T>): void {
    this.#splice(node, relink);
  }

  /** As {@linkcode Tree.removeNode}, and then drops the node's value. */
  destroyNode(node: TreeNode<T>, relink?: Relink<T>): void {
    this.#splice(node, relink, true);
  }

  /** Removes `node` with all below it, still linked. Another tree can take it. */
  removeSubtree(node: TreeNode<T>): void {
    this.#cut(node, "remove a subtree");
    this.#changed(-release(node));
  }

  /** Removes `node` and all below it, and drops their values, leaves first. */
  destroySubtree(node: TreeNode<T>): void {
    this.#cut(node, "destroy a subtree");
    const nodes = dismantle(node);
    this.#changed(-nodes.length);
    callEach(
      nodes,
      ({ value }) => this.#onDispose?.(value),
      "destroy a subtree",
    );
  }

  /** Drops every value, leaves first. */
  clear(): void {
    if (this.#root !== undefined) this.destroySubtree(this.#root);
  }

  /** The number of nodes in the subtree of `node`, itself included. */
  sizeOf(node: TreeNode<T>): number {
    this.#checkMember(node, "measure a subtree");
    return measureTree(this.#subtree({ subtree: node })).size;
  }

  /** The number of levels in the tree, or in the subtree of `node`. A leaf has 1. */
  depth(node?: TreeNode<T>): number {
    return measureTree(this.#subtree({ subtree: node })).depth;
  }

  /** Walks the nodes, each before its children. */
  depthFirst(
    options: DepthFirstOptions & SubtreeOption<T> = {},
  ): TreeWalk<TreeNode<T>> & ContainerIterator<TreeNode<T>> {
    return compareByContents(
      new DepthFirstWalk(this.#subtree(options), options),
    );
  }

  /** Walks the nodes, level by level. */
  breadthFirst(
    options: WalkOptions & SubtreeOption<T> = {},
  ): TreeWalk<TreeNode<T>> & ContainerIterator<TreeNode<T>> {
    return compareByContents(
      new BreadthFirstWalk(this.#subtree(options), options),
    );
  }

  /** The first node that passes `test`, or `undefined`. */
  find(
    test: (node: TreeNode<T>) => unknown,
    options: FindOptions & SubtreeOption<T> = {},
  ): TreeNode<T> | undefined {
    return findNode(this.#subtree(options), test, options);
  }

  /**
   * Calls `guide` with nodes from the root down, and returns the first for
   * which it returns 0. A positive result is a distance, and a negative one
   * skips the node's subtree. If no node matches, it returns the first node
   * with the least positive distance, or `undefined` if there is none or
   * `exact` is set.
   */
  search(
    guide: SearchGuide<TreeNode<T>>,
    options: SearchOptions & SubtreeOption<T> = {},
  ): TreeNode<T> | undefined {
    return searchTree(this.#subtree(options), guide, options);
  }

  /**
   * A copy of the tree as nested `{ value, children }`, or `null` if it is empty,
   * which `JSON.stringify` writes.
   */
  toJSON(): PlainTree<T> | null {
    return this.#root?.toJSON() ?? null;
  }

  /** Yields the values, depth first. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (const node of this.depthFirst()) yield node.value;
  }

  /** Drops every value, leaves first. Adding one afterwards throws. */
  [DISPOSE](): void {
    this.#disposed = true;
    this.clear();
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    // A snapshot sets no limit, and must show the shape too.
    const items = maxShown(args) === Infinity ? flatten(this.#root) : this;
    return inspectItems(this, this.size, items, args);
  }

  /** @ignore */
  [CONTENTS](): unknown {
    return flatten(this.#root);
  }

  #subtree(options: SubtreeOption<T>): Subtree<TreeNode<T>> {
    checkObject(options, "walk a tree", "options");
    if (options.subtree !== undefined) {
      this.#checkMember(options.subtree, "walk a subtree");
    }
    const version = this.#version;
    return {
      links: NODE_LINKS as TreeLinks<TreeNode<T>>,
      root: options.subtree ?? this.#root,
      check: () => {
        if (version !== this.#version) {
          throw changedError("go on with a walk", "the tree");
        }
      },
    };
  }

  /** Takes one node out, and then runs every callback even if one throws. */
  #splice(node: TreeNode<T>, relink?: Relink<T>, destroy?: boolean): void {
    this.#checkMember(node, "remove a node");
    if (relink !== undefined) {
      checkType(relink, "function", "remove a node", "relink");
    }
    const { parent } = node;
    if (parent === undefined) {
      throw new RangeError(
        "Cannot remove the root alone: its children would have no parent",
      );
    }
    const children = [...node.children()];
    for (const child of children) {
      detachNode(child);
      attachNode(child, parent, node);
    }
    detachNode(node);
    expel(node, destroy ? null : undefined);
    this.#changed(-1);
    const steps = relink === undefined
      ? []
      : children.map((child) => () => relink(child, node, parent));
    if (destroy) steps.push(() => this.#onDispose?.(node.value));
    const action = destroy ? "destroy a node" : "remove a node";
    callEach(steps, (step) => step(), action);
  }

  #cut(node: TreeNode<T>, action: string): void {
    this.#checkMember(node, action);
    if (node === this.#root) this.#root = undefined;
    detachNode(node);
  }

  #changed(growth: number): void {
    this.#size += growth;
    this.#version = nextVersion(this.#version);
  }

  #checkMember(node: TreeNode<T>, action: string): void {
    if (this.has(node)) return;
    if (!(node instanceof TreeNode)) {
      throw wrongType(action, "the node", "a TreeNode", node);
    }
    throw new TypeError(
      `Cannot ${action}: the node is not in this tree (it is foreign, removed or destroyed)`,
    );
  }

  #checkAvailable(node: TreeNode<T>, action: string): void {
    const isFree = node instanceof TreeNode && membershipOf(node) !== null &&
      membershipOf(node)?.owner() === undefined;
    if (!isFree) this.#checkMember(node, action);
  }
}
