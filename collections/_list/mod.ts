// The private parts of the lists.
//
// `AbstractList` does everything by index, through four methods that each list
// supplies. That suits an array as it is. A chain of nodes also keeps a finger, the
// node that was last reached by index, so that a loop over its indices is linear.
//
//   index_cursor.ts  the cursor and iterator of any list
//   chain.ts         `LinkedList`'s nodes and its finger
//   chain_walks.ts   its cursor and iterator, which keep their own place in the chain
//   merge_sort.ts    a stable sort, for all lists and for `intrusiveList`
//   clone.ts         makes the empty list for `clone` of a subclass

export { Chain, type Link } from "./chain.ts";
export { ChainCursor, ChainIterator } from "./chain_walks.ts";
export { emptyListLike } from "./clone.ts";
export { checkWalk, IndexCursor } from "./index_cursor.ts";
export { sortedOrder } from "./merge_sort.ts";
