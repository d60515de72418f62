import { checkType, wrongType } from "../../internal/guards.ts";
import { notANumber } from "../_container.ts";
import type { FindOptions, SearchGuide, SearchOptions } from "../tree_walk.ts";
import { BreadthFirstWalk, DepthFirstWalk, type Subtree } from "./walks.ts";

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
  const action = "find a node";
  checkType(test, "function", action, "the test");
  const { order = "depthFirst", maxDepth } = options;
  if (order !== "depthFirst" && order !== "breadthFirst") {
    throw wrongType(action, "order", '"depthFirst" or "breadthFirst"', order);
  }
  const Walk = order === "depthFirst" ? DepthFirstWalk : BreadthFirstWalk;
  for (const node of new Walk(subtree, { maxDepth })) {
    if (test(node)) return node;
  }
  return undefined;
}

/** The node that `guide` gives 0, or else, unless `exact`, the first with the least distance. */
export function searchTree<N>(
  subtree: Subtree<N>,
  guide: SearchGuide<N>,
  { maxDepth, exact = false }: SearchOptions,
): N | undefined {
  checkType(guide, "function", "search a tree", "the guide");
  checkType(exact, "boolean", "search a tree", "exact");
  const walk = new DepthFirstWalk(subtree, { maxDepth });
  let closest;
  let least = Infinity;
  for (const node of walk) {
    const distance = guide(node);
    if (typeof distance !== "number" || distance !== distance) {
      throw notANumber("search a tree", "the guide's result", distance);
    }
    if (distance === 0) return node;
    if (distance < 0) walk.skipSubtree();
    else if (distance < least || closest === undefined) {
      closest = node;
      least = distance;
    }
  }
  return exact ? undefined : closest;
}
