import { inspect } from "node:util";
import { intrusiveTree, Tree, TreeNode } from "@plinth/core/collections";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { dispose, holds, upTo } from "../support.ts";

/** A model: each node's children by number, with 0 as the root. */
const preorder = (
  kids,
  n,
  depth = 1,
) => [
  [n, depth, false],
  ...kids[n].flatMap((k) => preorder(kids, k, depth + 1)),
  [n, depth, true],
];
const below = (kids, n) =>
  preorder(kids, n).filter(([, , exiting]) => !exiting).map(([id]) => id);
const parentOf = (kids, n) => kids.findIndex((list) => list.includes(n));

function modelOf(choices) {
  const kids = [[]];
  choices.forEach((
    choice,
    i,
  ) => (kids[choice % (i + 1)].push(i + 1), kids.push([])));
  return kids;
}

function treeOf(kids, options) {
  const tree = new Tree(undefined, options);
  const nodes = [tree.setRoot(0)];
  for (let n = 1; n < kids.length; n++) {
    nodes.push(tree.add(nodes[parentOf(kids, n)], n));
  }
  return { tree, nodes };
}

function trace(walk, skip) {
  const seen = [];
  for (const node of walk) {
    seen.push([node.value, walk.depth, walk.exiting]);
    if (node.value === skip) walk.skipSubtree();
  }
  return seen;
}

/** Checks both walks of `api` from node `start`, with a skip and a depth limit. */
function checkWalks(kids, start, skip, maxDepth, api) {
  const all = preorder(kids.map((list, n) => n === skip ? [] : list), start)
    .filter(([, depth]) => depth <= maxDepth);
  const entering = all.filter(([, , exiting]) => !exiting);
  assertEquals(
    trace(api("depthFirst", { maxDepth, visitOnExit: true }), skip),
    all,
  );
  assertEquals(trace(api("depthFirst", { maxDepth }), skip), entering);
  assertEquals(
    trace(api("breadthFirst", { maxDepth }), skip),
    entering.toSorted((a, b) => a[1] - b[1]),
  );
}

const shapes = fc.array(fc.nat(), { maxLength: 25, size: "max" }).map(modelOf);
const steps = fc.array(fc.tuple(fc.nat(7), fc.nat(), fc.nat()), {
  maxLength: 15,
});

describe("Tree", () => {
  it("walks as a recursive model does", () => {
    holds(
      fc.property(
        shapes,
        fc.nat(3),
        fc.nat(9),
        fc.integer({ min: 1, max: 7 }),
        (kids, start, skip, maxDepth) => {
          const { tree, nodes } = treeOf(kids);
          const subtree = nodes[start %= kids.length];
          checkWalks(
            kids,
            start,
            skip,
            maxDepth,
            (walk, options) => tree[walk]({ ...options, subtree }),
          );
          assertEquals([tree.sizeOf(subtree), tree.depth(subtree)], [
            below(kids, start).length,
            Math.max(...preorder(kids, start).map(([, d]) => d)),
          ]);
        },
      ),
    );
  });

  it("keeps every link right through random changes", () => {
    holds(fc.property(shapes, steps, (shape, steps) => {
      const kids = structuredClone(shape);
      const [disposed, dropped] = [[], []];
      const { tree, nodes } = treeOf(kids, {
        onDispose: (value) => disposed.push(value),
      });
      for (const [kind, a, b] of steps) {
        const live = below(kids, 0);
        const [n, target] = [live[a % live.length], live[b % live.length]];
        const up = parentOf(kids, n);
        const replace = (...others) =>
          kids[up].splice(kids[up].indexOf(n), 1, ...others);
        if (kind >= 4 || n === 0) {
          if (below(kids, n).includes(target)) {
            assertThrows(
              () => tree.setParent(nodes[n], nodes[target]),
              RangeError,
              "cycle",
            );
          } else {
            if (kind === 4) tree.removeSubtree(nodes[n]);
            tree.setParent(nodes[n], nodes[target]);
            replace(), kids[target].push(n);
          }
        } else if (kind <= 1) {
          const relinked = [];
          tree[kind ? "destroyNode" : "removeNode"](
            nodes[n],
            (...args) => relinked.push(args.map(({ value }) => value)),
          );
          assertEquals(relinked, kids[n].map((child) => [child, n, up]));
          replace(...kids[n].splice(0));
          if (kind) dropped.push(n);
        } else {
          tree[kind === 2 ? "removeSubtree" : "destroySubtree"](nodes[n]);
          if (kind === 3) {
            dropped.push(
              ...preorder(kids, n).filter(([, , exiting]) => exiting).map((
                [id],
              ) => id),
            );
          }
          replace();
        }
        assertEquals([[...tree], tree.size, disposed], [
          below(kids, 0),
          below(kids, 0).length,
          dropped,
        ]);
        nodes.forEach((node, id) =>
          assertEquals(tree.has(node), below(kids, 0).includes(id))
        );
        for (const id of below(kids, 0)) {
          const children = kids[id].map((child) => nodes[child]);
          assert(
            nodes[id].firstChild === children[0] &&
              nodes[id].lastChild === children.at(-1),
          );
          children.forEach((c, i) =>
            assert(
              c.parent === nodes[id] && c.previousSibling === children[i - 1] &&
                c.nextSibling === children[i + 1],
            )
          );
        }
      }
    }));
  });

  it("finds by order and depth, and searches by a guide", () => {
    const { tree, nodes } = treeOf([[1, 3], [2], [], [4], []]);
    const find = (options) =>
      tree.find(({ value }) => value >= 2, options)?.value;
    assertEquals(
      [{}, { order: "breadthFirst" }, { maxDepth: 2 }, { maxDepth: 1 }, {
        subtree: nodes[4],
      }].map(find),
      [2, 3, 3, undefined, 4],
    );
    const search = (distances) =>
      tree.search(({ value }) => distances[value])?.value;
    assertEquals(
      [[9, -1, "pruned", 0, "not reached"], [9, 5, -1, 5, 7], [-1]].map(search),
      [3, 1, undefined],
    );
    const exactly = (distances) =>
      tree.search(({ value }) => distances[value], { exact: true })?.value;
    assertEquals([[9, -1, -1, 0], [9, 5, -1, 5, 7]].map(exactly), [
      3,
      undefined,
    ]);
    assertThrows(() => search([NaN]), TypeError, "guide");
    assertThrows(() => find({ order: "random" }), TypeError, "order");
  });

  it("exchanges its root, and can be built on a node", () => {
    const disposed = [];
    const { tree, nodes } = treeOf([[1, 3], [2], [], []], {
      onDispose: (value) => disposed.push(value),
    });
    const other = new Tree(tree.replaceRoot(nodes[1]));
    assertEquals([[...tree], tree.size, [...other], other.size], [[1, 2], 2, [
      0,
      3,
    ], 2]);
    assertEquals(
      [tree.setRoot("new"), tree.replaceRoot(nodes[1])].map((node) =>
        node === nodes[1]
      ),
      [true, false],
    );
    assertEquals([inspect(tree), inspect(nodes[2])], [
      "Tree(2) [ 'new', 2 ]",
      "TreeNode(2)",
    ]);
    dispose(tree);
    assertEquals([disposed, tree.depth(), tree.root], [
      [1, 2, "new"],
      0,
      undefined,
    ]);
    assertThrows(() => tree.setRoot(1), TypeError, "disposed");
  });

  it("refuses foreign and destroyed nodes, the root's removal, and a changed walk", () => {
    const { tree, nodes } = treeOf([[1, 2], [3], [], []]);
    const walk = tree.depthFirst();
    assertThrows(() => walk.skipSubtree(), TypeError);
    tree.destroyNode(nodes[2]);
    assertThrows(() => walk.next(), TypeError, "changed");
    for (const node of [nodes[2], treeOf([[]]).nodes[0], {}]) {
      for (
        const method of [
          "add",
          "setParent",
          "replaceRoot",
          "removeSubtree",
          "sizeOf",
          "depth",
        ]
      ) assertThrows(() => tree[method](node, nodes[0]), TypeError);
    }
    assertThrows(() => tree.removeNode(nodes[0]), RangeError, "root");
    assertThrows(() => tree.removeNode(nodes[1], () => assert(false)));
    assertEquals([...tree], [0, 3]);
  });

  it("works on a chain of a million nodes", () => {
    let due = 999_999;
    const tree = new Tree(undefined, {
      onDispose: (value) => assert(value === due--),
    });
    let leaf = tree.setRoot(0);
    for (let n = 1; n < 1e6; n++) {
      if (n % 2) leaf = tree.add(leaf, n);
      else tree.setParent(new TreeNode(n), leaf), leaf = leaf.firstChild;
    }
    assertEquals([tree.depth(), tree.sizeOf(tree.root)], [1e6, 1e6]);
    assert(
      tree.search(({ value }) => 999_999 - value) === leaf &&
        tree.find((node) => node === leaf, { order: "breadthFirst" }),
    );
    const second = tree.root.firstChild;
    assertThrows(() => tree.setParent(second, leaf), RangeError, "cycle");
    tree.removeSubtree(second);
    tree.setParent(second, tree.root);
    dispose(tree);
    assertEquals(due, -1);
  });
});

for (
  const optional of [{}, { lastChild: "last" }, { prev: "prev" }, {
    lastChild: "last",
    prev: "prev",
    none: null,
  }]
) {
  describe(`intrusiveTree with ${Object.keys(optional).join(", ") || "three fields"}`, () => {
    const ops = intrusiveTree({
      parent: "up",
      firstChild: "down",
      next: "next",
      ...optional,
    });

    it("links and walks as the model does", () => {
      holds(
        fc.property(shapes, steps, fc.nat(9), (shape, steps, skip) => {
          const kids = structuredClone(shape);
          const nodes = kids.map((_, value) => ({ value }));
          kids.forEach((list, n) =>
            list.forEach((child) => ops.setParent(nodes[child], nodes[n]))
          );
          for (const [kind, a, b] of steps) {
            const [n, target] = [a % kids.length, b % kids.length];
            if (below(kids, n).includes(target)) {
              assertThrows(
                () => ops.setParent(nodes[n], nodes[target]),
                RangeError,
                "cycle",
              );
              continue;
            }
            const siblings = kids[parentOf(kids, n)];
            siblings?.splice(siblings.indexOf(n), 1);
            if (kind === 0) ops.unlink(nodes[n]);
            else ops.setParent(nodes[n], nodes[target]), kids[target].push(n);
          }
          kids.forEach((list, n) => {
            assertEquals(
              [...ops.children(nodes[n])].map(({ value }) => value),
              list,
            );
            if (optional.lastChild) {
              assertEquals(nodes[n].last?.value, list.at(-1));
            }
            if (optional.prev) {
              list.forEach((child, i) =>
                assertEquals(nodes[child].prev?.value, list[i - 1])
              );
            }
          });
          checkWalks(
            kids,
            0,
            skip,
            5,
            (walk, options) => ops[walk](nodes[0], options),
          );
          assertEquals(ops.sizeOf(nodes[0]), below(kids, 0).length);
        }),
        60,
      );
    });

    it("works on a long chain, and notices a circle", () => {
      const nodes = upTo(optional.none === null ? 1e6 : 1000).map((value) => ({
        value,
      }));
      for (let n = 1; n < nodes.length; n++) {
        ops.setParent(nodes[n], nodes[n - 1]);
      }
      assertEquals([
        ops.depth(nodes[0]),
        ops.find(nodes[0], (n) => n.value === 9).value,
        ops.search(nodes[0], (n) => 7 - n.value).value,
      ], [nodes.length, 9, 7]);
      nodes[5].down = nodes[2];
      assertThrows(() => ops.sizeOf(nodes[0]), RangeError, "cycle");
      assertThrows(() => ops.unlink({ up: nodes[0] }), TypeError, "children");
    });
  });
}

describe("intrusiveTree over nodes without parent links", () => {
  for (const parent of ["up", undefined]) {
    it(`walks them all, with ${parent ? "a" : "no"} parent field`, () => {
      const ops = intrusiveTree({ parent, firstChild: "down", next: "next" });
      holds(
        fc.property(shapes, fc.nat(9), (kids, skip) => {
          const nodes = kids.map((_, value) => ({ value }));
          kids.forEach((list, n) => {
            nodes[n].down = nodes[list[0]];
            list.forEach((child, i) => nodes[child].next = nodes[list[i + 1]]);
          });
          checkWalks(
            kids,
            0,
            skip,
            9,
            (walk, options) => ops[walk](nodes[0], options),
          );
          assertEquals(ops.sizeOf(nodes[0]), nodes.length);
          assert(nodes.every((node) => ops.find(nodes[0], (n) => n === node)));
        }),
        60,
      );
    });
  }

  it("refuses to change links without a parent field", () => {
    const ops = intrusiveTree({ firstChild: "down", next: "next" });
    const [node, parent] = [{}, {}];
    assertThrows(() => ops.setParent(node, parent), TypeError, "parent field");
    assertThrows(() => ops.unlink(node), TypeError, "parent field");
    assertEquals([node, parent], [{}, {}]);
  });
});
