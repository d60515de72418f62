// Deep equality of linked containers that are too large to compare by recursion.

import { inspect, isDeepStrictEqual } from "node:util";
import { AvlMap, LinkedList, Tree, TreeNode } from "@plinth/core/collections";
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { upTo } from "../support.ts";

/** A tree of zeros in which node `i + 1` is a child of node `parents[i]`. */
function nodesOf(parents, last = 0) {
  const tree = new Tree();
  const nodes = [tree.setRoot(0)];
  for (const parent of parents) nodes.push(tree.add(nodes[parent], 0));
  nodes.at(-1).value = last;
  return { tree, nodes };
}

const SHAPES = {
  wide: (count) => new Array(count).fill(0),
  deep: upTo,
};
const TREE_VIEWS = [
  ({ tree }) => tree,
  ({ tree }) => tree.depthFirst(),
  ({ nodes }) => nodes[0],
  ({ nodes }) => nodes.at(-2),
  ({ tree, nodes }) => (tree.removeSubtree(nodes[0]), nodes.at(-2)),
];

describe("a long LinkedList", () => {
  it("is equal exactly if its values are, as are its nodes", () => {
    for (
      const view of [
        (list) => list,
        (list) => list.nodeAt(7000),
        (list) => list.lastNode,
      ]
    ) {
      const of = (last) => view(new LinkedList([...upTo(15_000), last]));
      assertEquals(of(1), of(1));
      assertNotEquals(of(1), of(2));
      assert(
        isDeepStrictEqual(of(1), of(1)) && !isDeepStrictEqual(of(1), of(2)),
      );
    }
  });
});

describe("a Tree, its nodes and its walks", () => {
  for (const [name, shape] of Object.entries(SHAPES)) {
    it(`get a verdict at any size: ${name}`, () => {
      for (const view of TREE_VIEWS) {
        const of = (count, last) => view(nodesOf(shape(count), last));
        assertEquals(of(3000, 1), of(3000, 1));
        assertNotEquals(of(3000, 1), of(3000, 2));
        assertNotEquals(of(3001, 1), of(3001, 1));
        assert(isDeepStrictEqual(of(5000, 1), of(5000, 1)));
      }
      assertNotEquals(nodesOf(shape(20_000)).tree, nodesOf(shape(20_000)).tree);
    });
  }

  it("tell apart nodes that have the same value in equal trees", () => {
    const [a, b] = [nodesOf([0, 0, 1]).nodes, nodesOf([0, 0, 1]).nodes];
    for (const others of [a, b]) {
      assertEquals(
        a.map((node) =>
          others.findIndex((other) => isDeepStrictEqual(node, other))
        ),
        [0, 1, 2, 3],
      );
    }
  });

  it("are equal in whatever order the nodes were added", () => {
    const [a, b] = [nodesOf([0, 0, 1]), nodesOf([0, 1, 0])];
    // Bun reads all of an object's properties before it compares any.
    if (!globalThis.Bun) assert(isDeepStrictEqual(a.nodes[2], b.nodes[3]));
    assertEquals(a.tree, b.tree);
  });

  it("take a removed leaf for a new node", () => {
    const { tree, nodes } = nodesOf([0, 0]);
    tree.removeSubtree(nodes[1]);
    tree.removeNode(nodes[2]);
    assertEquals(nodes.slice(1), [new TreeNode(0), new TreeNode(0)]);
  });

  it("show their shape where no limit is set", () => {
    const shown = (parents) => {
      const { tree } = nodesOf(parents);
      return [tree, tree.root].map((item) =>
        inspect(item, { depth: null, maxArrayLength: Infinity })
      );
    };
    const [wide, deep] = [shown([0, 0]), shown([0, 1])];
    assert(wide[0] !== deep[0] && wide[1] !== deep[1]);
  });
});

describe("cursors that have not moved", () => {
  it("differ if their containers do", () => {
    for (
      const make of [(n) => new LinkedList([n]), (n) => new AvlMap([[n, 0]])]
    ) {
      assert(isDeepStrictEqual(make(1).cursor(), make(1).cursor()));
      assert(!isDeepStrictEqual(make(1).cursor(), make(2).cursor()));
    }
  });
});
