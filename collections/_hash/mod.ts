// The hash table under `HashMap` and `BytesMap`.
//
// Entries are numbered in insertion order, and their hashes, keys and values lie
// in parallel columns. An index of slots, probed linearly, leads from a hash to
// the entries that may have it. The table never sees a key: each map hashes its
// own (../_hasher.ts), and compares them with the candidates that the table names.
//
// Removing an entry leaves a hole in the columns. Holes are closed when the table
// is rebuilt, which renumbers the entries.
//
//   table.ts        the index, the probe loop, growing and shrinking
//   cursor.ts       a walk in insertion order that survives renumbering
//   paged_array.ts  a column of JavaScript values
//   byte_keys.ts    `BytesMap`'s column of keys, and its look-up
//   key_pages.ts    the storage for those keys that are long
//
// Columns give `Map`'s order for nothing, and need no object for each entry, so a
// large map gives the garbage collector little to trace.

export { ByteKeys } from "./byte_keys.ts";
export { TableCursor } from "./cursor.ts";
export { PagedArray } from "./paged_array.ts";
export { HashTable } from "./table.ts";
