// What visits many matches: its answers across windows, and what may happen between steps.

import { existsSync, readFileSync } from "node:fs";
import { Heap } from "@plinth/core/memory";
import {
  count,
  decode,
  Finder,
  indexOf,
  indexOfAny,
  lastIndexOf,
  lines,
  replace,
  split,
  Tokenizer,
} from "@plinth/core/strings";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import {
  growingHeap,
  holds,
  inEveryMemory,
  needsWasm,
  randomInts,
  upTo,
  utf8,
} from "../support.ts";
import { matchesOf, metered, naiveMatches } from "./search_support.ts";

const CORPORA = "../shared/corpora";
const LONG = "the quick brown fox jumps over the lazy dog, twice";
const OTHER_LONG = "pack my box with five dozen liquor jugs, and then more";

function inHeap(bytes, heap = new Heap(bytes.length + 64)) {
  const block = heap.alloc(bytes.length);
  block.set(bytes);
  return block;
}

/** Checks every function that takes `needles` against the naive model. */
function check(bytes, needles) {
  const expected = naiveMatches(bytes, needles);
  for (const haystack of [bytes, inHeap(bytes)]) {
    assertEquals(
      matchesOf(new Tokenizer(haystack, needles)).join(" "),
      expected.join(" "),
    );
    if (needles.length !== 1) continue;
    const [needle] = needles;
    const positions = expected.map(([at]) => at);
    assertEquals(
      [...new Finder(needle).matches(haystack)].join(),
      positions.join(),
    );
    assertEquals(count(haystack, needle), positions.length);
    assertEquals(
      split(haystack, needle).map((part) =>
        part.byteOffset - haystack.byteOffset + part.length
      ).join(),
      [...positions, bytes.length].join(),
    );
  }
}

/** Searches of each kind, which overwrite all that searches share. */
function disturb() {
  const noise = utf8("#,;\n".repeat(700));
  return count(noise, ",;") + split(noise, 0x23, 3).length +
    indexOf(noise, OTHER_LONG) +
    indexOfAny(noise, "wxyz#") + count(noise, OTHER_LONG);
}

describe("many matches", () => {
  it("agree with a naive model, for any needles", () => {
    const needle = fc.oneof(
      fc.uint8Array({ max: 2, minLength: 1, maxLength: 3 }),
      fc.uint8Array({ max: 1, minLength: 14, maxLength: 45 }),
      fc.uint8Array({ minLength: 1, maxLength: 1 }),
    );
    holds(
      fc.property(
        fc.array(needle, { maxLength: 6 }),
        fc.nat(7000),
        fc.nat(),
        (needles, size, seed) => {
          const next = randomInts(seed);
          const bytes = new Uint8Array(size).map(() => next(256));
          const gap = [1, 20, 900][next(3)];
          for (let at = 0; needles.length > 0 && at < size; at += next(gap)) {
            const piece = needles[next(needles.length)].subarray(
              next(4) >> 1 & 1,
              size - at,
            );
            bytes.set(piece, at);
            at += piece.length || 1;
          }
          check(bytes, needles);
          check(bytes, needles.slice(0, 1));
        },
      ),
      120,
    );
  });

  it("agree with it where every byte matches, and where none does", () => {
    const sets = [
      ["a"],
      ["a", "b"],
      [..."abcde"],
      ["aa"],
      ["aaaaaaa"],
      ["a".repeat(17)],
      ["a", "aaa"],
      ["ab"],
    ];
    for (const needles of sets) {
      for (const size of [0, 95, 96, 97, 1024, 1025, 1281, 4097]) {
        for (const byte of [0x61, 0xe1]) {
          check(new Uint8Array(size).fill(byte), needles.map(utf8));
        }
      }
    }
    for (const needle of ["a", "aaaaaaa"]) {
      check(new Uint8Array(135_000).fill(0x61), [utf8(needle)]);
    }
  });

  it("are found across the edges of windows", () => {
    for (
      const needles of [[","], ["\r\n"], ["<-->", "<!--x"], [..."\0\x7f,;é"], [
        LONG,
      ]]
    ) {
      const needle = utf8(needles.at(-1));
      const haystack = inHeap(new Uint8Array(70_000).fill(1));
      for (const edge of [1024, 4096, 16_384, 65_536, 69_744, 69_940]) {
        for (let at = edge - needle.length - 2; at < edge + 3; at++) {
          haystack.set(needle, at);
          for (const bytes of [haystack, haystack.slice()]) {
            assertEquals(matchesOf(new Tokenizer(bytes, needles)), [[
              at,
              needles.length - 1,
            ]]);
          }
          haystack.fill(1, at, at + needle.length);
        }
      }
    }
  });

  it(
    "are found in every kind of memory, and up to the end of one",
    needsWasm,
    () => {
      const text = utf8("ab, c;".repeat(11_000)).subarray(0, 65_536);
      const whole = new Uint8Array(growingHeap().memory.buffer);
      whole.set(text);
      for (const needles of [[";"], [..." ,;a"], [", "], [", ", "c;"]]) {
        const expected = naiveMatches(text, needles.map(utf8)).join(" ");
        for (const bytes of [whole, ...Object.values(inEveryMemory(text))]) {
          assertEquals(
            matchesOf(new Tokenizer(bytes, needles)).join(" "),
            expected,
          );
        }
      }
      assertEquals(whole, text);
    },
  );

  it("give lines and replacements as strings do, in long text", () => {
    const next = randomInts();
    const text =
      upTo(9000).map(() => ["\n", "\r\n", "\r", "word", "é"][next(5)]).join(
        "",
      ) + ".";
    assertEquals([...lines(text)].map(decode), text.split(/\r?\n/));
    assertEquals(
      decode(replace(text, "word", "w")),
      text.replaceAll("word", "w"),
    );
    let left = 1000;
    assertEquals(
      decode(replace(text, "\n", "--", { limit: left })),
      text.replaceAll("\n", (old) => left-- > 0 ? "--" : old),
    );
  });

  it("give the last of matches that overlap, from far away", () => {
    for (const length of [2, 16, 17, 70]) {
      const haystack = new Uint8Array(9000).fill(1, 100, 301);
      assertEquals(
        lastIndexOf(haystack, new Uint8Array(length).fill(1)),
        301 - length,
      );
    }
  });

  it("take linear time, with several long needles too", () => {
    const text = utf8("ab".repeat(10_000));
    const half = "ab".repeat(300);
    for (
      const needles of [["ab", "b" + half], [half + "b", half + "c"], [
        "a",
        half + "b",
      ]]
    ) {
      const meter = metered(text);
      const found = matchesOf(new Tokenizer(meter.bytes, needles));
      assertEquals(found.length, needles[0].length > 2 ? 0 : 10_000);
      assert(meter.reads < 10 * text.length, `read ${meter.reads} bytes`);
    }
  });

  it("are found in a heap block with no copy", needsWasm, () => {
    for (const needles of [[","], [..."<>=,"], [",,"], ["<,", ",,"]]) {
      const meter = metered(
        inHeap(new Uint8Array(200_000).fill(0x2c, 99_000, 99_002)),
      );
      assertEquals(
        matchesOf(new Tokenizer(meter.bytes, needles))[0][0],
        99_000,
      );
      assert(meter.reads < 1000, `read ${meter.reads} bytes`);
    }
  });

  it("number as the real texts' own counts say", {
    ignore: !existsSync(CORPORA),
  }, () => {
    for (
      const line of readFileSync(`${CORPORA}/search.jsonl`, "utf8").trim()
        .split("\n")
    ) {
      const { name, file, needle, anyOf, count: expected } = JSON.parse(line);
      const bytes = readFileSync(`${CORPORA}/${file}`);
      const [find, sought, step] = anyOf
        ? [indexOfAny, anyOf, 1]
        : [indexOf, needle, utf8(needle).length];
      let found = 0;
      for (let at = 0; (at = find(bytes, sought, at)) >= 0; at += step) found++;
      assertEquals(found, expected, name);
      assertEquals(
        matchesOf(new Tokenizer(bytes, needle ?? [...anyOf])).length,
        expected,
        name,
      );
      if (needle) assertEquals(count(bytes, needle), expected, name);
    }
  });
});

describe("between two steps of a search", () => {
  const text = `${"x".repeat(400)},a;\n${LONG}`.repeat(30);
  const SETS = [[","], [",", ";", "\n", "a"], [",a"], [",a", ";"], [LONG]];

  it("other searches may run", () => {
    for (const needles of SETS) {
      assertEquals(
        matchesOf(new Tokenizer(text, needles), disturb),
        naiveMatches(utf8(text), needles.map(utf8)),
      );
    }
  });

  it("the constructor of a view may search", () => {
    class Searching extends Uint8Array {
      constructor(...parameters) {
        super(...parameters);
        disturb();
      }
    }
    const bytes = new Searching(utf8(text));
    const texts = (views) => [...views].map(decode);
    for (const needle of [",", ",a", LONG]) {
      assertEquals(texts(split(bytes, needle)), text.split(needle));
      assertEquals(texts(new Tokenizer(bytes, needle)), text.split(needle));
      assertEquals(
        decode(replace(bytes, needle, "-")),
        text.replaceAll(needle, "-"),
      );
    }
    assertEquals(texts(lines(bytes)), text.split("\n"));
  });

  it("the memory may grow", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const growing = (items, read) =>
      Array.from(items, (item) => [read(item), memory.grow(1)][0]);
    const block = () => inHeap(utf8(text), heap);
    for (const needles of SETS) {
      assertEquals(
        matchesOf(new Tokenizer(block(), needles), () => memory.grow(1)),
        naiveMatches(utf8(text), needles.map(utf8)),
      );
    }
    assertEquals(
      growing(new Tokenizer(block(), LONG), decode),
      text.split(LONG),
    );
    assertEquals(growing(lines(block()), decode), text.split("\n"));
    assertEquals(
      growing(new Finder(",a").matches(block()), Number),
      [...text.matchAll(/,a/g)].map(({ index }) => index),
    );
  });

  it("an input that is transferred or shrinks is an error, not a short result", () => {
    const lose = [
      (buffer) => structuredClone(buffer, { transfer: [buffer] }),
      (buffer) => buffer.resize(5000),
    ];
    for (const spoil of lose) {
      for (
        const walk of [
          lines,
          (s) => new Tokenizer(s, ","),
          (s) => new Finder(",").matches(s),
        ]
      ) {
        const buffer = new ArrayBuffer(text.length, {
          maxByteLength: text.length,
        });
        new Uint8Array(buffer).set(utf8(text));
        const steps = walk(new Uint8Array(buffer))[Symbol.iterator]();
        steps.next();
        spoil(buffer);
        assertThrows(() => [...steps], TypeError, "Cannot");
      }
    }
  });

  it(
    "iterator helpers may take over",
    { ignore: !("map" in [].values()) },
    () => {
      assertEquals(lines("a\nb").map(decode).toArray(), ["a", "b"]);
      assertEquals(new Finder("a").matches("aba").drop(1).toArray(), [2]);
      assertEquals(
        Iterator.from(new Tokenizer("a,b", ",")).map(decode).toArray(),
        ["a", "b"],
      );
    },
  );
});
