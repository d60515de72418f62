// One good call of everything public that takes arguments.

import * as bitStreams from "./calls/bit_streams.ts";
import * as codecs from "./calls/codecs.ts";
import * as collections from "./calls/collections.ts";
import * as memory from "./calls/memory.ts";
import * as properties from "./calls/properties.ts";
import * as search from "./calls/search.ts";
import * as streams from "./calls/streams.ts";
import * as text from "./calls/text.ts";

const tables = [
  bitStreams,
  codecs,
  collections,
  memory,
  properties,
  search,
  streams,
  text,
];
const merged = (name) =>
  Object.assign({}, ...tables.map((table) => table[name]));

/** The arguments of each function, constructor and static method. */
export const FUNCTIONS = merged("FUNCTIONS");

/** For each kind of object, how to make one and the arguments of its methods. */
export const OBJECTS = merged("OBJECTS");

/** What only the library or a subclass calls. */
export const NOT_FOR_CALLERS = new Set(
  ("AbstractList InvariantError OutOfMemoryError EndOfDataError CopyError PropertiesError ByteString create getAt setAt " +
    "insertAt insertAllAt removeAt swapAt reorder drop dropReplaced entryOf keyAt overwrite")
    .split(" ").concat(tables.flatMap((table) => table.NOT_FOR_CALLERS ?? [])),
);
