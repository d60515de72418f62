// Objects of every class that holds data, for the test runners to compare.

import {
  ArrayList,
  AvlMap,
  BitReader,
  BitSet,
  BitWriter,
  ByteBuffer,
  BytesMap,
  ByteString,
  Finder,
  HashMap,
  LinkedList,
  StringBuilder,
  StringSlot,
  StructLayout,
  Tokenizer,
  Tree,
  TreeNode,
} from "@plinth/core";

const upTo = (count, last = count - 1) =>
  Array.from({ length: count }, (_, i) => i === count - 1 ? last : i);
const after = (object, change) => (change(object), object);
const disposed = (object) => after(object, (it) => it[Symbol.dispose]());
const advanced = (cursor) => after(cursor, (it) => it.advance());
const stepped = (walk) => after(walk, (it) => it.next());
const each = (inputs, make) => inputs.map((input) => () => make(input));

/** Some are long and differ late, and some decode to the same text. */
const BYTES = [[], [0], [0x81], [0x82], [1, 2], [2, 1], upTo(200), upTo(200, 0)]
  .map((bytes) => Uint8Array.from(bytes));
const ITEMS = [
  [],
  [undefined],
  [1],
  [1, 2],
  [2, 1],
  [[1]],
  [[2]],
  upTo(200),
  upTo(200, 0),
];
const KEYS = [[0], [1], [2]];
const ENTRIES = [
  [],
  [["a", undefined]],
  [["a", 1]],
  [["a", 2]],
  [["b", 1]],
  [["a", 1], ["b", 2]],
  ...[199, 0].map((last) => upTo(200, last).map((n, i) => [`${i}`, n])),
];

/** A tree in which node `i + 1` is a child of node `parents[i]`. */
function treeOf(parents, last = parents.length) {
  const tree = new Tree(new TreeNode(0));
  const nodes = [tree.root];
  for (const parent of parents) {
    nodes.push(tree.add(nodes[parent], nodes.length));
  }
  nodes.at(-1).value = last;
  return tree;
}

const SHAPES = [[], [0], [0, 0], [0, 1], [0, 1, 1], [0, 1, 2]];

function listSamples(List) {
  return {
    [List.name]: each(ITEMS, (items) => new List(items)),
    [`${List.name}'s cursor`]: each(
      [[1], [2]],
      (items) => advanced(new List(items).cursor()),
    ),
  };
}

function mapSamples(Type) {
  return {
    [Type.name]: each(ENTRIES, (entries) => new Type(entries)),
    [`${Type.name}'s cursor`]: each(
      ENTRIES.slice(2, 5),
      (entries) => advanced(new Type(entries).cursor()),
    ),
  };
}

/** For each kind of object, makers of ones that all differ. */
export const DIFFERENT = {
  ...listSamples(ArrayList),
  ...listSamples(LinkedList),
  ...mapSamples(HashMap),
  ...mapSamples(BytesMap),
  ...mapSamples(AvlMap),
  "HashMap of objects": each([1, 2], (n) => new HashMap([[KEYS[n], 1]])),
  "AvlMap of binary keys": each(BYTES, (key) => new AvlMap([[key, 1]])),
  "BytesMap of binary keys": each(BYTES, (key) => new BytesMap([[key, 1]])),
  ListNode: each([[1], [2]], (items) => new LinkedList(items).firstNode),
  Tree: [() => new Tree(), ...each(SHAPES, treeOf), () => treeOf([0], 9)],
  TreeNode: each(SHAPES, (shape) => treeOf(shape).root),
  "Tree's walk": each(
    [1, 2],
    (value) => stepped(treeOf([], value).depthFirst()),
  ),
  BitSet: each(
    [[[], 8], [[], 800], [[1], 8], [upTo(200), 800], [upTo(200, 300), 800]],
    (args) => BitSet.from(...args),
  ),
  BitReader: [
    ...each(BYTES, (bytes) => new BitReader(bytes)),
    () => new BitReader(BYTES[1]).skip(1),
    () => new BitReader(BYTES[1], { order: "lsb" }),
  ],
  BitWriter: [
    ...each(
      BYTES,
      (bytes) => bytes.reduce((to, byte) => to.write(byte, 8), new BitWriter()),
    ),
    () => new BitWriter().write(0, 7),
    () => new BitWriter({ order: "lsb" }),
  ],
  ByteBuffer: each(BYTES, (bytes) => new ByteBuffer().writeBytes(bytes)),
  ByteString: each(BYTES, (bytes) => ByteString.copy(bytes)),
  StringBuilder: each(BYTES, (bytes) => new StringBuilder().append(bytes)),
  StringSlot: [
    () => new StringSlot(),
    ...each(
      BYTES,
      (bytes) => after(new StringSlot(), (slot) => slot.copy(bytes)),
    ),
  ],
  Finder: [
    ...each(
      [...BYTES.slice(1), "a", ["a", "b"], ["a", "bc"], ["b", "a"]],
      (needle) => new Finder(needle),
    ),
    () => new Finder("a", { ignoreCase: true }),
  ],
  Tokenizer: [
    ...each(BYTES, (bytes) => new Tokenizer(bytes, ",")),
    () => new Tokenizer(BYTES[1], ";"),
    () => new Tokenizer(BYTES[1], ";;"),
    () => new Tokenizer(BYTES[1], ";", { ignoreCase: true }),
    () => advanced(new Tokenizer(BYTES[1], ",")),
  ],
  StructLayout: [
    ...each(
      [{ a: "u8" }, { b: "u8" }, { a: "i8" }],
      (fields) => new StructLayout(fields),
    ),
    () => new StructLayout({ a: "u8", b: "u32" }),
    () => new StructLayout({ a: "u8", b: "u32" }, { packed: 2 }),
    () => StructLayout.union({ a: "u8", b: "u32" }),
    () => new StructLayout({ a: "u8" }, { littleEndian: false }),
  ],
};

const WIDE = new Array(20_000).fill(0);
const DEEP = upTo(20_000);

/** Like `DIFFERENT`, but too large to print many times. */
export const LARGE = {
  "a long ArrayList": each([0, 1], (last) => new ArrayList(upTo(10_000, last))),
  "a long LinkedList": each(
    [0, 1],
    (last) => new LinkedList(upTo(10_000, last)),
  ),
  "a long list's node": each(
    [0, 1],
    (last) => new LinkedList(upTo(10_000, last)).lastNode,
  ),
  "a wide Tree": each([0, 1], (last) => treeOf(WIDE, last)),
  "a deep Tree": each([0, 1], (last) => treeOf(DEEP, last)),
  "a wide tree's root": each([0, 1], (last) => treeOf(WIDE, last).root),
};

const ab = [["a", 1], ["b", 2]];

/** Pairs with the same contents, which a runner may still call unequal. */
export const ALIKE = {
  "another position": [
    [
      ByteBuffer.wrap(Uint8Array.of(1)),
      ByteBuffer.wrap(Uint8Array.of(1)).skip(1),
    ],
  ],
  "another capacity": [
    [new ByteBuffer({ capacity: 8 }), new ByteBuffer({ capacity: 800 })],
    [new StringBuilder({ capacity: 8 }), new StringBuilder({ capacity: 800 })],
  ],
  "another order": [HashMap, BytesMap].map((
    Type,
  ) => [new Type(ab), new Type(ab.toReversed())]),
  "a getter that throws": [
    () => disposed(new StringBuilder()),
    () => disposed(ByteString.copy("a")),
    () => new ArrayList([1]).cursor(),
    () => new LinkedList([1]).cursor(),
    () => new HashMap(ab).cursor(),
    () => new AvlMap(ab).cursor(),
  ].map((make) => [make(), make()]),
};

/** An object of each class that can be disposed of, after that. */
export const DISPOSED = [
  () => new ByteBuffer().writeUint8(1),
  () => new StringBuilder().append("a"),
  () => ByteString.copy("a"),
  () => new StringSlot(),
  () => new LinkedList([1]),
  () => new BytesMap(ab),
  () => treeOf([0]),
].map((make) => () => disposed(make()));
