import { inspect } from "node:util";
import {
  AbstractList,
  ArrayList,
  EMPTY_LIST,
  EMPTY_MAP,
  LinkedList,
} from "@plinth/core/collections";
import {
  assertEquals,
  assertMatch,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { dispose, holds, upTo } from "../support.ts";

/** The least that a user writes for a list of their own. */
class PlainList extends AbstractList {
  items = [];
  get size() {
    return this.items.length;
  }
  getAt(index) {
    return this.items[index];
  }
  setAt(index, value) {
    this.items[index] = value;
  }
  insertAt(index, value) {
    if (value === "poison") throw new Error("poison");
    this.items.splice(index, 0, value);
  }
  removeAt(index) {
    this.items.splice(index, 1);
  }
}

const LISTS = {
  ArrayList: (items, options) => new ArrayList(items, options),
  LinkedList: (items, options) => new LinkedList(items, options),
  PlainList: (items, options) => new PlainList(options).insertAll(0, items),
};

const byTens = (a, b) => Math.floor(a / 10) - Math.floor(b / 10);
const boom = () => {
  throw new Error("boom");
};

/** Each does one thing to the list and to the array, and notes what must be dropped. */
const OPERATIONS = [
  (list, model, _, v) => assertEquals(list.push(v), model.push(v)),
  (list, model, _, v) => assertEquals(list.unshift(v), model.unshift(v)),
  (list, model) => assertEquals(list.pop(), model.pop()),
  (list, model) => assertEquals(list.shift(), model.shift()),
  (list, model, i, v) => (list.insert(i, v), model.splice(i, 0, v)),
  (
    list,
    model,
    i,
    v,
  ) => (list.insertAll(i, upTo(v)), model.splice(i, 0, ...upTo(v))),
  (list, model, i) =>
    model.length < 99 &&
    (list.insertAll(i, list), model.splice(i, 0, ...model)),
  (list, model, _, v) =>
    assertEquals(list.pushOnce(v), !model.includes(v) && model.push(v) > 0),
  (list, model, i, v) => assertEquals(list.indexOf(v, i), model.indexOf(v, i)),
  (list, model, i) =>
    assertEquals([list.at(i), list.at(-i - 1)], [
      model.at(i),
      model.at(-i - 1),
    ]),
  (list, model) => (list.reverse(), model.reverse()),
  (list, model, _, v) => {
    const index = list.sort(byTens).insertSorted(v, byTens);
    model.push(v);
    model.sort(byTens);
    assertEquals(index, model.lastIndexOf(v));
  },
  (list, model, i) =>
    i < model.length && assertEquals(list.take(i), model.splice(i, 1)[0]),
  (list, model, i, _, dropped) =>
    i < model.length && (list.delete(i), dropped.push(...model.splice(i, 1))),
  (list, model, i, v, dropped) =>
    i < model.length &&
    (list.set(i, v),
      dropped.push(...model.splice(i, 1, v).filter((old) => old !== v))),
  (list, model, i, v) => {
    const j = v % model.length;
    if (i < model.length) {
      [model[i], model[j]] = (list.swap(i, j), [model[j], model[i]]);
    }
  },
  (list, model, i, v, dropped) => {
    const reverse = v % 2 === 0;
    const visited = reverse ? model.slice(0, i).reverse() : model.slice(i);
    const options = { from: reverse ? i - 1 : i, reverse };
    assertEquals([...list.values(options)], visited);
    const cursor = list.cursor(options);
    for (const value of cursor) {
      assertEquals([value, cursor.value], [
        visited.shift(),
        model[cursor.index],
      ]);
      if (value % 3 === 0) {
        dropped.push(...model.splice(cursor.index, 1)), cursor.remove();
      }
    }
    assertEquals(visited, []);
  },
  (list, model, _, v, dropped) =>
    v < 9 && (list.clear(), dropped.push(...model.splice(0))),
];

for (const [name, make] of Object.entries(LISTS)) {
  describe(`${name}, as a List`, () => {
    it("follows an array, and drops exactly what it should", () => {
      holds(
        fc.property(
          fc.array(
            fc.tuple(fc.nat(OPERATIONS.length - 1), fc.nat(), fc.nat(50)),
            { size: "medium" },
          ),
          (steps) => {
            const [model, dropped, disposed] = [[], [], []];
            const list = make([], {
              onDispose: (value) => disposed.push(value),
            });
            for (const [kind, place, value] of steps) {
              OPERATIONS[kind](
                list,
                model,
                place % (model.length + 1),
                value,
                dropped,
              );
              assertEquals([
                list.size,
                [...list],
                [...list.values({ reverse: true })].reverse(),
              ], [model.length, model, model]);
            }
            dispose(list);
            assertEquals(disposed, [...dropped, ...model]);
            assertThrows(() => list.push(1), TypeError, "disposed");
          },
        ),
        100,
      );
    });

    it("compares with any other implementation", () => {
      for (const other of Object.values(LISTS)) {
        const list = make([1, 2]);
        const others = [[1, 2], [1], [1, 2, 0], [1, 3], [0, 9]].map((items) =>
          other(items)
        );
        assertEquals(others.map((o) => list.compare(o)), [0, 1, -1, -1, 1]);
        assertEquals(others.map((o) => list.equals(o)), [
          true,
          false,
          false,
          false,
          false,
        ]);
      }
      assertThrows(() => make([]).equals([]), TypeError, "List");
    });

    it("finds values as includes does, or by its comparator", () => {
      assertEquals(
        [NaN, -0, undefined].map((v) => make([0, undefined, NaN]).indexOf(v)),
        [2, 0, 1],
      );
      assertEquals(make([5, 15], { compare: byTens }).indexOf(19), 1);
      assertEquals([
        ...make([1, undefined]).sort((a, b) => (a ?? 0) - (b ?? 0)),
      ], [undefined, 1]);
    });

    it("sorts sorted input with one comparison a value", () => {
      let calls = 0;
      make(upTo(1000)).sort((a, b) => (calls++, a - b));
      assertEquals(calls, 999);
    });

    it("throws, and changes nothing, for a bad index or callback", () => {
      const items = upTo(40).reverse();
      const list = make(items);
      for (const index of [-1, 41, 0.5, NaN]) {
        for (const method of ["set", "insert", "delete", "take", "swap"]) {
          assertThrows(() => list[method](index, 0), RangeError);
        }
      }
      let calls = 0;
      assertThrows(
        () => list.sort((a, b) => ++calls > 130 ? boom() : a - b),
        Error,
        "boom",
      );
      assertThrows(() => list.sort((a, b) => a > b), TypeError, "result");
      assertThrows(() => list.insertSorted(1, boom), Error, "boom");
      assertThrows(() => make([]).insertSorted(NaN), RangeError, "NaN");
      assertThrows(
        () =>
          list.insertAll(
            1,
            (function* () {
              yield 1;
              boom();
            })(),
          ),
        Error,
        "boom",
      );
      assertEquals([...list], items);
    });

    it("throws when it changes under a walk or a comparator", () => {
      const list = make([1, 2, 3]);
      const [values, cursor] = [list.values(), list.cursor()];
      assertThrows(() => cursor.value, TypeError, "not on an item");
      list.set(0, 9);
      assertEquals(values.next().value, 9);
      list.pop();
      assertThrows(() => values.next(), TypeError, "changed");
      assertThrows(() => cursor.advance(), TypeError, "changed");
      assertThrows(() => list.sort(() => list.pop()), TypeError, "changed");
    });

    it("drops every value even if onDispose throws", () => {
      const list = make([1, 2, 3], { onDispose: boom });
      assertThrows(() => list.delete(0), Error, "boom");
      assertEquals([
        assertThrows(() => list.clear(), AggregateError).errors.length,
        list.size,
      ], [2, 0]);
    });

    it("clones without dropping any value twice", () => {
      const disposed = [];
      const list = make([1, 2], { onDispose: (value) => disposed.push(value) });
      assertStrictEquals(list.clone().constructor, list.constructor);
      dispose(list.clone());
      dispose(list.clone((value) => 10 * value));
      assertThrows(() => list.clone((value) => value === 2 ? boom() : -value));
      assertEquals([disposed, [...list]], [[10, 20, -1], [1, 2]]);
    });

    it("shows itself, also when it holds itself", () => {
      const list = make([1]);
      list.push(list);
      assertEquals(inspect(list), `${name}(2) [ 1, [${name}(2)] ]`);
      assertMatch(inspect(make(upTo(101))), /and 1 more$/);
    });
  });
}

describe("a list of a user's own", () => {
  it("gets none of insertAll's values if it refuses one", () => {
    const list = LISTS.PlainList([1, 2]);
    assertThrows(() => list.insertAll(1, [7, 8, "poison"]), Error, "poison");
    assertEquals([...list], [1, 2]);
  });
});

describe("the empty placeholders", () => {
  it("read as empty, and refuse values", () => {
    for (const empty of [EMPTY_LIST, EMPTY_MAP]) dispose(empty);
    assertEquals([
      EMPTY_LIST.size,
      EMPTY_LIST.pop(),
      [...EMPTY_MAP],
      EMPTY_MAP.delete(1),
    ], [0, undefined, [], false]);
    assertThrows(() => EMPTY_LIST.push(1), TypeError, "read-only");
    assertThrows(() => EMPTY_MAP.set(1, 1), TypeError, "read-only");
    assertEquals(EMPTY_LIST.clone().push(1), 1);
  });
});
