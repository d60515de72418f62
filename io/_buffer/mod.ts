// The inside of `ByteBuffer`: its memory, and the encodings of its values. The
// class itself declares every public member, checks arguments and calls what is here.
//
// Programs make a buffer for each message, so making one must cost little. A
// `BufferStore` is an array and a few indexes into it. For a small array it makes no
// view, `DataView` or helper in advance, and `readBuffer` gives a store with other
// indexes into the same array. An allocator, a limit, flushing and overwriting within
// `writePrefixed` each add an object that only the slow paths look at.
//
// A read calls `take(size)` and a write calls `claim(size)`. Each tests one bound and
// that its last byte exists, moves the position, and returns the index to use. Only
// when that fails does the store do more: throw, copy wrapped bytes, grow, flush, or
// find its bytes again. The last byte is missing where a WebAssembly memory has
// grown, or a buffer has shrunk or been transferred.
//
// A part of bytes wrapped "onWrite" remembers its parent. At its first write the
// outermost buffer copies the bytes, and the part and its parents move to that copy.
//
// Engines inline only so much code into a caller's loop. So the members that a
// decoder calls most do their common case in one small function, and leave the rest,
// errors included, to another.
//
// An allocator or a flush target may grow the memory at any call, which gives the
// rule for all code here: get the index first, and only then read `store.bytes`.
// A caller's array that is needed after such a call goes through `store.keep`.
//
// store.ts            The memory and the position; growing, shifting and disposal
// numbers.ts          Integers and floats of a fixed width, in either byte order
// varint.ts           LEB128, zigzag and two's complement varints
// runs.ts             Writes of bytes, text and LZ77 copies, which are all or nothing
// text.ts             Reads of text
// arrays.ts           Typed arrays
// structs.ts          Values of a `StructLayout`
// prefixed.ts         A body after its length
// hidden_contents.ts  What such a body overwrites, kept to undo a failure
// partial_writes.ts   Writes that take what fits and return the count
// flusher.ts          Sends the front of the store to a target, instead of growing
// options.ts          Checks the options of a new buffer, and applies them
// checks.ts           Argument checks

export { putArray, takeArray } from "./arrays.ts";
export * from "./checks.ts";
export { Flusher } from "./flusher.ts";
export * from "./numbers.ts";
export { configure, configureWrapped } from "./options.ts";
export { writeUnits } from "./partial_writes.ts";
export * from "./prefixed.ts";
export { copyBack, moveBytes, putBytesLike, putCString } from "./runs.ts";
export { BufferStore } from "./store.ts";
export { putStruct, takeStruct } from "./structs.ts";
export * from "./text.ts";
export * from "./varint.ts";
