import { INSPECT, type InspectArguments } from "../internal/inspect.ts";
import { follow } from "./_fields.ts";
import { OWNER } from "./_node_links.ts";

/**
 * A node of a `Tree`. Its links are for reading: only a tree changes them.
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
export class TreeNode<T> {
  /** The value. Assigning to it does not call `onDispose`. */
  value: T;
  /** The node above this one. */
  readonly parent: TreeNode<T> | undefined;
  /** The first node below this one. */
  readonly firstChild: TreeNode<T> | undefined;
  /** The last node below this one. */
  readonly lastChild: TreeNode<T> | undefined;
  /** The child of the same parent before this one. */
  readonly previousSibling: TreeNode<T> | undefined;
  /** The child of the same parent after this one. */
  readonly nextSibling: TreeNode<T> | undefined;

  /** Makes a node that is in no tree. */
  constructor(value: T) {
    this.value = value;
    (this as { [OWNER]?: unknown })[OWNER] = undefined;
  }

  /** Yields the children in order. The current one may be moved or removed. */
  children(): IterableIterator<TreeNode<T>> {
    return follow(this.firstChild, { get: (node) => node.nextSibling });
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const [depth, options, inspect] = args;
    return depth < 0
      ? "[TreeNode]"
      : `TreeNode(${inspect(this.value, { ...options, depth: depth - 1 })})`;
  }
}
