import { compareBy, intrusiveList, LinkedList } from "@plinth/core/collections";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, upTo } from "../support.ts";

function checkLinks(list, nodes) {
  assertEquals(list.size, nodes.length);
  assert(list.firstNode === nodes[0] && list.lastNode === nodes.at(-1));
  nodes.forEach((node, i) =>
    assert(
      node.previous === nodes[i - 1] && node.next === nodes[i + 1] &&
        list.nodeAt(i) === node,
    )
  );
}

describe("LinkedList's handles", () => {
  it("follow their values through every change", () => {
    holds(
      fc.property(
        fc.array(fc.tuple(fc.nat(8), fc.nat(), fc.nat()), { size: "medium" }),
        (steps) => {
          let list = new LinkedList();
          const nodes = [];
          for (const [kind, a, b] of steps) {
            const [i, j] = [a % (nodes.length + 1), b % (nodes.length + 1)];
            const [node, other] = [nodes[i], nodes[j]];
            if (kind === 0 || node === undefined) {
              nodes.splice(i, 0, list.insertBefore(node, b));
            } else if (kind === 1) {
              nodes.splice(other ? j + 1 : 0, 0, list.insertAfter(other, b));
            } else if (kind === 2) {
              assertEquals(list.takeNode(node), nodes.splice(i, 1)[0].value);
            } else if (kind === 3) {
              list.sort(), nodes.sort((x, y) => x.value - y.value);
            } else if (kind === 4 && other) {
              [nodes[i], nodes[j]] = (list.swap(i, j), [other, node]);
            } else if (kind === 5) {
              const front = new LinkedList([b]);
              nodes.unshift(front.firstNode);
              front.concat(list).concat(new LinkedList());
              checkLinks(list, []);
              assertThrows(
                () => list.takeNode(node),
                TypeError,
                "not in this list",
              );
              list = front;
            } else {
              list[kind === 6 ? "moveBefore" : "moveAfter"](node, other);
              if (node !== other) {
                nodes.splice(i, 1);
                nodes.splice(
                  kind !== 6
                    ? nodes.indexOf(other) + 1
                    : other
                    ? nodes.indexOf(other)
                    : nodes.length,
                  0,
                  node,
                );
              }
            }
            checkLinks(list, nodes);
          }
        },
      ),
    );
  });

  it("throw when stale or foreign, and change nothing", () => {
    const dropped = [];
    const list = new LinkedList([1, 2, 3], {
      onDispose: (value) => dropped.push(value),
    });
    const [shifted, deleted, kept] = upTo(3).map((i) => list.nodeAt(i));
    list.shift();
    list.deleteNode(deleted);
    for (
      const node of [shifted, deleted, new LinkedList([1]).firstNode, {
        ...kept,
      }, null]
    ) {
      assertThrows(() => list.deleteNode(node), TypeError, "not in this list");
      assertThrows(
        () => list.insertAfter(node, 0),
        TypeError,
        "not in this list",
      );
      assertThrows(
        () => list.moveBefore(kept, node),
        TypeError,
        "not in this list",
      );
    }
    assertThrows(() => list.concat(list), TypeError);
    checkLinks(list, [kept]);
    assertEquals(dropped, [2]);
  });
});

for (const fields of [{ next: "n" }, { next: "n", prev: "p", none: null }]) {
  describe(`intrusiveList ${fields.prev ? "with" : "without"} prev`, () => {
    const ops = intrusiveList(fields);
    const lone = (id) => ({ id, n: fields.none, p: fields.none });

    function checkChain(head, nodes) {
      assert(
        head === nodes[0] && ops.last(head) === nodes.at(-1) &&
          ops.size(head) === nodes.length,
      );
      assertEquals(
        [...ops.nodes(head)].map(({ id }) => id),
        nodes.map(({ id }) => id),
      );
      nodes.forEach((node, i) => {
        assert(
          node.n === (nodes[i + 1] ?? fields.none) && ops.at(head, i) === node,
        );
        if (fields.prev) {
          assert(
            node.p === (nodes[i - 1] ?? null) && ops.first(node) === head &&
              ops.at(node, -i) === head,
          );
        }
      });
    }

    it("follows an array", () => {
      holds(
        fc.property(
          fc.array(fc.tuple(fc.nat(6), fc.nat()), {
            maxLength: 40,
            size: "max",
          }),
          (steps) => {
            const nodes = [];
            let head;
            for (const [kind, n] of steps) {
              const i = n % nodes.length;
              const fresh = lone(n % 5);
              if (kind === 0 || nodes.length === 0) {
                head && ops.link(fresh, head), nodes.unshift(head = fresh);
              } else if (kind <= 2) {
                ops.insert(nodes[i], fresh), nodes.splice(i + 1, 0, fresh);
              } else if (kind === 3) {
                head = ops.remove(head, nodes[i]),
                  checkChain(nodes[i], nodes.splice(i, 1));
              } else if (kind === 4) {
                head = ops.reverse(head), nodes.reverse();
              } else if (kind === 5) {
                head = ops.sort(
                  head,
                  compareBy(({ id }) => id),
                ), nodes.sort((a, b) => a.id - b.id);
              } else if (i > 0) {
                ops.unlink(nodes[i - 1], nodes[i]),
                  checkChain(nodes[i], nodes.splice(i));
              }
              checkChain(head, nodes);
              assertStrictEquals(
                ops.find(head, ({ id }) => id === 2),
                nodes.find(({ id }) => id === 2),
              );
            }
          },
        ),
      );
    });

    it("refuses what would break a chain", () => {
      const nodes = upTo(3).map(lone);
      const [a, b, c] = nodes;
      ops.link(a, b);
      ops.link(b, c);
      for (
        const call of [
          () => ops.link(c, a),
          () => ops.link(c, c),
          () => ops.insert(b, c),
        ]
      ) assertThrows(call, RangeError, "cycle");
      for (
        const call of [
          () => ops.link(a, lone()),
          () => ops.unlink(a, c),
          () => ops.insert(c, a),
          () => ops.remove(a, lone()),
          () => ops.sort(a, () => NaN),
          () => fields.prev ? ops.reverse(b) : ops.first(b),
        ]
      ) {
        assertThrows(call, TypeError);
      }
      checkChain(a, nodes);
      c.n = b;
      assertThrows(() => ops.size(a), RangeError, "cycle");
    });
  });
}

describe("link fields", () => {
  it("must each have a name of their own", () => {
    for (
      const fields of [{}, { next: "a", prev: "a" }, { next: "__proto__" }, {
        next: "a",
        none: 0,
      }]
    ) {
      assertThrows(() => intrusiveList(fields), TypeError);
    }
  });
});
