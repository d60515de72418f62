// Searches that run through many windows of the greatest size.

import { Buffer } from "node:buffer";
import { Heap } from "@plinth/core/memory";
import { count, indexOf, lastIndexOf, split } from "@plinth/core/strings";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  growingHeap,
  holds,
  needsWasm,
  randomInts,
  upTo,
  utf8,
} from "../support.ts";

const FAR = 800_000;
const SIZE = 1_100_000;

const haystacks = () => [
  new Uint8Array(SIZE + 3).subarray(3),
  new Heap(SIZE + 64).alloc(SIZE).fill(0),
];

/** The lengths of the parts between matches, by `Buffer`. */
function partLengths(haystack, needle) {
  const buffer = Buffer.from(haystack);
  const lengths = [];
  let from = 0;
  for (let at; (at = buffer.indexOf(needle, from)) >= 0;) {
    lengths.push(at - from);
    from = at + needle.length;
  }
  return [...lengths, buffer.length - from];
}

describe("search far into a haystack", () => {
  it("finds a needle at every place in a block", needsWasm, () => {
    const needle = utf8("there is nothing");
    for (const haystack of haystacks()) {
      for (const distance of upTo(400)) {
        for (const at of [FAR + distance, SIZE - needle.length - distance]) {
          haystack.set(needle, at);
          assertEquals(indexOf(haystack, needle), at);
          assertEquals(count(haystack, needle), 1);
          haystack.fill(0, at, at + needle.length);
        }
      }
    }
  });

  it("finds a needle across the edges of windows", needsWasm, () => {
    const needle = utf8("there is nothing");
    const [, block] = haystacks();
    for (const edge of [262_144, 524_288, 786_432]) {
      for (let at = edge - 100; at < edge + 600; at++) {
        const far = SIZE - at;
        block.set(needle, at);
        assertEquals(indexOf(block, needle), at);
        block.fill(0, at, at + needle.length).set(needle, far);
        assertEquals(lastIndexOf(block, needle), far);
        block.fill(0, far, far + needle.length);
      }
    }
  });

  it("finds the first of overlapping matches of a periodic needle", () => {
    const [haystack] = haystacks();
    for (const period of upTo(12).map((n) => n + 1)) {
      const run = Uint8Array.from(upTo(40), (i) => i % period + 1);
      for (const at of upTo(13).map((n) => FAR + n)) {
        haystack.set(run, at);
        assertEquals(indexOf(haystack, run.subarray(0, 16)), at);
        haystack.fill(0, at, at + run.length);
      }
    }
  });

  it("agrees with Buffer among whole and broken needles", () => {
    const all = haystacks();
    const needles = fc.constantFrom(2, 3, 8, 255).chain((max) =>
      fc.uint8Array({ min: 1, max, minLength: 16, maxLength: 42 })
    );
    holds(
      fc.property(needles, fc.constantFrom(2, 60, 900), (needle, maxGap) => {
        const next = randomInts();
        all[0].fill(0);
        for (let at = FAR; at < SIZE - needle.length;) {
          all[0].set(needle, at);
          if (next(8) > 0) all[0][at + next(needle.length)] ^= 1;
          at += needle.length - next(4) + next(maxGap);
        }
        all[1].set(all[0]);
        const expected = partLengths(all[0], needle).join();
        for (const haystack of all) {
          const parts = [...split(haystack, needle)];
          assertEquals(parts.map(({ length }) => length).join(), expected);
        }
      }),
      60,
    );
  });

  it("reads nothing beyond the end of a memory", needsWasm, () => {
    const { memory } = growingHeap();
    memory.grow(13);
    const bytes = new Uint8Array(memory.buffer).fill(0);
    const needle = utf8("there is nothing");
    const last = bytes.length - needle.length;
    bytes.set(needle, last);
    for (const from of upTo(200)) {
      assertEquals(indexOf(bytes, needle, from), last);
    }
  });
});
