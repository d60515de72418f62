import { Buffer } from "node:buffer";
import { Heap } from "@plinth/core/memory";
import {
  count,
  Finder,
  includes,
  indexOf,
  indexOfAny,
  indexOfIgnoreCase,
  lastIndexOf,
} from "@plinth/core/strings";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  detachedBytes,
  growingHeap,
  holds,
  inEveryMemory,
  needsDeno,
  needsWasm,
  randomInts,
  upTo,
  utf8,
} from "../support.ts";
import { metered } from "./search_support.ts";

const lower = (byte) => byte >= 65 && byte <= 90 ? byte + 32 : byte;

/** Every index where the needle stands, overlaps included. */
function naive(haystack, needle, ignoreCase = false) {
  const fold = ignoreCase ? lower : (byte) => byte;
  const found = [];
  for (let i = 0; i + needle.length <= haystack.length; i++) {
    let k = 0;
    while (k < needle.length && fold(haystack[i + k]) === fold(needle[k])) k++;
    if (k === needle.length) found.push(i);
  }
  return found;
}

function apart(indices, length) {
  const kept = [];
  for (const i of indices) {
    if (kept.length === 0 || i >= kept.at(-1) + length) kept.push(i);
  }
  return kept;
}

function checkAgainstNaive(haystack, needle, from = 0) {
  const exact = naive(haystack, needle);
  const folded = naive(haystack, needle, true);
  const finder = new Finder(needle, { ignoreCase: true });
  const back = Math.max(haystack.length - from, 0);
  assertEquals(
    indexOf(haystack, needle, from),
    exact.find((i) => i >= from) ?? -1,
  );
  assertEquals(includes(haystack, needle), exact.length > 0);
  assertEquals(lastIndexOf(haystack, needle), exact.at(-1) ?? -1);
  assertEquals(
    lastIndexOf(haystack, needle, back),
    exact.findLast((i) => i <= back) ?? -1,
  );
  assertEquals(
    indexOfIgnoreCase(haystack, needle, from),
    folded.find((i) => i >= from) ?? -1,
  );
  assertEquals(finder.lastIndexOf(haystack), folded.at(-1) ?? -1);
  assertEquals(finder.includes(haystack), folded.length > 0);
  if (needle.length === 0) return;
  assertEquals(count(haystack, needle), apart(exact, needle.length).length);
  assertEquals(finder.count(haystack), apart(folded, needle.length).length);
  assertEquals([...finder.matches(haystack)], apart(folded, needle.length));
}

// Off Deno, a search that heeds case may go to `Buffer`, which cannot be metered.
const ownIndexOf = needsDeno.ignore ? indexOfIgnoreCase : indexOf;

describe("search", () => {
  it("agrees with a naive search on small alphabets", () => {
    const text = (maxLength) =>
      fc.string({
        unit: fc.constantFrom(..."aaabAB@`[{"),
        maxLength,
        size: "max",
      }).map(utf8);
    holds(
      fc.property(text(1500), text(7), fc.nat(300), checkAgainstNaive),
      400,
    );
  });

  it("finds a needle at every place, length and alignment, in and out of a heap", () => {
    const needles = ["x", "xy", "xyz", "wxyz", "vwxyz", "0123456789abcdefX"]
      .map(utf8);
    for (const memory of [new Uint8Array(1024), new Heap(2048).alloc(1024)]) {
      for (
        let length = 1;
        length < 800;
        length += length < 180 || length >= 400 && length < 640 ? 13 : 1
      ) {
        const needle = needles[length % needles.length];
        // Needles lie just outside the view, where a kernel must not look.
        for (let i = 0; i < memory.length; i++) {
          memory[i] = needle[i % needle.length];
        }
        const haystack = memory.subarray(length % 17, length % 17 + length)
          .fill(0x2e);
        assertEquals([
          indexOf(haystack, needle),
          lastIndexOf(haystack, needle),
          count(haystack, needle),
        ], [-1, -1, 0]);
        for (let at = 0; at + needle.length <= length; at++) {
          haystack.fill(0x2e).set(needle, at);
          assertEquals(indexOf(haystack, needle), at);
          assertEquals(lastIndexOf(haystack, needle), at);
          assertEquals(count(haystack, needle), 1);
        }
      }
    }
  });

  it("finds a needle of any bytes at odd and even places", () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 64, 128, 255));
    const haystack = new Uint8Array(1500);
    holds(
      fc.property(
        fc.array(byte, { minLength: 4, maxLength: 9 }),
        fc.integer({ min: 400, max: 1000 }),
        (bytes, place) => {
          const needle = Uint8Array.from(bytes);
          for (const at of [place, place + 1]) {
            haystack.fill(0x2e).set(needle, at);
            const found = naive(haystack, needle);
            assertEquals(indexOf(haystack, needle), found[0]);
            assertEquals(lastIndexOf(haystack, needle), found.at(-1));
          }
        },
      ),
      2000,
    );
  });

  it("finds a needle across every edge between windows", () => {
    const needle = utf8("needle");
    const haystack = new Uint8Array(needsWasm.ignore ? 2000 : 45_000);
    for (let at = 0; at + needle.length <= haystack.length; at++) {
      haystack.set(needle, at);
      assertEquals(indexOf(haystack, needle), at);
      assertEquals(lastIndexOf(haystack, needle), at);
      haystack[at] = 0;
    }
  });

  it("finds a needle across the edges of full-sized windows", needsWasm, () => {
    const needle = utf8("needle");
    const haystack = new Uint8Array(320_000);
    // Windows grow fourfold to 64 KiB, so the last edges lie near these places.
    for (const edge of [196_700, 262_200]) {
      for (let distance = edge - 200; distance < edge + 600; distance++) {
        const far = haystack.length - distance;
        haystack.set(needle, distance);
        assertEquals(indexOf(haystack, needle), distance);
        haystack.fill(0).set(needle, far);
        assertEquals(lastIndexOf(haystack, needle), far);
        haystack.fill(0);
      }
    }
  });

  it("handles long inputs, in every kind of memory", () => {
    const next = randomInts();
    const bytes = new Uint8Array(150_000).map(() => "acgT".charCodeAt(next(4)));
    const block = new Heap(bytes.length + 64).alloc(bytes.length);
    block.set(bytes);
    for (const haystack of [...Object.values(inEveryMemory(bytes)), block]) {
      for (const length of [1, 3, 9, 40_000]) {
        checkAgainstNaive(haystack, bytes.slice(70_001, 70_001 + length), 999);
      }
    }
  });

  it("agrees with a naive search where one of the needle's bytes is rare", () => {
    const size = 12_000;
    const place = fc.oneof(fc.nat(size - 6), fc.constant(size - 6));
    const word = fc.constantFrom("teQet", "teQet", "teQe", "Q", "eeeeeQ");
    holds(
      fc.property(
        fc.array(fc.tuple(place, word)),
        fc.nat(500),
        (plants, from) => {
          const haystack = new Uint8Array(size).fill(0x65);
          for (const [at, text] of plants) {
            haystack.set(
              utf8(text),
              at + 6 - text.length,
            );
          }
          checkAgainstNaive(haystack, utf8("teQet"), from);
        },
      ),
      200,
    );
  });

  it("counts one byte past what a vector lane holds", () => {
    for (const size of [127, 128, 2047, 2048, 2112, 100_001]) {
      assertEquals(count(new Uint8Array(size).fill(10), 10), size);
      assertEquals(count(new Heap(size + 64).alloc(size).fill(10), 10), size);
    }
  });

  it("agrees with a naive search on periodic input", () => {
    const next = randomInts();
    for (let round = 0; round < 150; round++) {
      const unit = ["a", "ab", "aab", "aA"][round % 4];
      const haystack = utf8(unit.repeat(700));
      const needle = utf8(unit.repeat(5 + next(40)));
      needle[next(needle.length)] = 0x61 + next(2);
      for (let flaws = next(9); flaws > 0; flaws--) {
        haystack[next(haystack.length)] = 0x61 + next(2);
      }
      checkAgainstNaive(haystack, needle, next(50));
    }
  });

  it("finds a long needle at every distance from the ends of a long haystack", () => {
    const size = 2800;
    for (const length of [16, 17, 20, 28, 66, 67, 68, 200]) {
      const needle = Uint8Array.from({ length }, (_, i) => i + 1);
      const haystack = new Uint8Array(size + 3).subarray(3);
      for (let at = 0; at + length <= size; at += at === 700 ? 1400 : 1) {
        haystack.fill(0).set(needle, at);
        assertEquals([indexOf(haystack, needle), count(haystack, needle)], [
          at,
          1,
        ]);
      }
      haystack.fill(0).set(needle.subarray(0, -1), size - length + 1);
      assertEquals(indexOf(haystack, needle), -1);
    }
  });

  it("agrees with a naive search among pieces of a long needle", () => {
    const piece = fc.record({
      gap: fc.nat(400),
      start: fc.oneof(fc.constant(0), fc.nat(20)),
      cut: fc.nat(3),
    });
    holds(
      fc.property(
        fc.uint8Array({
          min: 1,
          max: 3,
          minLength: 16,
          maxLength: 80,
          size: "max",
        }),
        fc.array(piece, { minLength: 15, maxLength: 120, size: "max" }),
        (needle, pieces) => {
          const haystack = Uint8Array.from(
            pieces.flatMap(({ gap, start, cut }) => [
              ...new Uint8Array(gap & 1 ? 0 : gap),
              ...needle.subarray(start, needle.length - cut),
            ]),
          );
          checkAgainstNaive(haystack, needle, 0);
        },
      ),
      100,
    );
  });

  it("reads each byte a bounded number of times on the worst inputs", () => {
    const searches = [indexOf, lastIndexOf, indexOfIgnoreCase, count];
    const half = "ab".repeat(250);
    const cases = [
      ["a".repeat(20_000), "a".repeat(1000) + "b"],
      ["a".repeat(20_000), "b" + "a".repeat(1000)],
      ["ab".repeat(10_000), `${half}ba${half}`],
      [("a".repeat(999) + "b").repeat(20), "a".repeat(1000)],
    ];
    for (const [text, needle] of cases) {
      for (const search of searches) {
        const meter = metered(utf8(text));
        assertEquals(search(meter.bytes, needle), search === count ? 0 : -1);
        assert(
          meter.reads < 10 * text.length,
          `${search.name} read ${meter.reads} bytes`,
        );
      }
    }
  });

  it("stays linear in a loop over every match", () => {
    for (const gap of [3, 150, 700]) {
      const meter = metered(utf8(("x" + ".".repeat(gap)).repeat(200)));
      let found = 0;
      for (let at = -1; (at = ownIndexOf(meter.bytes, "x", at + 1)) >= 0;) {
        found++;
      }
      assertEquals(found, 200);
      assert(
        meter.reads < 12 * meter.bytes.length,
        `read ${meter.reads} bytes`,
      );
    }
  });

  it("encodes a string haystack once in such a loop", () => {
    const { encode } = TextEncoder.prototype;
    const text = "é,".repeat(500);
    let calls = 0;
    let last = 0;
    TextEncoder.prototype.encode = function (s) {
      calls++;
      return encode.call(this, s);
    };
    try {
      for (let at = -1; (at = indexOf(text, ",", at + 1)) >= 0;) last = at;
    } finally {
      TextEncoder.prototype.encode = encode;
    }
    assertEquals([calls, last], [1, 1499]);
  });

  it("copies nothing out of a heap block, also after growth", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const address = heap.malloc(50_000);
    memory.grow(1);
    const meter = metered(heap.view(address, 50_000).fill(1));
    assertEquals([ownIndexOf(meter.bytes, "ab"), count(meter.bytes, 1)], [
      -1,
      50_000,
    ]);
    assert(meter.reads < 1000, `read ${meter.reads} bytes`);
  });

  it(
    "searches to the very end of a memory, and shared memory",
    needsWasm,
    () => {
      for (const limits of [{}, { maximum: 2, shared: true }]) {
        const bytes = new Uint8Array(growingHeap(limits).memory.buffer).fill(0);
        bytes.set([1, 2, 3], 65_533);
        assertEquals([
          indexOf(bytes, "\x01\x02\x03"),
          lastIndexOf(bytes, "\x03\x04"),
        ], [65_533, -1]);
      }
    },
  );

  it("finds any of a set of bytes", () => {
    holds(
      fc.property(
        fc.uint8Array({ max: 20 }),
        fc.uint8Array({ max: 20, maxLength: 4 }),
        fc.nat(12),
        (s, set, from) => {
          assertEquals(
            indexOfAny(s, set, from),
            s.findIndex((byte, i) => i >= from && set.includes(byte)),
          );
        },
      ),
    );
  });

  it("finds any of a set of bytes far away, wherever it lies", () => {
    const next = randomInts();
    const memories = [new Uint8Array(3000), new Heap(4096).alloc(3000)];
    for (let round = 0; round < 1200; round++) {
      const size = [0, 2, 3, 4, 9, 200][round % 6];
      const set = Uint8Array.from({ length: size }, () => next(256));
      const others = upTo(256).filter((byte) => !set.includes(byte));
      const haystack = memories[next(2)].fill(set[0]).subarray(0, next(3000));
      haystack.forEach((_, i) => haystack[i] = others[next(others.length)]);
      assertEquals(indexOfAny(haystack, set), -1);
      if (size === 0 || haystack.length === 0) continue;
      const at = next(haystack.length);
      haystack[at] = set[next(size)];
      assertEquals(indexOfAny(haystack, set, next(at + 1)), at);
      assertEquals(indexOfAny(haystack, set, at + 1), -1);
    }
  });

  it("sees a change to a set of bytes between two calls", () => {
    const set = utf8("wxyz");
    assertEquals(indexOfAny("abcz", set), 3);
    set[3] = 0x62;
    assertEquals(indexOfAny("abcz", set), 1);
  });

  it("ignores case in letters only, however far away", () => {
    const haystack = new Uint8Array(600);
    for (const byte of upTo(256)) {
      haystack.fill(1).set([2, byte ^ 0x20, 3], 500);
      const isLetter = /[a-z]/i.test(String.fromCharCode(byte));
      assertEquals(
        indexOfIgnoreCase(haystack, Uint8Array.of(2, byte, 3)),
        isLetter ? 500 : -1,
      );
    }
  });

  it("tells apart text needles that are used in turn", () => {
    const needles = ["a-b", "a+b", "aéb", "aÃ©b", "", "ab"];
    for (const needle of [...needles, ...needles.toReversed()]) {
      const haystack = "a+b aÃ©b ab aéb a-b";
      assertEquals(
        indexOf(haystack, needle),
        Buffer.from(haystack).indexOf(needle),
      );
    }
  });

  it("keeps no more than one string haystack alive", () => {
    const { WeakRef } = globalThis;
    let made = 0;
    globalThis.WeakRef = class extends WeakRef {
      constructor(target) {
        super(target);
        made++;
      }
    };
    try {
      for (const n of upTo(100)) {
        assertEquals(indexOf("x".repeat(200 + n) + "ERROR", "ERROR"), 200 + n);
      }
    } finally {
      globalThis.WeakRef = WeakRef;
    }
    assert(made <= 1, `made ${made} weak references`);
  });

  it("compares finders by what they seek", () => {
    assertEquals(new Finder("a"), new Finder(0x61));
    assertNotEquals(new Finder("a"), new Finder("b"));
    assertNotEquals(new Finder("a"), new Finder("a", { ignoreCase: true }));
  });

  it("keeps a finder's needle apart from the caller's", () => {
    const needle = Buffer.from("ab");
    const finder = new Finder(needle);
    needle.fill(0);
    assertEquals(finder.indexOf("xab"), 1);
  });

  it("refuses bad arguments", () => {
    for (const from of [-1, 0.5, NaN]) {
      assertThrows(() => indexOf("a", "a", from), RangeError, "from");
    }
    assertThrows(() => indexOf("a", 256), RangeError, "0 to 255");
    assertThrows(() => count("a", ""), RangeError, "empty");
    assertThrows(() => indexOf(detachedBytes(), "a"), TypeError, "detached");
    assertThrows(() => indexOf([97], "a"), TypeError, "got an Array");
  });
});
