// One good call of everything public that takes arguments.

import * as plinth from "@plinth/core";
import { utf8 } from "../support.ts";
import {
  allocator,
  anything,
  big,
  bytes,
  callback,
  choice,
  flag,
  float,
  instance,
  items,
  kind,
  like,
  limit,
  node,
  numeric,
  options,
  signed,
  size,
  text,
} from "./arguments.ts";

/** Gives each of the space-separated `names` the same arguments. */
const each = (names, ...args) =>
  Object.fromEntries(names.split(" ").map((name) => [name, args]));

const value = anything(2);
const order = callback((a, b) => a - b);
const ignored = callback(() => {});
const built = options({ allocator });
const format = [
  text("%d %s"),
  kind(7, ["7", NaN, Infinity, null, {}]),
  anything("x"),
];
const source = instance(() => plinth.ByteBuffer.wrap(utf8("a=1\nb=2\n")));
const destination = instance(() => new plinth.ByteBuffer());
const copying = options({
  limit: limit(5),
  buffer: bytes("....."),
  bufferSize: size(2),
  signal: instance(() => new AbortController().signal),
  onProgress: ignored,
});
const syntax = {
  dialect: choice("strict"),
  delimiter: text("="),
  comments: items(["#"]),
  continuation: text("\\"),
};
const reading = {
  ...syntax,
  encoding: choice("utf-8"),
  maxLineLength: limit(99),
};
const sinking = options({ ...reading, sink: instance(() => new Map()) });
const pairs = kind(() => [["a", "1"]], [1, null, {}, [1], [["a", 1]], [[
  1,
  "a",
]]]);
const entries = kind(() => [[1, 2]], [1, null, {}, [1]]);
const listOptions = options({ compare: order, onDispose: ignored });
const bounds = { min: numeric(0), max: numeric(99) };
const field = (name) => kind(name, [1, null, {}, "__proto__"]);
const memory = kind(1024, [
  -1,
  0.5,
  NaN,
  2 ** 53,
  "1",
  null,
  {},
  new Uint16Array(2),
]);

/** The arguments of each function, constructor and static method. */
export const FUNCTIONS = {
  ...each("min max absDiff", numeric(1), float(2)),
  ...each(
    "alignUp alignDown",
    kind(13, [-1, 0.5, NaN, 2 ** 53, "1", null]),
    size(8),
  ),
  ...each("nextUp nextDown nextUp32 nextDown32", float(1)),
  "abs": [numeric(-1)],
  "clamp": [numeric(5), float(0), float(3)],
  "invariant": [kind(true, []), anything("message")],
  "BitSet": [size(9)],
  "BitSet.from": [
    kind([1, 5], [1, null, [-1], [0.5], [2 ** 32], ["1"]]),
    size(9),
  ],
  "BitSet.wrap": [instance(() => Uint32Array.of(5)), size(9)],

  "calloc": [allocator, size(2), size(3)],
  "Heap": [
    memory,
    options({ start: size(0), end: size(512), grow: flag(false) }),
  ],
  "StackAllocator": [memory],
  "Arena": [options({ chunkSize: size(64), allocator })],
  "MemoryPool": [allocator],
  "TrackingAllocator": [
    allocator,
    options({ limit: limit(9), failAfter: limit(9) }),
  ],
  "reallocArray": [
    instance(() => plinth.defaultAllocator),
    instance(() => plinth.defaultAllocator.alloc(2)),
    size(2),
    size(3),
  ],

  ...each(
    "toBytes decode byteLength trim trimStart trimEnd lines isLowerCase isUpperCase ByteString.borrow",
    like(" aB\n"),
  ),
  ...each(
    "duplicate toCString toLowerCase toUpperCase ByteString.copy",
    like("aB"),
    built,
  ),
  ...each("toLowerCaseInPlace toUpperCaseInPlace", bytes("aB")),
  ...each(
    "equals equalsIgnoreCase compare compareIgnoreCase compareShortlex startsWith startsWithIgnoreCase " +
      "endsWith endsWithIgnoreCase count fromFirst fromLast",
    like("abab"),
    like("ab"),
  ),
  ...each(
    "indexOf lastIndexOf indexOfIgnoreCase indexOfAny includes split",
    like("a,b,c"),
    like(","),
    limit(2),
  ),
  ...each("fromCString hashBytes murmur2", like("a\0b"), size(2)),
  ...each("parseDouble scanDouble", like("1.5")),
  ...each("sprintf formattedLength ByteString.format", ...format),
  "compileFormat": [text("%d")],
  "snprintf": [bytes("........"), ...format],
  "substring": [like("abcd"), size(1), limit(2)],
  "concat": [
    kind(["a"], [1, null, {}, [1], [null], new Array(2 ** 32 - 1)]),
    built,
  ],
  "join": [items(["a", "b"]), like(","), built],
  "repeat": [like("ab"), size(2), built],
  "replace": [
    like("aba"),
    like("a"),
    like("xy"),
    options({ limit: limit(1), allocator }),
  ],
  "parseInteger": [like("12"), size(10), options(bounds)],
  "parseBigInt": [
    like("12"),
    size(10),
    options({ ...bounds, maxDigits: limit(9) }),
  ],
  "scanInteger": [like("12"), size(10), options({ maxDigits: limit(9) })],
  "Finder": [like("a"), options({ ignoreCase: flag(true) })],
  "Tokenizer": [
    like("a,b"),
    kind([","], [-1, 256, NaN, null, {}, [""], [null]]),
    options({ limit: limit(2), skipEmpty: flag(true) }),
  ],
  "ByteString.adopt": [bytes("ab"), allocator],
  "StringSlot": [built],
  "StringBuilder": [options({ capacity: size(4), allocator })],

  ...each(
    "ascending descending",
    kind(1, [NaN, "1", null, {}]),
    kind(2, [NaN, 1n, undefined]),
  ),
  ...each("ArrayList LinkedList", items([1, 2]), listOptions),
  ...each("AvlMap AvlMap.fromSorted", entries, listOptions),
  "compareBy": [callback((n) => -n), order],
  "compareWithin": [kind(0.5, [-1, NaN, "1", null])],
  "arrayCopy": [
    instance(() => [1, 2]),
    size(1),
    instance(() => [3]),
    options({ size: size(1), grow: flag(true) }),
  ],
  "HashMap": [
    entries,
    options({
      hash: callback((n) => n),
      equals: callback(Object.is),
      buckets: size(8),
      onDispose: ignored,
    }),
  ],
  "BytesMap": [
    kind([["a", 1]], [1, null, [[1, 1]]]),
    options({ allocator, buckets: size(8), onDispose: ignored }),
  ],
  "Tree": [
    instance(() => new plinth.TreeNode(1)),
    options({ onDispose: ignored }),
  ],
  "TreeNode": [value],
  "intrusiveList": [options({ next: field("next"), prev: field("prev") })],
  "intrusiveTree": [
    options({
      parent: field("up"),
      firstChild: field("down"),
      next: field("next"),
    }),
  ],

  ...each("copy copySync", source, destination, copying),
  ...each("writeAll writeAllSync", destination, like("ab")),
  ...each("fprintf fprintfSync", destination, ...format),
  ...each("toWriter toWritableStream", destination),
  "ByteBuffer": [
    options({ capacity: size(4), maxCapacity: limit(9), allocator }),
  ],
  "ByteBuffer.wrap": [
    bytes("ab"),
    options({ copy: choice("onWrite"), maxCapacity: limit(9), allocator }),
  ],
  "toReader": [source],
  "toReadableStream": [source, options({ chunkSize: size(2) })],
  "readAll": [source, options({ maxLength: limit(99) })],
  "readLines": [source, options({ maxLineLength: limit(99) })],
  "parseProperties": [like("a=é"), sinking],
  "readProperties": [source, sinking],
  "PropertiesParser": [options(reading)],
  "stringifyProperties": [pairs, options(syntax)],
  "writeProperties": [destination, pairs, options(syntax)],
  "Logger": [
    destination,
    options({
      level: choice("debug"),
      levels: kind({ audit: 5 }, [1, null, { audit: NaN }]),
      timestamp: flag(false),
      source: flag(false),
      format: callback(() => ""),
    }),
  ],
};

function wordCalls(word) {
  return {
    ...each(
      "popcount countClear leadingZeros trailingZeros ffs ffc fls not negate setBits clearBits isPow2 floorPow2 ceilPow2 log2",
      word,
    ),
    ...each("testAny testAll and or xor andNot", word, word),
    ...each(
      "test set clear toggle shiftLeft shiftRight rotateLeft rotateRight",
      word,
      size(1),
    ),
    ...each(
      "testRange setRange clearRange toggleRange keepRange",
      word,
      size(1),
      size(2),
    ),
    of: [kind(-1, [0.5, NaN, Infinity, "1", null])],
    bit: [size(1)],
    mask: [size(1), size(2)],
    assign: [word, word, flag(true)],
    overwrite: [word, word, word],
  };
}

const bits = instance(() => plinth.BitSet.from([1]));
const blocks = new WeakMap();
const block = kind((self) => blocks.get(self), bytes("").bad());
const address = size((self) => blocks.get(self).byteOffset);
const allocatorCalls = {
  alloc: [size(8), size(8)],
  realloc: [block, size(9)],
  free: [block],
};
const addressCalls = {
  ...allocatorCalls,
  malloc: allocatorCalls.alloc,
  reallocAt: [address, size(9)],
  freeAt: [address],
  view: [address, size(2)],
};
const withBlock = (make) => () => {
  const made = make();
  blocks.set(made, made.alloc(4));
  return made;
};

const walk = options({ from: size(1), reverse: flag(false) });
const listCalls = {
  ...each("push unshift pushOnce includes", value),
  ...each("set insert", size(1), value),
  ...each("delete take", size(1)),
  ...each("equals compare", instance(() => new plinth.ArrayList([1]))),
  ...each("values cursor", walk),
  at: [signed(-1)],
  insertAll: [size(1), items([7])],
  insertSorted: [value, order],
  swap: [size(0), size(1)],
  indexOf: [value, limit(1)],
  sort: [order],
  clone: [callback((n) => n)],
};
const handle = instance((self) => self.firstNode);
const mapCalls = (key) => ({
  ...each("get has delete take", key),
  ...each("set getOrInsert", key, value),
  forEach: [ignored],
});
const ordered = kind(1, [NaN, "1", null, {}]);
const slice = [bytes("-a-"), size(1), size(2)];

const root = instance((self) => self.root);
const child = instance((self) => self.root.firstChild);
const walking = { maxDepth: limit(2) };
const treeWalks = (where, ...start) => ({
  depthFirst: [...start, options({ ...where, visitOnExit: flag(true) })],
  breadthFirst: [...start, options(where)],
  find: [
    ...start,
    ignored,
    options({ ...where, order: choice("breadthFirst") }),
  ],
  search: [...start, callback(() => 1), options(where)],
});
const lone = node(() => ({}));
const chains = new WeakMap();
const head = node((self) => chains.get(self));
const second = node((self) => chains.get(self).next);

const integerWrites = "writeUint8 writeUint16 writeUint32 writeVarint";
const fixedReads =
  "readUint16 readInt16 readUint32 readInt32 readBigUint64 readBigInt64 readFloat32 readFloat64";

/** For each kind of object, how to make one and the arguments of its methods. */
export const OBJECTS = {
  u8: [() => plinth.u8, wordCalls(size(5))],
  u16: [() => plinth.u16, wordCalls(size(5))],
  u32: [() => plinth.u32, wordCalls(size(5))],
  u64: [() => plinth.u64, wordCalls(big(5n))],
  BitSet: [() => plinth.BitSet.from([1, 5], 9), {
    ...each("test set clear toggle rank select resize", size(1)),
    ...each(
      "testRange setRange clearRange toggleRange keepRange",
      size(1),
      size(2),
    ),
    ...each(
      "testAny testAll and or xor andNot countAnd countOr intersects isSubsetOf equals",
      bits,
    ),
    ...each("nextSet nextClear previousSet", limit(1)),
    assign: [bits, flag(true)],
    overwrite: [bits, bits],
    forEach: [ignored],
  }],
  defaultAllocator: [withBlock(() => plinth.defaultAllocator), allocatorCalls],
  Heap: [withBlock(() => new plinth.Heap(new Uint8Array(1024))), addressCalls],
  StackAllocator: [
    withBlock(() => new plinth.StackAllocator(new Uint8Array(64))),
    { ...addressCalls, release: [size(0)] },
  ],
  Arena: [withBlock(() => new plinth.Arena()), allocatorCalls],
  TrackingAllocator: [
    withBlock(() => new plinth.TrackingAllocator()),
    allocatorCalls,
  ],
  MemoryPool: [withBlock(() => new plinth.MemoryPool()), {
    ...allocatorCalls,
    setDestructor: [block, ignored],
    register: [value, ignored],
    transferTo: [instance(() => new plinth.MemoryPool())],
  }],
  Finder: [() => new plinth.Finder("b"), {
    ...each("indexOf lastIndexOf includes", like("abab"), limit(2)),
    ...each("count matches", like("abab")),
  }],
  StringBuilder: [() => new plinth.StringBuilder().append("ab"), {
    ...each("appendByte reserve truncate", size(1)),
    append: [like("cd")],
    appendFormat: format,
  }],
  StringSlot: [() => new plinth.StringSlot(), {
    ...each("lend copy", like("ab")),
    cede: [bytes("ab"), allocator],
  }],
  ArrayList: [() => new plinth.ArrayList([1, 3]), listCalls],
  LinkedList: [() => new plinth.LinkedList([1, 3]), {
    ...listCalls,
    ...each("insertBefore insertAfter", handle, value),
    ...each("moveBefore moveAfter", handle, handle),
    ...each("takeNode deleteNode", handle),
    nodeAt: [size(1)],
    concat: [instance(() => new plinth.LinkedList([5]))],
  }],
  HashMap: [() => new plinth.HashMap([[1, 2]]), mapCalls(anything(1))],
  BytesMap: [() => new plinth.BytesMap([["a", 1]]), {
    ...mapCalls(like("a")),
    getSlice: slice,
    setSlice: [...slice, value],
    updateSlice: [...slice, callback((n) => n + 1)],
  }],
  AvlMap: [() => new plinth.AvlMap([[0, 1], [3, 4]]), {
    ...mapCalls(ordered),
    ...each("floor ceiling lower higher rank", ordered),
    closest: [ordered, order],
    at: [signed(-1)],
    range: [
      ordered,
      ordered,
      options({
        excludeFrom: flag(true),
        excludeTo: flag(true),
        reverse: flag(true),
      }),
    ],
  }],
  Tree: [() => {
    const tree = new plinth.Tree();
    tree.add(tree.setRoot(1), 2);
    return tree;
  }, {
    ...each("has setRoot", value),
    ...each("replaceRoot removeSubtree destroySubtree sizeOf depth", child),
    ...each("removeNode destroyNode", child, ignored),
    ...treeWalks({ ...walking, subtree: root }),
    add: [root, value],
    setParent: [child, root],
  }],
  intrusiveList: [() => {
    const list = plinth.intrusiveList({ next: "next", prev: "prev" });
    list.link(chains.set(list, {}).get(list), {});
    return list;
  }, {
    ...each("first last size reverse nodes", head),
    ...each("link insert", second, lone),
    ...each("unlink remove", head, second),
    at: [head, signed(1)],
    find: [head, ignored],
    sort: [head, callback(() => 0)],
  }],
  intrusiveTree: [
    () =>
      plinth.intrusiveTree({ parent: "up", firstChild: "down", next: "next" }),
    {
      ...each("unlink children sizeOf depth", lone),
      ...treeWalks(walking, lone),
      setParent: [lone, lone],
    },
  ],
  ByteBuffer: [
    () => plinth.ByteBuffer.wrap(utf8("0123456789"), { copy: "onGrow" }),
    {
      ...each("read readSync write writeSync", bytes("abc")),
      ...each("readItems writeItems", bytes("abcd"), size(2)),
      ...each(
        "seek seekSync",
        kind(1, [-1, 0.5, NaN, 11, 2n ** 64n, "1", null]),
        size(0),
      ),
      ...each("append writeString", like("ab")),
      ...each(`${integerWrites} readString pop reserve`, size(2)),
      ...each("writeInt8 writeInt16 writeInt32 writeZigzag shift", signed(-2)),
      ...each(
        "writeBigUint64 writeBigInt64 writeBigVarint writeBigZigzag",
        big(2n),
      ),
      ...each("writeFloat32 writeFloat64", float(0.5)),
      ...each(fixedReads, anything(true)),
      printf: format,
      enableFlushing: [
        options({
          target: destination,
          threshold: limit(4),
          blockSize: limit(2),
          maxBlocks: limit(2),
        }),
      ],
    },
  ],
  PropertiesParser: [() => new plinth.PropertiesParser(), {
    fill: [like("a=1\n")],
  }],
  Logger: [
    () => new plinth.Logger(new plinth.ByteBuffer(), { level: "trace" }),
    {
      ...each("error warn info debug trace", ...format),
      log: [choice("info"), ...format],
      enabled: [choice("info")],
    },
  ],
};
