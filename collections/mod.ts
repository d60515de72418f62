/**
 * Lists, hash maps, an ordered map and trees.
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
