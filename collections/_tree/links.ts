// Changes the links of `TreeNode`s, which are read-only to everyone else.

import { DepthFirstWalk, type TreeLinks } from "./walks.ts";

/** The key of a node's tree's token: `undefined` if it has none, `null` if destroyed. */
export const OWNER: unique symbol = /* @__PURE__ */ Symbol("tree");

/** A node as its tree sees it. */
export interface Linkable {
  parent: Linkable | undefined;
  firstChild: Linkable | undefined;
  lastChild: Linkable | undefined;
  previousSibling: Linkable | undefined;
  nextSibling: Linkable | undefined;
  [OWNER]?: object | null;
}

export const NODE_LINKS: TreeLinks<Linkable> = {
  firstChild: (node) => node.firstChild,
  nextSibling: (node) => node.nextSibling,
};

/** Makes two children of `parent` neighbours, where `undefined` is an end. */
function joinSiblings(
  parent: Linkable,
  left: Linkable | undefined,
  right: Linkable | undefined,
): void {
  if (left === undefined) parent.firstChild = right;
  else left.nextSibling = right;
  if (right === undefined) parent.lastChild = left;
  else right.previousSibling = left;
}

/** Puts `node`, which has no parent, under `parent`, before `next` or last. */
export function attachNode(
  node: Linkable,
  parent: Linkable,
  next?: Linkable,
): void {
  node.parent = parent;
  joinSiblings(
    parent,
    next === undefined ? parent.lastChild : next.previousSibling,
    node,
  );
  joinSiblings(parent, node, next);
}

/** Cuts `node`, with its subtree, from its parent, if it has one. */
export function detachNode(node: Linkable): void {
  if (node.parent !== undefined) {
    joinSiblings(node.parent, node.previousSibling, node.nextSibling);
  }
  node.parent = node.previousSibling = node.nextSibling = undefined;
}

/** Gives each node of a subtree an owner, and returns how many there are. */
export function claimSubtree(
  root: Linkable,
  owner: object | undefined,
): number {
  let count = 0;
  for (
    const node of new DepthFirstWalk({ links: NODE_LINKS, root, check() {} })
  ) {
    node[OWNER] = owner;
    count++;
  }
  return count;
}

/** Takes a detached subtree apart for good, and returns its nodes, leaves first. */
export function dismantle<N extends Linkable>(root: N): N[] {
  const nodes = [];
  for (let node: Linkable | undefined = root; node !== undefined;) {
    while (node.firstChild !== undefined) node = node.firstChild;
    const parent: Linkable | undefined = node.parent;
    detachNode(node);
    node[OWNER] = null;
    nodes.push(node as N);
    node = parent;
  }
  return nodes;
}
