// What every iterator and cursor does at its end.

import {
  ArrayList,
  AvlMap,
  BytesMap,
  HashMap,
  intrusiveList,
  intrusiveTree,
  LinkedList,
  Tree,
} from "@plinth/core/collections";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";

/** Each makes an empty container, and gives a way to add to it, and its walks. */
const CONTAINERS = {
  ...Object.fromEntries(
    [ArrayList, LinkedList].map((List) => [List.name, () => {
      const list = new List();
      return [() => list.push(1), [
        () => list,
        () => list.values({ reverse: true }),
        () => list.cursor(),
      ]];
    }]),
  ),
  ...Object.fromEntries(
    [HashMap, BytesMap, AvlMap].map((Type) => [Type.name, () => {
      const map = new Type();
      return [
        () => map.set(`${map.size}`, 1),
        ["keys", "values", "entries", "cursor", "range"]
          .filter((name) => name in map).map((name) => () => map[name]()),
      ];
    }]),
  ),
  Tree() {
    const tree = new Tree();
    return [() => tree.root ? tree.add(tree.root, 1) : tree.setRoot(0), [
      () => tree,
      () => tree.depthFirst(),
      () => tree.depthFirst({ visitOnExit: true }),
      () => tree.breadthFirst(),
      () => tree.root?.children() ?? [],
    ]];
  },
  "the user's own nodes"() {
    const tree = intrusiveTree({
      parent: "up",
      firstChild: "down",
      next: "next",
    });
    const root = {};
    return [() => tree.setParent({}, root), [
      () => tree.depthFirst(root),
      () => tree.breadthFirst(root),
      () => tree.children(root),
      () => intrusiveList({ next: "next" }).nodes(root.down),
    ]];
  },
};

describe("a finished iterator stays done after a change to", () => {
  for (const [name, make] of Object.entries(CONTAINERS)) {
    it(name, () => {
      const [add, walks] = make();
      for (let size = 0; size < 3; size++) {
        const iterators = walks.map((walk) => walk()[Symbol.iterator]());
        for (const iterator of iterators) Array.from(iterator);
        add();
        for (const iterator of iterators) {
          assertEquals(iterator.next(), { done: true, value: undefined });
          assertEquals([...iterator], []);
        }
      }
    });
  }
});

describe("a walk over a list", () => {
  it("may start just past its last value, and no further", () => {
    for (const list of [new ArrayList([1, 2]), new LinkedList([1, 2])]) {
      const walk = (from, reverse) => [...list.values({ from, reverse })];
      assertEquals([walk(2, false), walk(-1, true)], [[], []]);
      for (const args of [[3, false], [-1, false], [2, true], [-2, true]]) {
        assertThrows(() => walk(...args), RangeError, "from");
      }
    }
  });
});

describe("a loop that is left early", () => {
  it("can go on with an AvlMap's keys, as with a Map's", () => {
    const keys = new AvlMap([[1, 0], [2, 0]]).keys();
    for (const _ of keys) break;
    assertEquals([...keys], [2]);
  });
});

describe("an AvlMap's cursor", () => {
  it("can be iterated again after a seek", () => {
    const cursor = new AvlMap([[1, 0], [2, 0]]).cursor();
    assertEquals([[...cursor].length, cursor.seek(1), [...cursor]], [2, true, [[
      2,
      0,
    ]]]);
  });
});
