/**
 * The node of a `Tree`, and a subtree as plain data.
 *
 * @module
 */

import {
  INSPECT,
  type InspectArguments,
  inspectValue,
  maxShown,
} from "../internal/inspect.ts";
import { tagClass } from "../internal/tag_class.ts";
import { nodesAlong } from "./_fields.ts";
import { flatten, NodeBase } from "./_tree/mod.ts";
import type { ContainerIterator } from "./container.ts";

/** A subtree as plain data. */
export interface PlainTree<T> {
  /** The value of its root. */
  value: T;
  /** The subtrees below that, in order. */
  children: PlainTree<T>[];
}

/**
 * A node of a `Tree`. Only a tree changes its links. They are getters, so a
 * spread has none. Compare nodes with `===`: deep equality may pass two nodes
 * of one value.
 *
 * @example
 * ```ts
 * import { Tree, TreeNode } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const tree = new Tree(new TreeNode("/"));
 * assertEquals(tree.add(tree.root!, "usr").parent?.value, "/");
 * ```
 */
export class TreeNode<T> extends NodeBase {
  static {
    tagClass(this, "TreeNode");
  }

  /** The value. Assigning to it does not call `onDispose`. */
  value: T;
  /** The node above this one. */
  declare readonly parent: TreeNode<T> | undefined;
  /** The first node below this one. */
  declare readonly firstChild: TreeNode<T> | undefined;
  /** The last node below this one. */
  declare readonly lastChild: TreeNode<T> | undefined;
  /** The child of the same parent before this one. */
  declare readonly previousSibling: TreeNode<T> | undefined;
  /** The child of the same parent after this one. */
  declare readonly nextSibling: TreeNode<T> | undefined;

  /** Makes a node that is in no tree. */
  constructor(value: T) {
    super();
    this.value = value;
  }

  /** Yields the children in order. The current one may be moved or removed. */
  children(): ContainerIterator<TreeNode<T>> {
    return nodesAlong(this.firstChild, { get: (node) => node.nextSibling });
  }

  /** A copy of the subtree as nested `{ value, children }`, which `JSON.stringify` writes. */
  toJSON(): PlainTree<T> {
    const root: PlainTree<T> = { value: this.value, children: [] };
    const pending: [TreeNode<T>, PlainTree<T>][] = [[this, root]];
    while (pending.length > 0) {
      const [node, plain] = pending.pop()!;
      for (const child of node.children()) {
        const copy = { value: child.value, children: [] };
        plain.children.push(copy);
        pending.push([child, copy]);
      }
    }
    return root;
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    // A snapshot sets no limit, and must show the subtree too.
    const isWhole = maxShown(args) === Infinity &&
      this.firstChild !== undefined;
    const shown = isWhole ? flatten(this) : this.value;
    return inspectValue(this, "TreeNode", shown, args);
  }
}
