// A Finder of whole words, and `replace` with a Finder or a function. The judge is
// a regular expression with look-around.

import { Buffer } from "node:buffer";
import { TrackingAllocator } from "@plinth/core/memory";
import { ByteString, decode, Finder, replace } from "@plinth/core/strings";
import {
  assert,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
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
import { metered } from "./search_support.ts";

const WORD = String.raw`[\p{L}\p{M}\p{N}_]`;
// Letters, a mark and numbers of one to four bytes, and then what is none of those.
const LETTERS = [..."abAB_1éж中𝒳٣²\u0301"];
const GAPS = [..."  -.\n—«😀\u00a0"];

const words = (needles, ignoreCase = false) =>
  new Finder(needles, { wholeWords: true, ignoreCase });
const lower = (text) => text.replace(/[A-Z]/g, (c) => c.toLowerCase());

/** The whole word that starts at each position that has one, as a `FinderMatch`. */
function judged(text, needles, ignoreCase) {
  if (ignoreCase) [text, needles] = [lower(text), needles.map(lower)];
  const choices = [...new Set(needles)].sort((a, b) => b.length - a.length)
    .map((needle) => needle.replace(/[.\n]/g, "[$&]")).join("|");
  const pattern = new RegExp(`(?<!${WORD})(?=(${choices})(?!${WORD}))`, "gu");
  let start = 0;
  let passed = 0;
  return Array.from(text.matchAll(pattern), ({ index, 1: found }) => {
    start += Buffer.byteLength(text.slice(passed, passed = index));
    const end = start + Buffer.byteLength(found);
    return { start, end, needle: needles.indexOf(found) };
  });
}

function check(text, needles, ignoreCase, next = randomInts()) {
  const everywhere = judged(text, needles, ignoreCase);
  let end = 0;
  const expected = everywhere.filter((m) => m.start >= end && (end = m.end));
  const same = (a, b) => assertEquals(JSON.stringify(a), JSON.stringify(b));
  const finder = words(needles.length === 1 ? needles[0] : needles, ignoreCase);
  const bytes = utf8(text);
  for (const haystack of [text, bytes]) {
    same([...finder.findAll(haystack)], expected);
    same([...finder.matches(haystack)], expected.map(({ start }) => start));
    assertEquals(finder.count(haystack), expected.length);
    for (const from of [0, ...upTo(8).map(() => next(bytes.length + 1))]) {
      const first = everywhere.find(({ start }) => start >= from);
      const last = everywhere.findLast(({ start }) => start <= from);
      same(finder.find(haystack, from), first);
      assertEquals(finder.indexOf(haystack, from), first?.start ?? -1);
      assertEquals(finder.includes(haystack, from), first !== undefined);
      assertEquals(finder.lastIndexOf(haystack, from), last?.start ?? -1);
    }
  }
  return expected.length;
}

function randomText(length, next) {
  const from = (list) => list[next(list.length)];
  return upTo(length).map(() => from(next(3) ? LETTERS : GAPS)).join("");
}

describe("a finder of whole words", () => {
  it("takes the leftmost and then the longest of the matches that count", () => {
    const finder = words(["new", "new york"]);
    assertEquals(finder.find("new yorker"), { start: 0, end: 3, needle: 0 });
    assertEquals(finder.find("anew new york"), {
      start: 5,
      end: 13,
      needle: 1,
    });
    assertEquals(words("a-a").indexOf("aa-a-a"), 3);
    assertEquals(words("cat").indexOf("bobcat cat", 3), 7);
  });

  it("agrees with a regular expression on short texts", () => {
    const text = (minLength, maxLength) =>
      fc.array(fc.constantFrom(..."aaA  -é中😀"), { minLength, maxLength })
        .map((characters) => characters.join(""));
    const needles = fc.array(text(1, 4), { minLength: 1, maxLength: 6 });
    holds(
      fc.property(text(0, 60), needles, fc.boolean(), (...given) => {
        check(...given);
      }),
    );
  });

  it("agrees with it across windows, for one needle to thousands", () => {
    const next = randomInts(7);
    const text = randomText(45_000, next);
    const characters = [...text];
    for (const count of [1, 1, 3, 40, 3000]) {
      const needles = upTo(count).map((i) => {
        const at = next(characters.length - 6);
        return characters.slice(at, at + 1 + (i && next(5))).join("");
      });
      assert(check(text, needles, count % 2 === 0, next) > 0);
    }
  });

  it("sees the neighbours of a match at a window's edge", () => {
    for (const edge of [48, 1024, 5120]) {
      for (const shift of upTo(12)) {
        const before = " ".repeat(edge - shift);
        const text = `${before}𝒳ab ab𝒳 😀ab😀${" ".repeat(400)}`;
        assertEquals(check(text, ["ab"], false), 1);
      }
    }
  });

  it("takes no malformed byte for a word character", () => {
    const malformed = [[0xff], [0xa9], [0xc3], [0xe4, 0xb8], [0xc1, 0x81]];
    for (
      const bytes of [...malformed, [0xed, 0xa0, 0x80], [
        0x80,
        0x80,
        0x80,
        0x80,
      ]]
    ) {
      const text = Uint8Array.of(0x78, ...bytes, 0x61, ...bytes, 0x78);
      assertEquals(words("a").indexOf(text), 1 + bytes.length);
      assertEquals(words("a").count(text.subarray(1, -1)), 1);
    }
    assertEquals(words("a").indexOf(Uint8Array.of(0xc3, 0xa9, 0xa9, 0x61)), 3);
  });

  it("judges a shorter needle by the text where the longer ends inside a character", () => {
    const finder = words(["a", "a b", Uint8Array.of(...utf8("a b"), 0xc3)]);
    assertEquals(finder.find("a b×")?.needle, 2);
    assertEquals(words(["a", "a b", "a bé"]).find("a béx")?.needle, 0);
  });

  it("reads each byte a few times, where hundreds of needles match at each", () => {
    const runs = (first, unit) => upTo(300).map((n) => first + unit.repeat(n));
    const cases = [
      [runs("a", "a"), "a".repeat(30_000)],
      [runs("a", "a"), `${"a".repeat(301)} `.repeat(100)],
      // Here every needle starts a word at every third byte, and none ends one.
      [runs("-", "a--"), "-a-".repeat(10_000)],
    ];
    for (const [needles, text] of cases) {
      const meter = metered(utf8(text));
      assertEquals(words(needles).count(meter.bytes), 0);
      assert(meter.reads < 16 * text.length, `read ${meter.reads} bytes`);
    }
  });

  it("refuses an empty needle, and differs from a finder of any match", () => {
    assertThrows(() => words(""), RangeError, "empty");
    assertEquals(words([]).count("a b"), 0);
    assertEquals(words("a"), words(["a"]));
    assertNotEquals(words(["a", "b"]), new Finder(["a", "b"]));
  });
});

describe("replace with a finder or a function", () => {
  it("agrees with String.replace", () => {
    const next = randomInts(3);
    const needles = ["ab", "a", "é", "ж ", "中"];
    const choices = needles.join("|");
    const patterns = [
      ["ab", /ab/g],
      [new Finder("ab", { ignoreCase: true }), /ab/gi],
      [new Finder(["a", "b"]), /a|b/g],
      [new Finder(needles), new RegExp(choices, "g")],
      [
        words(needles),
        new RegExp(`(?<!${WORD})(?:${choices})(?!${WORD})`, "gu"),
      ],
    ];
    for (const length of [0, 5, 200, 50_000]) {
      const text = randomText(length, next);
      for (const [pattern, judge] of patterns) {
        for (const put of ["", "*", "[…]", (s) => `<${s}${s}>`, () => ""]) {
          const result = replace(text, pattern, put);
          assertEquals(decode(result), text.replace(judge, put));
          assertEquals(result.buffer.byteLength, result.length);
        }
      }
    }
  });

  it("calls the function once for each match, in order, up to the limit", () => {
    const calls = [];
    const results = [utf8("1"), ByteString.borrow("2"), "3"];
    const finder = new Finder(["é", "ab"], { ignoreCase: true });
    const put = (...given) => results[calls.push(given) - 1];
    assertEquals(
      decode(replace("Ab é aB é", finder, put, { limit: 3 })),
      "1 2 3 é",
    );
    assertEquals(calls, [
      ["Ab", { start: 0, end: 2, needle: 1 }],
      ["é", { start: 3, end: 5, needle: 0 }],
      ["aB", { start: 6, end: 8, needle: 1 }],
    ]);
    assertEquals(decode(replace("ab", finder, put, { limit: 0 })), "ab");
    assertEquals(decode(replace("ab", finder, 0x2a)), "*");
  });

  it("leaks nothing if the function throws or gives a wrong type", () => {
    const allocator = new TrackingAllocator();
    const run = (put) => replace("a a", "a", put, { allocator });
    assertThrows(() => run(() => JSON.parse("{")), SyntaxError);
    for (const bad of [undefined, null, 42, ["x"], Promise.resolve("x")]) {
      assertThrows(() => run(() => bad), TypeError, "the function's result");
    }
    const result = run(() => "bc");
    assertEquals(decode(result), "bc bc");
    allocator.free(result);
    allocator.assertNoLeaks();
  });

  it("refuses bad arguments before it calls the function", () => {
    const never = () => assert(false);
    assertThrows(
      () => replace("a", new Finder(""), never),
      RangeError,
      "empty",
    );
    assertThrows(() => replace("a", "", never), RangeError, "empty");
    assertThrows(() => replace("a", /a/g, never), TypeError, "the pattern");
    assertThrows(() => replace("a", "a", never, { allocator: 1 }), TypeError);
    assertThrows(() => replace("b", new Finder("a"), null), TypeError);
  });

  it("follows its input when the function grows the memory", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const text = "one two ".repeat(20);
    const input = heap.alloc(text.length);
    input.set(utf8(text));
    const put = (word) => (memory.grow(1), word.toUpperCase());
    const result = replace(input, input.subarray(4, 7), put, {
      allocator: heap,
    });
    assertEquals(decode(result), text.replaceAll("two", "TWO"));
  });
});
