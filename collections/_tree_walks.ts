// Walks and searches over any tree, by its links. None recurses, and the
// depth-first walk needs no stack either.

import {
  checkLimit,
  checkObject,
  checkType,
  wrongType,
} from "../internal/guards.ts";
import type {
  DepthFirstOptions,
  FindOptions,
  SearchGuide,
  TreeWalk,
  WalkOptions,
} from "./tree_walk.ts";

/** How to get about in a tree of nodes of type `N`. */
export interface TreeLinks<N> {
  parent(node: N): N | undefined;
  firstChild(node: N): N | undefined;
  nextSibling(node: N): N | undefined;
}

/** A subtree to walk. `check` runs at each step, and throws if it is unsafe. */
export interface Subtree<N> {
  readonly links: TreeLinks<N>;
  readonly root: N | undefined;
  /** Given the node that the walk has just entered, if any. */
  check(entered: N | undefined): void;
}

abstract class Walk<N> implements TreeWalk<N> {
  depth = 0;
  exiting = false;
  protected readonly subtree: Subtree<N>;
  protected readonly maxDepth: number;
  protected node: N | undefined;
  protected skipping = false;

  constructor(subtree: Subtree<N>, options: WalkOptions) {
    checkObject(options, "walk a tree", "options");
    const { maxDepth = Infinity } = options;
    checkLimit(maxDepth, 1, "walk a tree", "maxDepth");
    this.subtree = subtree;
    this.maxDepth = Math.min(maxDepth, 0x3fffffff) | 0;
  }

  /** The node after `node`. */
  protected abstract after(node: N, descend: boolean): N | undefined;

  skipSubtree(): void {
    if (this.node === undefined) {
      throw new TypeError("Cannot skip a subtree: the walk is not on a node");
    }
    this.skipping = true;
  }

  next(): IteratorResult<N> {
    let { node } = this;
    if (node !== undefined) {
      node = this.after(node, !this.skipping && this.depth < this.maxDepth);
    } else if (this.depth === 0) {
      node = this.subtree.root;
      this.depth = 1;
    }
    this.subtree.check(this.exiting ? undefined : node);
    this.node = node;
    this.skipping = false;
    return { done: node === undefined, value: node } as IteratorResult<N>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** Visits each node before its children, and again after them if asked. */
export class DepthFirstWalk<N> extends Walk<N> {
  readonly #visitOnExit: boolean;

  constructor(subtree: Subtree<N>, options: DepthFirstOptions = {}) {
    super(subtree, options);
    const { visitOnExit = false } = options;
    checkType(visitOnExit, "boolean", "walk a tree", "visitOnExit");
    this.#visitOnExit = visitOnExit;
  }

  protected after(node: N, descend: boolean): N | undefined {
    const { links } = this.subtree;
    if (!this.exiting) {
      const child = descend ? links.firstChild(node) : undefined;
      if (child !== undefined) {
        this.depth++;
        return child;
      }
      if ((this.exiting = this.#visitOnExit)) return node;
    }
    for (let at: N | undefined = node; this.depth > 1 && at !== undefined;) {
      const sibling = links.nextSibling(at);
      if (sibling !== undefined) {
        this.exiting = false;
        return sibling;
      }
      at = links.parent(at);
      this.depth--;
      if (this.#visitOnExit) return at;
    }
    return undefined;
  }
}

/** Visits the nodes level by level. */
export class BreadthFirstWalk<N> extends Walk<N> {
  /** The first child of each family on this level, and on the next. */
  #level: N[] = [];
  #nextLevel: N[] = [];

  protected after(node: N, descend: boolean): N | undefined {
    const { links } = this.subtree;
    const child = descend ? links.firstChild(node) : undefined;
    if (child !== undefined) this.#nextLevel.push(child);
    const next = this.depth === 1
      ? undefined
      : links.nextSibling(node) ?? this.#level.pop();
    if (next !== undefined || this.#nextLevel.length === 0) return next;
    [this.#level, this.#nextLevel] = [this.#nextLevel.reverse(), this.#level];
    this.depth++;
    return this.#level.pop();
  }
}

/** The number of nodes in a subtree, and the number of its levels. */
export function measureTree<N>(
  subtree: Subtree<N>,
): { size: number; depth: number } {
  const walk = new DepthFirstWalk(subtree);
  let size = 0;
  let depth = 0;
  for (; !walk.next().done; size++) depth = Math.max(depth, walk.depth);
  return { size, depth };
}

/** The first node that passes `test`. */
export function findNode<N>(
  subtree: Subtree<N>,
  test: (node: N) => unknown,
  options: FindOptions,
): N | undefined {
  checkType(test, "function", "find a node", "the test");
  const { order = "depthFirst", maxDepth } = options;
  if (order !== "depthFirst" && order !== "breadthFirst") {
    throw wrongType(
      "find a node",
      "order",
      '"depthFirst" or "breadthFirst"',
      order,
    );
  }
  for (
    const node
      of new (order === "depthFirst" ? DepthFirstWalk : BreadthFirstWalk)(
        subtree,
        { maxDepth },
      )
  ) {
    if (test(node)) return node;
  }
  return undefined;
}

/** The node that `guide` gives 0, or else the first with the least distance. */
export function searchTree<N>(
  subtree: Subtree<N>,
  guide: SearchGuide<N>,
  { maxDepth }: WalkOptions,
): N | undefined {
  checkType(guide, "function", "search a tree", "the guide");
  const walk = new DepthFirstWalk(subtree, { maxDepth });
  let closest;
  let least = Infinity;
  for (const node of walk) {
    const distance = guide(node);
    if (typeof distance !== "number" || distance !== distance) {
      throw wrongType(
        "search a tree",
        "the guide's result",
        "a number other than NaN",
        distance,
      );
    }
    if (distance === 0) return node;
    if (distance < 0) walk.skipSubtree();
    else if (distance < least || closest === undefined) {
      closest = node;
      least = distance;
    }
  }
  return closest;
}
