// The inside of `ByteBuffer`: its memory, and the encodings of its values. The
// class itself declares every public member, checks arguments and calls what is here.
//
// A `BufferStore` holds the bytes, the length and the position. A read calls
// `take(size)` and a write calls `claim(size)`. Each makes one test, moves the
// position, and returns the index to use. Only when that test fails does the store
// do more: throw, copy wrapped bytes, grow, flush, or find its block again.
//
// One test is enough because a view of a WebAssembly memory that has grown is
// empty, and so is the view that a disposed store keeps. An allocator
// or a flush target may grow the memory at any call, which gives the rule for all
// code here: get the index first, and only then read `store.bytes` or `store.view`.
// A caller's array that is needed after such a call goes through `store.keep`.
//
// store.ts           The memory and the position; growing, shifting and disposal
// numbers.ts         Integers and floats of a fixed width, in either byte order
// runs.ts            Bytes, text and LZ77 copies, which are all or nothing
// varint.ts          LEB128 and zigzag integers
// partial_writes.ts  Writes that take what fits and return the count
// checks.ts          Argument checks
// flusher.ts         Sends the front of the store to a target, instead of growing

export { checkBig, checkItemSize, checkSigned } from "./checks.ts";
export { Flusher } from "./flusher.ts";
export * from "./numbers.ts";
export { writeUnits } from "./partial_writes.ts";
export { copyBack, putBytesLike, takeLine, takeText } from "./runs.ts";
export { BufferStore } from "./store.ts";
export {
  putBigVarint,
  putVarint,
  takeBigVarint,
  takeVarint,
} from "./varint.ts";
