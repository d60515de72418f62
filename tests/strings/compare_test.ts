import {
  compare,
  compareIgnoreCase,
  compareShortlex,
  endsWith,
  endsWithIgnoreCase,
  equals,
  equalsIgnoreCase,
  startsWith,
  startsWithIgnoreCase,
} from "@plinth/core/strings";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, inEveryMemory, upTo } from "../support.ts";

const lowered = (bytes) =>
  bytes.map((byte) => byte >= 65 && byte <= 90 ? byte + 32 : byte);

function naiveOrder(a, b) {
  const at = a.findIndex((byte, i) => byte !== b[i]);
  return Math.sign(
    at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at],
  );
}

describe("comparison", () => {
  it("agrees with a naive model, after common prefixes of any length", () => {
    const tail = fc.array(
      fc.constantFrom(0, 0x40, 0x41, 0x5a, 0x5b, 0x61, 0x7a, 0xc1, 0xe1),
      { maxLength: 3 },
    );
    holds(
      fc.property(fc.nat(200), tail, tail, (shared, x, y) => {
        const [a, b] = [x, y].map((end) =>
          Uint8Array.from([...upTo(shared), ...end])
        );
        const [p, q] = [a, b].map(lowered);
        assertEquals(compare(a, b), naiveOrder(a, b));
        assertEquals(equals(a, b), naiveOrder(a, b) === 0);
        assertEquals(compareIgnoreCase(a, b), naiveOrder(p, q));
        assertEquals(equalsIgnoreCase(a, b), naiveOrder(p, q) === 0);
        assertEquals(
          compareShortlex(a, b),
          Math.sign(a.length - b.length) || naiveOrder(a, b),
        );
        assertEquals(
          startsWith(a, b),
          naiveOrder(a.slice(0, b.length), b) === 0,
        );
        assertEquals(
          startsWithIgnoreCase(a, b),
          naiveOrder(p.slice(0, q.length), q) === 0,
        );
        assertEquals(
          endsWith(a.toReversed(), b.toReversed()),
          startsWith(a, b),
        );
        assertEquals(
          endsWithIgnoreCase(a.toReversed(), b.toReversed()),
          startsWithIgnoreCase(a, b),
        );
      }),
      1500,
    );
  });

  it("works in every kind of memory", () => {
    const bytes = Uint8Array.from(upTo(250));
    for (const view of Object.values(inEveryMemory(bytes))) {
      assertEquals(
        [compare(view, bytes), compare(view, bytes.with(249, 255))],
        [0, -1],
      );
    }
  });

  it("orders strings by their UTF-8, not their UTF-16", () => {
    assertEquals(compare("\uffff", "😀"), -1);
    assert(equals("\ud800", "\ufffd"));
  });
});
