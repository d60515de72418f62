// What ArrayList and LinkedList do beyond the contract of every list.

import { ArrayList, intrusiveList, LinkedList } from "@plinth/core/collections";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { dispose, holds, randomInts, upTo } from "../support.ts";

const byTens = (a, b) => Math.floor(a / 10) - Math.floor(b / 10);

/** Each does one thing to a list and to an array, at an index up to their size. */
const CHANGES = [
  ...["push", "unshift", "pop", "shift"].map((name) => (list, model, _, v) =>
    assertEquals(list[name](v), model[name](v))
  ),
  (list, model, i, v) => (list.insert(i, v), model.splice(i, 0, v)),
  (
    list,
    model,
    i,
    v,
  ) => (list.insertAll(i, [v, -v]), model.splice(i, 0, v, -v)),
  (list, model, i) =>
    i < model.length && assertEquals(list.take(i), model.splice(i, 1)[0]),
];

for (const List of [ArrayList, LinkedList]) {
  describe(List.name, () => {
    it("follows an array through long runs as a queue, a stack or neither", () => {
      const kinds = fc.array(fc.nat(CHANGES.length - 1), {
        minLength: 1,
        maxLength: 3,
      });
      holds(
        fc.property(fc.integer(), fc.array(kinds), (seed, phases) => {
          const [list, model, next] = [new List(), [], randomInts(seed)];
          for (const phase of phases) {
            for (let step = 1; step < 300; step++) {
              CHANGES[phase[step % phase.length]](
                list,
                model,
                next(model.length + 1),
                step,
              );
              const index = next(model.length);
              assertEquals(list.at(index), model[index]);
            }
            assertEquals([...list], model);
          }
        }),
        60,
      );
    });

    it("finds and compares by a function given for the call", () => {
      const list = new List([5, 15, 17]);
      assertEquals(
        [(v) => v > 9, (_, i) => i === 2, () => false].map((test) =>
          list.findIndex(test)
        ),
        [1, 2, -1],
      );
      assertEquals(
        [[1, 11, 12], [1, 11, 22], [1, 11]].map((other) =>
          list.equalsBy(new ArrayList(other), byTens)
        ),
        [true, false, false],
      );
      assertThrows(
        () => list.findIndex(() => !list.pop()),
        TypeError,
        "changed",
      );
    });
  });

  describe(`a clone of a subclass of ${List.name}`, () => {
    it("is of that subclass, with fields of its own", () => {
      class Counted extends List {
        #pushes = 0;
        log = [];
        push(value) {
          this.log.push(++this.#pushes);
          return super.push(value);
        }
      }
      const list = new Counted([1, 2]);
      const clone = list.clone();
      assertStrictEquals(clone.constructor, Counted);
      assertEquals([[...clone], clone.log, list.log], [[1, 2], [1, 2], []]);
    });

    it("works when the constructor takes other arguments", () => {
      class Named extends List {
        constructor(name, items) {
          super(items);
          this.name = name;
        }
      }
      class Bounded extends List {
        constructor(name) {
          super([1]);
          this.name = name;
        }
      }
      for (const list of [new Named("n", [1]), new Bounded("n")]) {
        const clone = list.clone();
        assertStrictEquals(clone.constructor, list.constructor);
        assertEquals([clone.name, [...clone]], ["n", [1]]);
      }
    });

    it("drops no value twice when the constructor sets the options", () => {
      const dropped = [];
      class Owning extends List {
        constructor(items = [0]) {
          super(items, { onDispose: (value) => dropped.push(value) });
        }
      }
      dispose(new Owning([1]).clone());
      dispose(new Owning([1]).clone((value) => -value));
      assertEquals(dropped, [-1]);
    });

    it("keeps the order when the constructor takes it in another way", () => {
      class Ordered extends List {
        constructor(compare) {
          super([], { compare });
        }
      }
      assert(new Ordered(byTens).insert(0, 11).clone().includes(12));
    });
  });

  describe(`a subclass of ${List.name}`, () => {
    it("sees its version change", () => {
      const list = new class extends List {}();
      const { version } = list;
      assert(list.push(1) && list.version !== version);
    });
  });
}

/** A list of `size` values that counts how often a link of theirs is read. */
function watchedList(size) {
  const watched = { list: new LinkedList(upTo(size)), reads: 0 };
  for (const node of upTo(size).map((i) => watched.list.nodeAt(i))) {
    for (const name of ["next", "previous"]) {
      let link = node[name];
      Object.defineProperty(node, name, {
        get: () => (watched.reads++, link),
        set: (value) => void (link = value),
      });
    }
  }
  return watched;
}

describe("LinkedList's links", () => {
  it("are followed a few times each by two cursors in turn", () => {
    const watched = watchedList(1000);
    const { list } = watched;
    const [up, down] = [list.cursor(), list.cursor({ reverse: true })];
    while (up.advance() && down.advance()) {
      assertEquals([up.value % 1000, down.value % 1000], [
        up.index,
        down.index,
      ]);
      list.set(up.index, up.value + 1000);
    }
    assert(watched.reads < 5000, `${watched.reads} reads`);
  });

  it("are followed a few times each by a loop over indices that changes the ends", () => {
    const watched = watchedList(1000);
    const { list } = watched;
    for (const index of upTo(1000)) {
      assertEquals(list.at(index), index);
      list.push(0), list.unshift(0), list.pop(), list.shift();
    }
    assert(watched.reads < 20_000, `${watched.reads} reads`);
  });

  it("give a node's index, or -1 for a node of no or another list", () => {
    const list = new LinkedList([7, 7, 7, 7]);
    const nodes = upTo(4).map((i) => list.nodeAt(i));
    list.takeNode(nodes[1]);
    nodes.push(new LinkedList([7]).firstNode);
    assertEquals(nodes.map((node) => list.indexOfNode(node)), [
      0,
      -1,
      1,
      2,
      -1,
    ]);
  });
});

describe("intrusiveList", () => {
  it("removes a node whose prev link was never set", () => {
    const ops = intrusiveList({ next: "next", prev: "prev" });
    const head = { id: 1, next: { id: 2, next: { id: 3 } } };
    assertEquals(
      [...ops.nodes(ops.remove(head, head.next))].map(({ id }) => id),
      [1, 3],
    );
  });
});
