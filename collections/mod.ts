/**
 * Lists, hash maps, an ordered map and trees.
 *
 * - {@linkcode AvlMap} keeps its keys in order, and finds ranges and nearest keys.
 * - {@linkcode BytesMap} has byte strings as keys, and {@linkcode HashMap} has keys
 *   with a hash and an equality of your own.
 * - {@linkcode ArrayList} and {@linkcode LinkedList} are the two kinds of {@linkcode List}.
 * - {@linkcode Tree} is a tree of {@linkcode TreeNode}s with any number of children.
 * - {@linkcode intrusiveList} and {@linkcode intrusiveTree} link objects of your own.
 *
 * ```ts
 * import { AvlMap } from "@plinth/core/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const rates = new AvlMap([[1000, "high"], [0, "low"], [100, "middle"]]);
 * assertEquals([...rates.keys()], [0, 100, 1000]);
 * assertEquals(rates.floor(250), [100, "middle"]);
 * ```
 *
 * @module
 */

export * from "./abstract_list.ts";
export * from "./array_copy.ts";
export * from "./array_list.ts";
export * from "./avl_map.ts";
export * from "./bytes_map.ts";
export * from "./comparators.ts";
export * from "./container.ts";
export * from "./empty_list.ts";
export * from "./empty_map.ts";
export * from "./hash_map.ts";
export * from "./intrusive_list.ts";
export * from "./intrusive_tree.ts";
export * from "./linked_list.ts";
export * from "./list.ts";
export * from "./list_node.ts";
export * from "./mutable_map.ts";
export * from "./tree.ts";
export * from "./tree_node.ts";
export * from "./tree_walk.ts";
