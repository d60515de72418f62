import { CONTENTS } from "../../internal/contents.ts";
import { checkLimit, checkObject, checkType } from "../../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectValue,
} from "../../internal/inspect.ts";
import { BuiltinIterator } from "../../internal/iterator.ts";
import { tagClass } from "../../internal/tag_class.ts";
import type { DepthFirstOptions, WalkOptions } from "../tree_walk.ts";

/** How to read the links of nodes of type `N`. */
export interface TreeLinks<N> {
  firstChild(node: N): N | undefined;
  nextSibling(node: N): N | undefined;
}

/** A subtree to walk. */
export interface Subtree<N> {
  readonly links: TreeLinks<N>;
  readonly root: N | undefined;
  /** Called at each step, with the node entered if any. Throws to end the walk. */
  check(entered: N | undefined): void;
}

abstract class Walk<N> extends BuiltinIterator<N> {
  static {
    tagClass(this, "TreeWalk");
  }

  depth = 0;
  exiting = false;
  readonly #subtree: Subtree<N>;
  readonly #maxDepth: number;
  #node: N | undefined;
  #skipping = false;

  constructor(subtree: Subtree<N>, options: WalkOptions = {}) {
    super();
    checkObject(options, "walk a tree", "options");
    const { maxDepth = Infinity } = options;
    checkLimit(maxDepth, 1, "walk a tree", "maxDepth");
    this.#subtree = subtree;
    this.#maxDepth = Math.min(maxDepth, 0x3fffffff) | 0;
  }

  /** The node after `node`, whose children count only if `descend`. Sets `depth`. */
  protected abstract after(
    node: N,
    descend: boolean,
    links: TreeLinks<N>,
  ): N | undefined;

  skipSubtree(): void {
    if (this.#node === undefined) {
      throw new TypeError("Cannot skip a subtree: the walk is not on a node");
    }
    this.#skipping = true;
  }

  next(): IteratorResult<N, undefined> {
    const subtree = this.#subtree;
    let node = this.#node;
    if (node !== undefined) {
      const descend = !this.#skipping && this.depth < this.#maxDepth;
      node = this.after(node, descend, subtree.links);
    } else if (this.depth === 0) {
      node = subtree.root;
      this.depth = 1;
    } else return { done: true, value: undefined };
    subtree.check(this.exiting ? undefined : node);
    this.#node = node;
    this.#skipping = false;
    const result = { done: node === undefined, value: node };
    return result as IteratorResult<N, undefined>;
  }

  [CONTENTS](): unknown {
    return [this.#subtree.root, this.#node];
  }

  [INSPECT](...args: InspectArguments): string {
    return inspectValue(this, "TreeWalk", this.#node, args);
  }
}

/** Visits each node before its children, and again after them if asked. */
export class DepthFirstWalk<N> extends Walk<N> {
  readonly #visitOnExit: boolean;
  /** The nodes above the current one, from the walk's root down. */
  readonly #ancestors: N[] = [];

  constructor(subtree: Subtree<N>, options: DepthFirstOptions = {}) {
    super(subtree, options);
    const { visitOnExit = false } = options;
    checkType(visitOnExit, "boolean", "walk a tree", "visitOnExit");
    this.#visitOnExit = visitOnExit;
  }

  protected after(
    node: N,
    descend: boolean,
    links: TreeLinks<N>,
  ): N | undefined {
    if (!this.exiting) {
      const child = descend ? links.firstChild(node) : undefined;
      if (child !== undefined) {
        this.#ancestors.push(node);
        this.depth++;
        return child;
      }
      this.exiting = this.#visitOnExit;
      if (this.exiting) return node;
    }
    while (this.depth > 1) {
      const sibling = links.nextSibling(node);
      if (sibling !== undefined) {
        this.exiting = false;
        return sibling;
      }
      node = this.#ancestors.pop()!;
      this.depth--;
      if (this.#visitOnExit) return node;
    }
    return undefined;
  }
}

/** Visits the nodes level by level. */
export class BreadthFirstWalk<N> extends Walk<N> {
  /** The first of each run of siblings that is still to come on this level, and on the next. */
  #level: N[] = [];
  #nextLevel: N[] = [];

  protected after(
    node: N,
    descend: boolean,
    links: TreeLinks<N>,
  ): N | undefined {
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
