// How a `StructLayout` lays out, reads and writes its fields.
//
// A layout is a tree of codecs, one for each type of field, so no code has to be
// generated. A codec works on a plain array and an index. It makes no `DataView`,
// since that costs more than reading a small struct does.
//
//   codec.ts    what a codec is, and how it reports a value that does not fit
//   scalars.ts  numbers and booleans
//   arrays.ts   bytes, text and arrays of any other type
//   records.ts  structs and unions
//   define.ts   checks a definition, and works out C's offsets
//   path.ts     finds the field that a path such as "at.x" names
//   access.ts   reads and writes one codec's value, in bytes or at an address
//   types.ts    the compiler's view of paths, unions and what may be written
//
// A value with parts is encoded into scratch memory and then copied. So a write
// that fails changes nothing, and a getter in the value may grow the memory.

export { readerOf, writerOf } from "./access.ts";
export type { Codec } from "./codec.ts";
export { checkedEntries, checkedOptions, layOut } from "./define.ts";
export { findField, noSuchField } from "./path.ts";
export type { Input, PathIn, ValueAt, Writable } from "./types.ts";
