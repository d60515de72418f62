import { ascending, AvlMap } from "@plinth/core/collections";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { AvlTree, Path } from "../../collections/_avl/mod.ts";
import { holds, randomInts, upTo } from "../support.ts";

/** Checks order, sizes and balance below `node`, and returns its height. */
function checkSubtree(tree, node, low = -Infinity, high = Infinity) {
  if (node === 0) return 0;
  const key = tree.keyOf(node);
  const [left, right] = [tree.child(node, 0), tree.child(node, 1)];
  const heights = [
    checkSubtree(tree, left, low, key),
    checkSubtree(tree, right, key, high),
  ];
  assert(low < key && key < high && tree.valueOf(node) === -key);
  assert(
    tree.sizeOf(node) === tree.sizeOf(left) + tree.sizeOf(right) + 1 &&
      Math.abs(heights[0] - heights[1]) <= 1,
  );
  return Math.max(...heights) + 1;
}

const keySets = fc.uniqueArray(fc.nat(40), { size: "medium", maxLength: 30 });
const entry = (key) => key === undefined ? undefined : [key, `v${key}`];

describe("AvlMap", () => {
  it("is ordered, sized and balanced after every change", () => {
    holds(
      fc.property(
        fc.nat(70),
        fc.array(fc.nat(90), { maxLength: 200, size: "max" }),
        (count, toggles) => {
          const [tree, path] = [new AvlTree(ascending), new Path()];
          for (const key of upTo(count)) tree.append(key, -key);
          tree.link();
          for (const key of toggles) {
            checkSubtree(tree, tree.root);
            const node = tree.search(key, path);
            if (node === 0) {
              tree.insert(path, key, -key);
            } else tree.remove(path, node);
          }
          checkSubtree(tree, tree.root);
        },
      ),
    );
  });

  it("stays whole as it grows large and is compacted", () => {
    for (const compare of [ascending, (a, b) => a - b]) {
      const [tree, path] = [new AvlTree(compare), new Path()];
      const [model, next] = [new Set(), randomInts()];
      while (model.size < 70_000) {
        const key = next(500_000);
        const node = tree.search(key, path);
        assertEquals(node !== 0, model.delete(key));
        if (node !== 0) tree.remove(path, node);
        else {
          tree.insert(path, key, -key);
          model.add(key);
        }
      }
      checkSubtree(tree, tree.root);
      assertEquals(tree.sizeOf(tree.root), model.size);
      for (const key of [...model].slice(50)) {
        assertEquals(tree.remove(path, tree.search(key, path)), -key);
      }
      checkSubtree(tree, tree.root);
      assertEquals(tree.sizeOf(tree.root), 50);
    }
  });

  it("keeps a cursor's place while the map grows large", () => {
    const map = new AvlMap([entry(7), entry(1000)]);
    const cursor = map.cursor();
    cursor.seek(1000);
    for (let i = 0; i < 40_000; i++) map.set(...entry(i * 7919 % 40_000));
    assertEquals([cursor.key, cursor.value], entry(1000));
    cursor.advance();
    assertEquals([cursor.key, cursor.value], entry(1001));
    assertEquals([...map], upTo(40_000).map(entry));
  });

  it("keeps a cursor's place while it removes nearly everything", () => {
    const map = new AvlMap(upTo(3000).map(entry));
    const cursor = map.cursor();
    for (const [key] of cursor) if (key % 1000 !== 7) cursor.remove();
    assertEquals([...map], [7, 1007, 2007].map(entry));
  });

  it("has ranges that begin at their first step, and stay ended", () => {
    const map = new AvlMap([2, 4].map(entry));
    const [finished, left] = [map.range(1, 5), map.range()];
    map.set(...entry(1));
    assertEquals([...finished], [1, 2, 4].map(entry));
    for (const _ of left) break;
    map.set(...entry(5));
    assertEquals([...finished, ...left], []);
  });

  it("hands back the value that exchange replaces, and does not drop it", () => {
    const map = new AvlMap([], { onDispose: () => assert(false) });
    assertEquals([map.exchange(1, "a"), map.exchange(1, "b"), [...map]], [
      undefined,
      "a",
      [[1, "b"]],
    ]);
  });

  it("finds neighbours, ranks and ranges as a sorted array does", () => {
    const bound = fc.option(fc.nat(40), { nil: undefined });
    const flags = fc.record({
      excludeFrom: fc.boolean(),
      excludeTo: fc.boolean(),
      reverse: fc.boolean(),
    });
    holds(
      fc.property(
        keySets,
        fc.nat(40),
        bound,
        bound,
        flags,
        fc.constantFrom(undefined, (a, b) => a - b),
        (keys, k, from, to, options, compare) => {
          const map = new AvlMap(keys.map(entry), { compare });
          keys = keys.toSorted((a, b) => a - b);
          assertEquals(
            [
              map.first(),
              map.last(),
              map.floor(k),
              map.lower(k),
              map.ceiling(k),
              map.higher(k),
              map.closest(k),
              map.at(k - 20),
            ],
            [
              keys[0],
              keys.at(-1),
              keys.findLast((x) => x <= k),
              keys.findLast((x) => x < k),
              keys.find((x) => x >= k),
              keys.find((x) => x > k),
              keys.toSorted((a, b) => Math.abs(a - k) - Math.abs(b - k))[0],
              keys.at(k - 20),
            ].map(entry),
          );
          assertEquals(
            map.rank(k),
            keys.filter((x) => x < k).length,
          );
          const inside = keys.filter((x) =>
            !(x < from || x > to || (x === from && options.excludeFrom) ||
              (x === to && options.excludeTo))
          );
          assertEquals(
            [...map.range(from, to, options)],
            (options.reverse ? inside.reverse() : inside).map(entry),
          );
        },
      ),
      600,
    );
  });

  it("has a cursor that seeks, steps both ways and removes", () => {
    holds(
      fc.property(
        keySets,
        fc.array(fc.tuple(fc.nat(3), fc.nat(40)), { size: "medium" }),
        (keys, steps) => {
          const cursor = new AvlMap(keys.map(entry)).cursor();
          keys = keys.toSorted((a, b) => a - b);
          let at = -Infinity;
          for (const [kind, key] of steps) {
            if (kind === 3) {
              if (keys.includes(at)) {
                cursor.remove(), keys.splice(keys.indexOf(at), 1);
              }
              continue;
            }
            at = kind === 0
              ? keys.findLast((x) => x < at) ?? -Infinity
              : keys.find((x) => kind === 1 ? x > at : x >= key) ?? Infinity;
            assertEquals(
              cursor[["retreat", "advance", "seek"][kind]](key),
              Number.isFinite(at),
            );
            if (Number.isFinite(at)) {
              assertEquals([cursor.key, cursor.value], entry(at));
            }
          }
        },
      ),
    );
  });

  it("builds from sorted entries with one comparison each", () => {
    let calls = 0;
    const map = AvlMap.fromSorted(upTo(5000).map(entry), {
      compare: (a, b) => (calls++, a - b),
    });
    assertEquals([calls, map.size, map.at(1234)], [5000, 5000, entry(1234)]);
    assertThrows(
      () => AvlMap.fromSorted([1, 2, 2].map(entry)),
      RangeError,
      "index 2",
    );
  });

  it("throws for a key without a place, even when empty", () => {
    for (const map of [new AvlMap(), new AvlMap([[1, 1]])]) {
      const { size } = map;
      for (const method of ["set", "get", "floor", "range"]) {
        assertThrows(() => map[method](NaN, 2), RangeError, "NaN");
      }
      assertThrows(() => map.set({}, 1), TypeError);
      assertEquals(map.size, size);
    }
    assertThrows(() => new AvlMap([[1, 1], ["1", 1]]), TypeError);
    assertEquals([...new AvlMap([[-0, "a"], [0, "b"]])], [[0, "b"]]);
  });

  it("measures distance for dates and bigints, and asks for it otherwise", () => {
    for (const type of [(n) => new Date(n), BigInt]) {
      assertEquals(
        new AvlMap([[type(1), "a"], [type(9), "b"]]).closest(type(6))[1],
        "b",
      );
    }
    const words = new AvlMap([["a", 1], ["z", 2]]);
    assertThrows(() => words.closest("x"), TypeError, "distance");
    assertEquals(
      words.closest("x", (a, b) => a.charCodeAt(0) - b.charCodeAt(0)),
      ["z", 2],
    );
  });

  it("stays whole under a comparator that throws, reads or meddles", () => {
    let during;
    const compare = (a, b) => {
      const act = b < 30 ? during : undefined;
      if (act) during = undefined, act();
      return a - b;
    };
    const map = AvlMap.fromSorted(upTo(100).map(entry), { compare });
    during = () => assert(false);
    assertThrows(() => map.delete(3));
    during = () => map.get(99);
    map.delete(4);
    during = () => map.delete(5);
    assertThrows(() => map.set(6.5, ""), TypeError, "changed");
    assertEquals([...map.keys()], upTo(100).filter((n) => n !== 4 && n !== 5));
  });
});
