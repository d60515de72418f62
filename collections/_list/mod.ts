// The private parts of the lists.
//
// `AbstractList` does everything by index, through four methods that each list
// supplies. That suits an array as it is. A chain of nodes also keeps a finger, the
// node that was last reached by index, so that a loop over its indices is linear.
//
//   cursor.ts      the cursor and iterator of any list
//   chain.ts       `LinkedList`'s nodes and its finger
//   merge_sort.ts  a stable sort, for all lists and for `intrusiveList`
//   clone.ts       gives the clone of a subclass the original's fields

export { CHAIN, Chain, type Link } from "./chain.ts";
export {
  emptyCustomList,
  emptyListLike,
  finishClone,
  UNFILLED,
} from "./clone.ts";
export { IndexCursor } from "./cursor.ts";
export { sortedOrder } from "./merge_sort.ts";
