/**
 * Allocators over garbage-collected, fixed and WebAssembly memory, and C structs.
 *
 * - {@linkcode Arena} and {@linkcode StackAllocator} free many blocks at once.
 * - {@linkcode Heap} is `malloc` and `free` in one buffer or WebAssembly memory.
 * - {@linkcode ForeignHeap} allocates with a WebAssembly module's own `malloc`.
 * - {@linkcode MemoryPool} owns blocks and resources, and releases them together.
 * - {@linkcode TrackingAllocator} finds leaks.
 * - {@linkcode StructLayout} reads and writes structs as a C compiler lays them out.
 *
 * ```ts
 * import { Heap, StructLayout } from "@plinth/core/memory";
 * import { assertEquals } from "@std/assert";
 *
 * const Point = new StructLayout({ x: "i32", y: "i32" });
 * using heap = new Heap(new WebAssembly.Memory({ initial: 1 }));
 * const address = heap.malloc(Point.size);
 * Point.write(heap, address, { x: 3, y: -4 });
 * assertEquals(Point.read(heap, address), { x: 3, y: -4 });
 * ```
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
