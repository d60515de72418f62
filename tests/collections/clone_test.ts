// Clones of subclasses whose constructors take arguments of their own.

import { AbstractList, ArrayList, LinkedList } from "@plinth/core/collections";
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { upTo } from "../support.ts";

for (const List of [ArrayList, LinkedList]) {
  describe(`the fields of a clone of a subclass of ${List.name}`, () => {
    it("are the original's, not the defaults, while it is filled", () => {
      class Recent extends List {
        constructor(public capacity = 10) {
          super();
        }
        push(value) {
          if (this.size === this.capacity) this.shift();
          return super.push(value);
        }
      }
      for (const capacity of [3, 20, Infinity]) {
        const list = new Recent(capacity);
        for (const n of upTo(15)) list.push(n);
        const clone = list.clone();
        assertEquals([clone.capacity, [...clone]], [capacity, [...list]]);
      }
    });

    it("are the original's for parameters of any type and place", () => {
      class Named extends List {
        constructor(
          public name,
          public max,
          public offset = 0,
          public tags = [],
          public format = String,
        ) {
          super();
        }
      }
      const args = ["jobs", 3, 7, ["urgent"], Number];
      const { name, max, offset, tags, format } = new Named(...args).clone();
      assertEquals([name, max, offset, tags, format], args);
      assertStrictEquals(new Named("jobs").clone().max, undefined);
    });

    it("are the original's where they were set later, or from options", () => {
      const OWNER = Symbol("owner");
      class Labelled extends List {
        label = "none";
        isLocked = false;
        [OWNER] = null;
        constructor(items, options) {
          super(items, options);
          this.limit = options?.limit ?? 10;
        }
      }
      const list = new Labelled([1], { limit: 4 });
      Object.assign(list, { label: "a", isLocked: true, [OWNER]: "me" });
      const clone = list.clone();
      assertEquals(
        [clone.label, clone.isLocked, clone[OWNER], clone.limit],
        ["a", true, "me", 4],
      );
    });

    it("count each value once, and share no object that the constructor makes", () => {
      class Summed extends List {
        sum = 0;
        least = Infinity;
        nextId = 1;
        seen = new Set();
        count = () => this.size;
        push(value) {
          this.sum += value;
          this.least = Math.min(this.least, value);
          this.nextId++;
          this.seen.add(value);
          return super.push(value);
        }
      }
      const list = new Summed();
      list.push(1), list.push(2);
      const clone = list.clone((n) => 10 * n);
      list.clear();
      assertEquals(
        [clone.sum, clone.least, clone.nextId, [...clone.seen], clone.count()],
        [30, 10, 3, [10, 20], 2],
      );
    });

    it("do not make it equal to the original for good", () => {
      const list = new class extends List {}([1]);
      const clone = list.clone();
      assert(clone["[contents]"] !== list["[contents]"]);
    });
  });
}

/** Subclasses of `List` that make a clone's `push` go wrong, each made empty. */
const awkward = (List) => ({
  "skips values not above a field": new class extends List {
    last = -1;
    push(n) {
      return n > this.last ? super.push(this.last = n) : this.size;
    }
  }(),
  "throws for them": new class extends List {
    last = -1;
    push(n) {
      if (n <= this.last) throw new RangeError("out of order");
      return super.push(this.last = n);
    }
  }(),
  "skips them in insertAt": new class extends List {
    last = -1;
    insertAt(index, n) {
      if (n > this.last) super.insertAt(index, this.last = n);
    }
  }(),
  "skips values that it has seen": new class extends List {
    constructor(public seen = new Set()) {
      super();
    }
    push(n) {
      return this.seen.has(n) ? this.size : (this.seen.add(n), super.push(n));
    }
  }(),
  "appends to a log": new class extends List {
    constructor(public log = []) {
      super();
    }
    push(n) {
      return this.log.push(n), super.push(n);
    }
  }(),
  "appends to a log deep in an argument": new class extends List {
    sum = 0;
    index = new Map();
    constructor(public context) {
      super();
    }
    push(n) {
      this.context.events.log.push(n);
      this.index.set(n, this.sum += n);
      return super.push(n);
    }
  }({ events: { log: [] } }),
  "changes each value": new class extends List {
    push(n) {
      return super.push(2 * n);
    }
  }(),
  "adds at the front": new class extends List {
    push(n) {
      return this.unshift(n);
    }
  }(),
});

for (const List of [ArrayList, LinkedList]) {
  describe(`a clone has the values, and spares the original, if a ${List.name}`, () => {
    const stateOf = (list) => {
      const { "[contents]": _, ...fields } = list;
      return structuredClone([[...list], fields]);
    };
    for (const [name, list] of Object.entries(awkward(List))) {
      it(name, () => {
        for (const n of [1, 2, 5]) list.push(n);
        const before = stateOf(list);
        const clone = list.clone();
        assertEquals([stateOf(clone), stateOf(list)], [before, before]);
        const negated = list.clone((n) => -n);
        assertEquals([...negated], before[0].map((n) => -n));
        if (list.context === undefined) clone.push(9);
        assertEquals(stateOf(list), before);
      });
    }
  });
}

describe("a clone of a list of a user's own", () => {
  class Stored extends AbstractList {
    length = 0;
    get size() {
      return this.length;
    }
    getAt(i) {
      return this.items[i];
    }
    setAt(i, value) {
      this.items[i] = value;
    }
    insertAt(i, value) {
      (this.items ??= []).splice(i, 0, value), this.length++;
    }
    removeAt(i) {
      this.items.splice(i, 1), this.length--;
    }
  }

  it("has the values in order, and drops none, whatever push does", () => {
    class Evicting extends Stored {
      push(value) {
        if (this.size > 0) this.delete(0);
        return super.push(value);
      }
    }
    const dropped = [];
    const list = new Evicting({ onDispose: (n) => dropped.push(n) });
    const clone = list.insertAll(0, [1, 2, 3]).clone((n) => -n);
    assertEquals([[...clone], dropped], [[-1, -2, -3], []]);
  });

  it("has the original's settings, and storage of its own", () => {
    class Named extends Stored {
      constructor(public name, public max = 10, public items = []) {
        super();
      }
    }
    for (const list of [new Stored(), new Named("jobs", 3)]) {
      const clone = list.insertAll(0, [1, 2]).clone();
      clone.push(3);
      assertEquals(
        [clone.name, clone.max, [...clone], [...list]],
        [list.name, list.max, [1, 2, 3], [1, 2]],
      );
    }
  });
});
