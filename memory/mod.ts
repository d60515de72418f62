/**
 * Allocators over garbage-collected, fixed and WebAssembly memory.
 *
 * @module
 */

export * from "./address_allocator.ts";
export * from "./allocator.ts";
export * from "./arena.ts";
export * from "./calloc.ts";
export * from "./default_allocator.ts";
export * from "./foreign_heap.ts";
export * from "./heap.ts";
export * from "./memory_pool.ts";
export * from "./memory_source.ts";
export * from "./stack_allocator.ts";
export * from "./struct_fields.ts";
export * from "./struct_layout.ts";
export * from "./tracking_allocator.ts";
export * from "../internal/out_of_memory_error.ts";
