// The inside of `BitSet`. The class itself checks arguments and calls what is here.
//
// Bit n is bit `n % 32` of word `n / 32` in a `Uint32Array`. The words may be the
// caller's, so bits past the length can hold anything: they are masked when read,
// and never written.
//
// Counting, combining and iterating give whole blocks of eight words to WebAssembly,
// which has a population count and 128-bit vectors that JavaScript lacks. The kernels
// run in place on words in an allocator's memory; other words are copied through
// scratch memory. Plain loops take small sets, the words after the last block, and
// everything on a platform without WebAssembly.
//
// storage.ts       The words and the length, and resizing
// algorithms.ts    Ranges, combining, counting and finding, on bare words
// iterator.ts      Iteration, which sees changes made while it runs
// bytes.ts         To and from bytes, in an order that is the same on every platform
// vector.ts        When the kernels run, and how words get to them
// kernels.wat      The kernels, assembled into kernels_wasm.ts

export {
  anyCombined,
  changeRange,
  combine,
  countBoth,
  nextBit,
  previousBit,
  selectBit,
} from "./algorithms.ts";
export { wordsFromBytes, wordsToBytes } from "./bytes.ts";
export { BitIterator } from "./iterator.ts";
export { BitStorage, copyWords, MAX_BITS, newBitWords } from "./storage.ts";
export type { Operator } from "./vector.ts";
