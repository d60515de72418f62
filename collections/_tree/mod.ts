// The private parts of `Tree` and `intrusiveTree`.
//
// Walks read a tree through two links, first child and next sibling, so the same
// code serves `TreeNode`s and users' own objects. Each keeps its way back in an
// array, so no depth overflows the call stack, and parent links need not be set.
//
//   walks.ts       the depth-first and breadth-first iterators
//   queries.ts     measuring, finding and guided search, on top of the walks
//   links.ts       the links of `TreeNode`s
//   membership.ts  which tree a node is in, and how nodes are compared

export * from "./links.ts";
export * from "./membership.ts";
export * from "./queries.ts";
export * from "./walks.ts";
