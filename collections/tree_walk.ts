/**
 * The types for walking and searching a tree.
 *
 * @module
 */

/** Options for a walk over a tree. */
export interface WalkOptions {
  /** The deepest level to visit, where the first node is at 1. The default is all. */
  maxDepth?: number;
}

/** Options for a depth-first walk. */
export interface DepthFirstOptions extends WalkOptions {
  /** Whether to give each node again after its subtree. The default is `false`. */
  visitOnExit?: boolean;
}

/** Options for finding a node. */
export interface FindOptions extends WalkOptions {
  /** The order in which nodes are tried. The default is `"depthFirst"`. */
  order?: "depthFirst" | "breadthFirst";
}

/** Options for a guided search. */
export interface SearchOptions extends WalkOptions {
  /** Whether a miss gives `undefined`, not the closest node. The default is `false`. */
  exact?: boolean;
}

/** An iterator over the nodes of a tree, which tells where it is. */
export interface TreeWalk<N> extends IterableIterator<N> {
  /** The level of the current node, where the first one is at 1. */
  readonly depth: number;
  /** Whether the current node is being left, under `visitOnExit`. */
  readonly exiting: boolean;
  /** Passes over everything below the current node. */
  skipSubtree(): void;
}

/**
 * The function that a search calls with each node. It returns 0 for a match, a
 * positive distance if the match may lie below the node, and a negative number
 * to skip the node's subtree.
 */
export type SearchGuide<N> = (node: N) => number;
