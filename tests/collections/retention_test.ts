import {
  ArrayList,
  AvlMap,
  BytesMap,
  HashMap,
  LinkedList,
  Tree,
  TreeNode,
} from "@plinth/core/collections";
import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { upTo } from "../support.ts";
import { collectGarbage } from "./garbage.ts";

const COUNT = 200;

/** For each container: how to make it, add to it, and remove the oldest. */
const CONTAINERS = {
  ArrayList: [
    () => new ArrayList(),
    (list, value) => list.push(value),
    (list) => list.shift(),
  ],
  LinkedList: [
    () => new LinkedList(),
    (list, value) => list.push(value),
    (list) => list.delete(0),
  ],
  HashMap: [
    () => new HashMap(),
    (map, value) => map.set(value, value),
    (map) => map.delete(map.keys().next().value),
  ],
  BytesMap: [
    () => new BytesMap(),
    (map, value) => map.set(`${value.n}`, value),
    (map, n) => map.take(`${n}`),
  ],
  AvlMap: [
    () => new AvlMap([], { compare: (a, b) => a.n - b.n }),
    (map, value) => map.set(value, value),
    (map, n) => map.delete({ n }),
  ],
  Tree: [
    () => new Tree(new TreeNode()),
    (tree, value) => tree.add(tree.root, value),
    (tree) => tree.destroyNode(tree.root.firstChild),
  ],
};

describe("a removed value", () => {
  for (const [name, [make, add, remove]] of Object.entries(CONTAINERS)) {
    it(`is not kept alive by ${name}`, async () => {
      const container = make();
      const references = upTo(2 * COUNT).map((n) => {
        const value = { n };
        add(container, value);
        return new WeakRef(value);
      });
      upTo(COUNT).forEach((n) => void remove(container, n));
      await collectGarbage();
      // An engine may still have a few on its stack. Bun takes any word there for a
      // pointer, and so keeps a dozen or so.
      const slack = globalThis.Bun ? 40 : 5;
      const alive = references.filter((reference) => reference.deref()).length;
      assert(
        alive >= COUNT && alive <= COUNT + slack && container.size >= COUNT,
        `${alive} are alive`,
      );
    });
  }
});

describe("ArrayList", () => {
  it("keeps no value alive that it moved, and then removed from its end", async () => {
    const list = new ArrayList(upTo(2000));
    const references = upTo(1000).map((n) => {
      list.push({ n });
      return new WeakRef(list.at(-1));
    });
    // The push finds the array full, and moves the values to its start.
    for (const _ of upTo(2000)) list.shift();
    list.push(0);
    // Too few pops to make the list shrink, which would copy what is left.
    for (const _ of upTo(250)) list.pop();
    await collectGarbage();
    const alive = references.filter((reference) => reference.deref()).length;
    assert(alive <= 850 && list.size > 0, `${alive} are alive`);
  });
});
