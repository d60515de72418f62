// What the allocators that work in addresses share: `Heap`, `StackAllocator` and
// `ForeignHeap`. Each decides where its blocks lie, and turns to these files to
// get from an address to bytes and back.
//
//   region.ts      the managed memory, and the checks of addresses and views
//   live_views.ts  reading that stays within one live block
//   c_strings.ts   zero-terminated strings
//
// Growth of a WebAssembly memory detaches every view of it, and may happen
// between any two calls. So an address is the lasting name of a block, and a
// region checks its view of the memory at each use.

export { decodeCString, mallocCString } from "./c_strings.ts";
export { LiveViews } from "./live_views.ts";
export { ADDRESS_LIMIT, isWasmMemory, PAGE, Region } from "./region.ts";
