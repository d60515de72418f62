// The AVL tree under `AvlMap`: a binary search tree in which the heights of each
// node's two subtrees differ by at most one. Nodes also know the sizes of their
// subtrees, which gives ranks and access by index.
//
// Nodes have no parent links. A search records its way down in a `Path`, which
// inserting, removing and stepping to a neighbour then follow back up, so nothing
// recurses. All comparing is done in the search, so a comparator that throws
// leaves the tree as it was.
//
//   tree.ts        the nodes; searching, inserting, removing and rotating
//   path.ts        the record of a search
//   abbreviate.ts  the start of a key as a number
//   cursor.ts      a walk in either direction that survives changes to the tree
//
// Nodes are records in one typed array, not objects. That keeps a search in few
// cache lines, and gives the garbage collector no links to trace. In the default
// order a node also holds its key's abbreviation, so that a search compares
// numbers, and reads a key only where those tie.

export { AvlMapCursor, type Bound, type KeyRange } from "./cursor.ts";
export { LEFT_SIDE, Path, RIGHT_SIDE } from "./path.ts";
export { AvlTree } from "./tree.ts";
