// Containers as the language's own tools see them: deep equality, JSON, the
// console and iterator helpers.

import { inspect, isDeepStrictEqual } from "node:util";
import {
  ArrayList,
  AvlMap,
  BytesMap,
  EMPTY_LIST,
  EMPTY_MAP,
  HashMap,
  intrusiveList,
  intrusiveTree,
  LinkedList,
  Tree,
  TreeNode,
} from "@plinth/core/collections";
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { upTo } from "../support.ts";

/** Compares every property, inherited getters too, as @std/assert's `equal` does. */
function equalWithGetters(a, b, seen = new Map()) {
  if (Object.is(a, b) || seen.has(a) && seen.get(a) === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  seen.set(a, b);
  const equal = (x, y) => equalWithGetters(x, y, seen);
  if (a instanceof Map) {
    return a.size === b.size &&
      [...a].every((entry) => [...b].some((other) => equal(entry, other)));
  }
  const keys = Reflect.ownKeys(b);
  for (let at = a; at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    keys.push(...Reflect.ownKeys(at));
  }
  return keys.every((key) => equal(a[key], b[key]));
}

const JUDGES = [isDeepStrictEqual, equalWithGetters];
if (globalThis.Bun) {
  JUDGES.push(
    (a, b) => Bun.deepEquals(a, b),
    (a, b) => Bun.deepEquals(a, b, true),
  );
}

/** Checks that two objects are equal exactly if they are in the same group. */
function checkGroups(...groups) {
  const all = groups.flatMap((group, n) => group.map((item) => [item, n]));
  for (const [a, groupOfA] of all) {
    for (const [b, groupOfB] of all) {
      assertEquals(
        JUDGES.map((equal) => equal(a, b)),
        JUDGES.map(() => groupOfA === groupOfB),
        `${inspect(a)} and ${inspect(b)}`,
      );
    }
  }
}

/** A tree from nested arrays, each a value and then its children. */
function treeOf([value, ...children]) {
  const tree = new Tree(new TreeNode(value));
  const add = (parent, [value, ...children]) => {
    const node = tree.add(parent, value);
    for (const child of children) add(node, child);
  };
  for (const child of children) add(tree.root, child);
  return tree;
}

function advanced(cursor) {
  assert(cursor.advance?.() ?? !cursor.next().done);
  return cursor;
}

const json = (value) => JSON.parse(JSON.stringify(value));

for (const List of [ArrayList, LinkedList]) {
  describe(`${List.name}, among the built-ins`, () => {
    it("is equal by its values, whatever its history", () => {
      const used = new List([0, 2]);
      used.shift();
      used.unshift(1);
      const emptied = new List(upTo(200));
      emptied.clear();
      checkGroups(
        [new List([1, 2]), used],
        [new List([2, 1])],
        [new List([1])],
        [new List(), emptied],
        [new List([null])],
        [new List([[1]]), new List([[1]])],
        [new List([new List([1])])],
        [new List([new List([2])])],
      );
    });

    it("can be compared when it holds itself", () => {
      const holding = (value) => {
        const list = new List([value]);
        return list.insert(0, list);
      };
      checkGroups([holding(1), holding(1)], [holding(2)]);
    });

    it("has cursors that are equal by where they stand", () => {
      const on = (...items) => advanced(new List(items).cursor());
      checkGroups([on(1), on(1)], [on(2)], [advanced(on(1, 1))]);
      assertEquals([inspect(on(7)), json(on(7))], ["ListCursor([ 0, 7 ])", {}]);
      const list = new List([1]);
      const stale = advanced(list.cursor());
      list.pop();
      assertEquals(inspect(stale), "ListCursor(undefined)");
    });

    it("is an array in JSON", () => {
      assertEquals(json({ list: new List([1, new List(["a"])]) }), {
        list: [1, ["a"]],
      });
    });
  });
}

for (const Type of [HashMap, BytesMap, AvlMap]) {
  describe(`${Type.name}, among the built-ins`, () => {
    const of = (object) => new Type(Object.entries(object));

    it("is equal by its entries, in any order of insertion", () => {
      const used = of({ c: 3, b: [2], a: 0 }).set("a", 1);
      used.delete("c");
      checkGroups(
        [of({ a: 1, b: [2] }), of({ b: [2], a: 1 }), used],
        [of({ a: 1, b: [3] })],
        [of({ a: 1, c: [2] })],
        [of({ a: 1 })],
        [of({ a: undefined })],
        [of({}), of({})],
      );
    });

    it("is equal whatever room it has had, to node:assert", () => {
      const entries = upTo(400).map((n) => [`${n}`, n]);
      const shrunk = new Type(entries);
      for (const [key] of entries.slice(100)) shrunk.delete(key);
      assert(isDeepStrictEqual(shrunk, new Type(entries.slice(0, 100))));
    });

    it("has cursors that are equal by their entry", () => {
      const on = (object) => advanced(of(object).cursor());
      checkGroups([on({ a: 1 }), on({ a: 1 })], [on({ a: 2 })], [on({ b: 1 })]);
      assertEquals([inspect(of({}).cursor()), json(on({ a: 1 }))], [
        "MapCursor(undefined)",
        {},
      ]);
    });

    it("is an array of entries in JSON, which its constructor takes", () => {
      const entries = [["a", 1], ["\ufeffé".repeat(9), { b: [] }]];
      assertEquals(json(new Type(entries)), entries);
      assertEquals(new Type(json(new Type(entries))), new Type(entries));
    });

    it("has no enumerable property but its contents, and passes forEach its thisArg", () => {
      const [map, receivers] = [of({ a: 1 }), []];
      map.forEach(function () {
        receivers.push(this);
      }, "receiver");
      assertEquals([Object.keys(map), receivers], [["[contents]"], [
        "receiver",
      ]]);
    });
  });
}

describe("BytesMap's keys that are not UTF-8", () => {
  const keyed = (key) => new BytesMap([[key, 1]]);

  it("stay apart in JSON and in comparisons", () => {
    assertEquals(json(keyed(Uint8Array.of(0xff, 0))), [[[255, 0], 1]]);
    const keys = [
      Uint8Array.of(0xff),
      Uint8Array.of(0xfe),
      "\ufffd",
      "255",
      "[255]",
    ];
    checkGroups(...keys.map((key) => [keyed(key), keyed(key)]));
  });
});

describe("trees and nodes, among the built-ins", () => {
  const shapes = [[1, [2], [3]], [1, [2, [3]]], [1, [3], [2]], [1], [2]];

  it("are equal by values and shape", () => {
    for (
      const view of [
        (tree) => tree,
        (tree) => tree.root,
        (tree) => advanced(tree.depthFirst()),
        (tree) => tree.breadthFirst(),
      ]
    ) {
      checkGroups(
        ...shapes.map((shape) => [view(treeOf(shape)), view(treeOf(shape))]),
      );
    }
    const emptied = treeOf([1]);
    emptied.clear();
    checkGroups([new Tree(), emptied], [treeOf([undefined])]);
  });

  it("can be compared at any depth, by node:assert", () => {
    const chain = (last) => {
      const tree = new Tree();
      upTo(30_000).reduce((node, n) => tree.add(node, n), tree.setRoot(0))
        .value = last;
      return tree;
    };
    assert(
      isDeepStrictEqual(chain(1), chain(1)) &&
        !isDeepStrictEqual(chain(1), chain(2)),
    );
  });

  it("are nested objects in JSON", () => {
    const leaf = (value) => ({ value, children: [] });
    const tree = treeOf([1, [2, [3]], [4]]);
    const below = { value: 2, children: [leaf(3)] };
    assertEquals(
      json([
        tree,
        tree.root.firstChild,
        new Tree(),
        advanced(tree.depthFirst()),
      ]),
      [{ value: 1, children: [below, leaf(4)] }, below, null, {
        depth: 1,
        exiting: false,
      }],
    );
  });

  it("show a value and no links", () => {
    const node = new TreeNode();
    node.value = node;
    assertEquals(
      [
        new LinkedList([1, 2]).firstNode,
        advanced(treeOf([1]).depthFirst()),
        node,
      ].map((item) => inspect(item, { depth: null })),
      ["ListNode(1)", "TreeWalk(TreeNode(1))", "TreeNode([TreeNode])"],
    );
  });

  it("in a list are their value in JSON, and equal however the list was joined", () => {
    const first = (...items) => new LinkedList(items).firstNode;
    assertEquals(json(first(1, 2)), { value: 1 });
    checkGroups([
      first(1, 2),
      new LinkedList([1]).concat(new LinkedList([2])).firstNode,
    ], [first(3, 2)]);
  });
});

describe("the empty placeholders, among the built-ins", () => {
  it("are empty arrays in JSON, and differ from containers with contents", () => {
    assertEquals(json([EMPTY_LIST, EMPTY_MAP]), [[], []]);
    checkGroups([EMPTY_LIST], [EMPTY_MAP], [new ArrayList([1])]);
    checkGroups([EMPTY_LIST.clone(), new ArrayList()]);
  });
});

describe("iterators", () => {
  const builtIn = Object.getPrototypeOf(
    Object.getPrototypeOf(new Map().keys()),
  );

  it("all inherit the helpers that Map's have", () => {
    const tree = treeOf([1, [2]]);
    const own = { down: {} };
    const ops = intrusiveTree({ firstChild: "down", next: "next" });
    const maps = [HashMap, BytesMap, AvlMap].map((Type) =>
      new Type([["a", 1]])
    );
    const lists = [new ArrayList([1]), new LinkedList([1])];
    const iterables = [
      ...[...maps, EMPTY_MAP].flatMap((
        map,
      ) => [map, map.keys(), map.values(), map.entries(), map.cursor()]),
      ...[...lists, EMPTY_LIST].flatMap((
        list,
      ) => [list, list.values({ reverse: true }), list.cursor()]),
      maps[2].range(),
      tree,
      tree.depthFirst(),
      tree.breadthFirst(),
      tree.root.children(),
      ops.depthFirst(own),
      ops.breadthFirst(own),
      ops.children(own),
      intrusiveList({ next: "down" }).nodes(own),
    ];
    for (const iterable of iterables) {
      const iterator = iterable[Symbol.iterator]();
      assert(Object.prototype.isPrototypeOf.call(builtIn, iterator));
      assertStrictEquals(iterator[Symbol.iterator](), iterator);
    }
  });

  it("can be filtered and mapped", { ignore: !builtIn.filter }, () => {
    const odd = (n) => n % 2;
    assertEquals([
      new HashMap([[1, 0], [2, 0], [3, 0]]).keys().filter(odd).toArray(),
      new LinkedList([1, 2, 3]).values().filter(odd).toArray(),
      treeOf([1, [3], [5]]).depthFirst().map((node) => node.value).take(2)
        .toArray(),
    ], [[1, 3], [1, 3], [1, 3]]);
  });
});
