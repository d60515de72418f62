// The hash table under `HashMap` and `BytesMap`.
//
// Entries are numbered in insertion order, and their hashes, keys and values lie
// in parallel columns. An index of slots, probed linearly, leads from a hash to
// the entries that may have it. The table never compares a key: it names the
// candidates, and each kind of map compares them in its own way.
//
// Removing an entry leaves a hole in the columns. Holes are closed when the table
// is rebuilt, which renumbers the entries. A map makes its table when it first
// sets a key, and lets go of it when it is cleared.
//
//   table.ts        the index, the probe loop, growing and shrinking
//   cursor.ts       a walk in insertion order that survives renumbering
//   paged_array.ts  a column of JavaScript values
//   contents.ts     what deep equality compares
//   hasher.ts       the hash functions
//   seed.ts         the seed that all maps share, and hosts that refuse one
//   value_keys.ts   `HashMap`'s column of keys
//   byte_keys.ts    `BytesMap`'s column of keys, and its look-up
//   key_pages.ts    the storage for those keys that are long
//
// Columns give `Map`'s order for nothing, and need no object for each entry, so a
// large map gives the garbage collector little to trace.

export { ByteKeys } from "./byte_keys.ts";
export { contentsOf } from "./contents.ts";
export { HashCursor } from "./cursor.ts";
export { sharedHasher } from "./seed.ts";
export { HashTable, minBucketsOf } from "./table.ts";
export { hashInput, sameKey, ValueKeys } from "./value_keys.ts";
