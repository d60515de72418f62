import { Arena, OutOfMemoryError } from "@plinth/core/memory";
import {
  concat,
  decode,
  duplicate,
  join,
  repeat,
  replace,
  toCString,
  toLowerCase,
  toUpperCase,
} from "@plinth/core/strings";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  failEachAllocation,
  growingHeap,
  holds,
  needsWasm,
} from "../support.ts";

const text = (maxLength) =>
  fc.string({ unit: fc.constantFrom(..."ab$&.é"), maxLength, size: "max" });

const BUILDERS = {
  concat: [(s, options) => concat([s, "-", s], options), "aB-aB"],
  join: [(s, options) => join([s, s], s, options), "aBaBaB"],
  repeat: [(s, options) => repeat(s, 3, options), "aBaBaB"],
  replace: [(s, options) => replace(s, "B", s, options), "aaB"],
  duplicate: [duplicate, "aB"],
  toCString: [toCString, "aB\0"],
  toLowerCase: [toLowerCase, "ab"],
  toUpperCase: [toUpperCase, "AB"],
};

describe("building strings", () => {
  it("agrees with the String methods, and takes patterns literally", () => {
    holds(
      fc.property(
        fc.array(text(50)),
        text(2),
        text(3),
        fc.nat(9),
        (parts, pattern, other, n) => {
          const s = parts.join("");
          assertEquals(decode(concat(parts)), s);
          assertEquals(
            decode(join(new Set(parts), other)),
            [...new Set(parts)].join(other),
          );
          assertEquals(decode(repeat(other, n)), other.repeat(n));
          if (pattern === "") return;
          assertEquals(
            decode(replace(s, pattern, other)),
            s.replaceAll(pattern, () => other),
          );
          let left = n;
          assertEquals(
            decode(replace(s, pattern, other, { limit: n })),
            s.replaceAll(pattern, (m) => left-- > 0 ? other : m),
          );
        },
      ),
    );
  });

  for (const [name, [make, expected]] of Object.entries(BUILDERS)) {
    it(`${name} makes one block, and leaks nothing when that fails`, () => {
      failEachAllocation((allocator) => {
        const block = make("aB", { allocator });
        assertEquals([decode(block), allocator.liveBlocks], [expected, 1]);
        allocator.free(block);
      });
    });

    it(
      `${name} reads an input that its own allocation detaches`,
      needsWasm,
      () => {
        const { heap, memory } = growingHeap();
        const input = duplicate("aB", { allocator: heap });
        heap.malloc(heap.stats().largestFree);
        assertEquals(decode(make(input, { allocator: heap })), expected);
        assert(memory.buffer.byteLength > 65536);
      },
    );

    it(`${name} reads an input that overlaps the output`, () => {
      const arena = new Arena();
      const input = concat([".aB"], { allocator: arena }).subarray(1);
      arena.reset();
      assertEquals(decode(make(input, { allocator: arena })), expected);
    });
  }

  it("refuses a result that is too large, at once", () => {
    assertThrows(() => repeat("ab", 2 ** 52), RangeError, "size of the result");
    assertThrows(() => repeat("ab", 2 ** 46), OutOfMemoryError);
    assertEquals(repeat("", 2 ** 52).length, 0);
    assertThrows(() => replace("a", "", "b"), RangeError, "empty");
  });
});
