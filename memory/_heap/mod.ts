// The bookkeeping behind `Heap`: which parts of a region are live blocks, and
// where the next block goes. `Heap` adds the argument checks, the errors and
// the growth of the memory.
//
// Free blocks are kept by a two-level segregated fit (TLSF) allocator, which
// finds, splits and merges them in constant time. Its headers and list links lie
// in the managed memory, so a block costs no JavaScript object.
//
//   blocks.ts        ties the parts together, and converts bytes to units
//   tlsf.ts          the free lists, and the layout of a block
//   cache.ts         freed small blocks, handed out again without merging
//   metadata.ts      a live block's exact size and alignment, in one header word
//   block_starts.ts  a bitmap of the addresses at which blocks start
//
// A header alone cannot prove that an address is a block, since any block may
// hold bytes that look like one. So the bitmap lies outside the managed memory,
// and a double free or a stray address is caught before anything is changed.

export { Blocks, UNIT } from "./blocks.ts";
