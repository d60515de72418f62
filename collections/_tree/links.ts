// The links of `TreeNode`s. They are private, so that only a tree changes them, and
// so that deep equality does not recurse along them.

import type { TreeLinks } from "./walks.ts";

/** A node as its tree sees it. */
export interface Linkable {
  readonly value: unknown;
  readonly parent: Linkable | undefined;
  readonly firstChild: Linkable | undefined;
  readonly nextSibling: Linkable | undefined;
}

export const NODE_LINKS: TreeLinks<Linkable> = {
  firstChild: (node) => node.firstChild,
  nextSibling: (node) => node.nextSibling,
};

/** Puts `node`, which has no parent, under `parent`, before `next` or last. */
export let attachNode: (
  node: Linkable,
  parent: Linkable,
  next?: Linkable,
) => void;

/** Cuts `node`, with its subtree, from its parent, if it has one. */
export let detachNode: (node: Linkable) => void;

class Links {
  declare value: unknown;
  // These two are explained in membership.ts.
  "[tree]": unknown;
  "[place]" = 0;
  #parent: Links | undefined;
  #firstChild: Links | undefined;
  #lastChild: Links | undefined;
  #previousSibling: Links | undefined;
  #nextSibling: Links | undefined;

  get parent(): Links | undefined {
    return this.#parent;
  }

  get firstChild(): Links | undefined {
    return this.#firstChild;
  }

  get lastChild(): Links | undefined {
    return this.#lastChild;
  }

  get previousSibling(): Links | undefined {
    return this.#previousSibling;
  }

  get nextSibling(): Links | undefined {
    return this.#nextSibling;
  }

  // These are not static methods, since `TreeNode` would inherit those.
  static {
    /** Makes two children of `parent` neighbours, where `undefined` is an end. */
    const join = (parent: Links, left?: Links, right?: Links) => {
      if (left === undefined) parent.#firstChild = right;
      else left.#nextSibling = right;
      if (right === undefined) parent.#lastChild = left;
      else right.#previousSibling = left;
    };

    attachNode = ((node: Links, parent: Links, next?: Links) => {
      node.#parent = parent;
      join(parent, next ? next.#previousSibling : parent.#lastChild, node);
      join(parent, node, next);
    }) as typeof attachNode;

    detachNode = ((node: Links) => {
      if (node.#parent !== undefined) {
        join(node.#parent, node.#previousSibling, node.#nextSibling);
      }
      node.#parent = node.#previousSibling = node.#nextSibling = undefined;
    }) as typeof detachNode;
  }
}

const UntypedLinks: new () => object = Links;

/**
 * The base of `TreeNode`, which gives the links their types.
 *
 * @internal
 */
export class NodeBase extends UntypedLinks {}
