// What every class that holds data owes the language's own tools: deep equality,
// JSON, the console and iterator helpers.

import { inspect, isDeepStrictEqual } from "node:util";
import * as plinth from "@plinth/core";
import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { utf8 } from "../support.ts";

const digit = (n) => 0x30 + n;
const builtBy = (object, fill) => (fill(object), object);

/**
 * For each class: how to make one that holds the digit `n`, its JSON where `n`
 * is 7, and its members that give iterators.
 */
const HOLDERS = {
  ArrayList: [(n) => new plinth.ArrayList([n]), [7], ["values"]],
  LinkedList: [(n) => new plinth.LinkedList([n]), [7], ["values"]],
  ...Object.fromEntries(["HashMap", "BytesMap", "AvlMap"].map((name) => [name, [
    (n) => new plinth[name]([["k", n]]),
    [["k", 7]],
    ["keys", "values", "entries"],
  ]])),
  Tree: [
    (n) => new plinth.Tree(new plinth.TreeNode(n)),
    { value: 7, children: [] },
    ["depthFirst", "breadthFirst"],
  ],
  TreeNode: [(n) => new plinth.TreeNode(n), { value: 7, children: [] }, [
    "children",
  ]],
  BitSet: [(n) => plinth.BitSet.from([n], 10), [7], ["values"]],
  BitReader: [(n) => new plinth.BitReader(Uint8Array.of(n)).skip(n), [7]],
  BitWriter: [(n) => new plinth.BitWriter().write(n, 8), [7]],
  ByteBuffer: [(n) => new plinth.ByteBuffer().writeUint8(digit(n)), [digit(7)]],
  ByteString: [(n) => plinth.ByteString.copy(`${n}`), "7"],
  StringBuilder: [(n) => new plinth.StringBuilder().append(`${n}`), "7"],
  StringSlot: [
    (n) => builtBy(new plinth.StringSlot(), (slot) => slot.copy(`${n}`)),
    "7",
  ],
};

/** These work on data that they were given. They compare by it, and have no JSON. */
const TOOLS = {
  Finder: (n) => new plinth.Finder(`${n}`),
  Tokenizer: (n) => new plinth.Tokenizer(`${n},`, ","),
  StructLayout: (n) => new plinth.StructLayout({ tag: ["u8", n] }),
};

/** Allocators and the ends of streams stand for resources, as a file handle does. */
const RESOURCES =
  "Arena ForeignHeap Heap MemoryPool StackAllocator TrackingAllocator BufferedReader Logger PropertiesParser"
    .split(" ");

const ITERATOR_PROTOTYPE = Object.getPrototypeOf(
  Object.getPrototypeOf(new Map().keys()),
);

function checkEquality(make) {
  assertEquals(make(7), make(7));
  assertThrows(() => assertEquals(make(7), make(8)));
  assert(!isDeepStrictEqual([{ inside: make(7) }], [{ inside: make(8) }]));
  if (globalThis.Bun) {
    assert(
      Bun.deepEquals(make(7), make(7)) && !Bun.deepEquals(make(7), make(8)),
    );
  }
}

function checkIterator(iterator) {
  assert(Object.prototype.isPrototypeOf.call(ITERATOR_PROTOTYPE, iterator));
  if (ITERATOR_PROTOTYPE.filter) {
    assertEquals(iterator.filter(() => false).toArray(), []);
  }
}

describe("a class that holds data", () => {
  for (const [name, [make, json, iterators = []]] of Object.entries(HOLDERS)) {
    it(`${name} is compared, serialised, shown and walked by its contents`, () => {
      checkEquality(make);
      assertEquals(JSON.parse(JSON.stringify(make(7))), json);
      assertMatch(inspect(make(7)), new RegExp(`^${name}\\b`));
      assert(inspect(make(7)) !== inspect(make(8)));
      if (Symbol.iterator in make(7)) checkIterator(make(7)[Symbol.iterator]());
      for (const member of iterators) checkIterator(make(7)[member]());
    });
  }

  for (const [name, make] of Object.entries(TOOLS)) {
    it(`${name} is compared by what it was given, and shows no internals`, () => {
      checkEquality(make);
      assertEquals(JSON.stringify(make(7)), "{}");
      assertMatch(inspect(make(7)), new RegExp(`^${name}\\b`));
      assert(!inspect(make(7)).includes("Symbol("), inspect(make(7)));
    });
  }

  it("shows none of its old bytes", () => {
    const buffer = new plinth.ByteBuffer().writeBytes("secret");
    buffer.reset();
    assertEquals(JSON.stringify(buffer), "[]");
    assert(isDeepStrictEqual(buffer, new plinth.ByteBuffer()));
  });

  it("has iterators with helpers, as the functions that give one do", () => {
    checkIterator(new plinth.Tokenizer("a,b", ",")[Symbol.iterator]());
    checkIterator(new plinth.Finder("a").matches("aa"));
    checkIterator(plinth.lines(utf8("a\nb")));
    checkIterator(plinth.u32.setBits(5));
    checkIterator(plinth.u64.clearBits(5n));
  });

  it("is shown whole, and byte for byte, only where that is asked for", () => {
    const shown = (bytes, maxArrayLength) =>
      inspect(plinth.ByteString.copy(bytes), { maxArrayLength });
    assertEquals([
      shown("abcd", 4),
      shown("abcd", 3),
      shown("a😀", 4),
      shown("\ufeff\n\u2028", 100),
      shown(Uint8Array.of(0x81, 0x22, 0x5c, 0x20, 0x7e, 0x7f, 0x1f), 100),
      shown("x".repeat(101), Infinity),
    ], [
      'ByteString(4) "abcd"',
      'ByteString(4) "abc"…',
      'ByteString(5) "a"…',
      'ByteString(7) "\ufeff\\n\\u2028"',
      String.raw`ByteString(7) "\x81\"\\ ~\x7f\x1f"`,
      `ByteString(101) "${"x".repeat(101)}"`,
    ]);
    assertEquals(
      inspect(new plinth.ArrayList([1, 2, 3]), { maxArrayLength: 2 }),
      "ArrayList(3) [ 1, 2 ] and 1 more",
    );
    const reader = (byte) =>
      inspect(new plinth.BitReader(Uint8Array.of(byte)), {
        maxArrayLength: null,
      });
    assert(reader(1) !== reader(2));
  });

  it("stays comparable when it is frozen in depth", () => {
    const frozen = (n) => {
      const list = Object.freeze(new plinth.ArrayList([n]));
      for (const part of Object.values(list)) Object.freeze(part);
      return list;
    };
    checkEquality(frozen);
  });

  it("shows contents that are frozen, so that freezers do not go inside", () => {
    const set = plinth.BitSet.from([1], 8);
    assertEquals(Object.values(set).map(Object.isFrozen), [true]);
    assertEquals(set.set(2), plinth.BitSet.from([1, 2], 8));
  });

  it("gets a verdict, and no error, when its getters throw", () => {
    const fresh = () => new plinth.ArrayList([1]).cursor();
    assertThrows(() => fresh().value);
    assertNotEquals(fresh(), fresh());
    assert(isDeepStrictEqual(fresh(), fresh()));
  });

  it("equals nothing else once its memory is detached", () => {
    const detached = () => {
      const words = Uint32Array.of(1);
      const set = plinth.BitSet.wrap(words);
      structuredClone(words.buffer, { transfer: [words.buffer] });
      return set;
    };
    assertNotEquals(detached(), detached());
    assert(!isDeepStrictEqual(detached(), detached()));
  });

  it("has its contents at the first look of any kind", () => {
    const [contents] = Object.values(new plinth.ArrayList([1]));
    assert("value" in contents);
  });

  it("is shown no deeper than is asked", () => {
    const nested = [[new plinth.ArrayList([1])]];
    assertEquals([1, 2].map((depth) => inspect(nested, { depth })), [
      "[ [ [ArrayList(1)] ] ]",
      "[ [ ArrayList(1) [ 1 ] ] ]",
    ]);
  });

  it("lets a subclass assign a tag of its own", () => {
    class Queue extends plinth.ArrayList {
      constructor() {
        super();
        this[Symbol.toStringTag] = "Queue";
      }
    }
    assertEquals(String(new Queue()), "[object Queue]");
  });

  it("is named by its tag, as every class is", () => {
    for (
      const name of [...Object.keys({ ...HOLDERS, ...TOOLS }), ...RESOURCES]
    ) {
      assertEquals(plinth[name].prototype[Symbol.toStringTag], name);
    }
    assertThrows(
      () => plinth.crc32(new plinth.ByteBuffer()),
      TypeError,
      "got a ByteBuffer",
    );
  });

  it("is in one of this file's tables", () => {
    const listed = [
      ...Object.keys({ ...HOLDERS, ...TOOLS }),
      ...RESOURCES,
      "AbstractList",
    ];
    const classes = Object.keys(plinth).filter((name) =>
      /^[A-Z]/.test(name) && typeof plinth[name] === "function" &&
      !name.endsWith("Error")
    );
    assertEquals(classes.sort(), listed.sort());
  });
});
