// Several needles at once, in a Finder and a Tokenizer.

import { existsSync, readFileSync } from "node:fs";
import { inspect } from "node:util";
import { Heap } from "@plinth/core/memory";
import { ByteString, Finder, Tokenizer } from "@plinth/core/strings";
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
  inEveryMemory,
  needsWasm,
  randomInts,
  upTo,
  utf8,
} from "../support.ts";
import { matchesOf, metered } from "./search_support.ts";

const CORPORA = "../shared/corpora";

const latin1 = (bytes) =>
  Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");

/** For each position, the longest needle that starts there, or -1. */
function naiveLongest(bytes, needles, ignoreCase) {
  const textOf = (s) =>
    latin1(s).replace(/[A-Z]/g, (c) => ignoreCase ? c.toLowerCase() : c);
  const text = textOf(bytes);
  const longest = new Array(bytes.length).fill(-1);
  needles.map(textOf).forEach((needle, i) => {
    for (let at = -1; (at = text.indexOf(needle, at + 1)) >= 0;) {
      if (needle.length > (needles[longest[at]]?.length ?? 0)) longest[at] = i;
    }
  });
  return longest;
}

function findLoop(finder, haystack) {
  const matches = [];
  for (let match, at = 0; (match = finder.find(haystack, at)); at = match.end) {
    matches.push(match);
  }
  return matches;
}

/** Checks every member against the naive model. */
function check(haystack, needles, ignoreCase = false, next = randomInts()) {
  const longest = naiveLongest(haystack, needles, ignoreCase);
  const expected = [];
  for (let start = 0; start < haystack.length;) {
    const needle = longest[start];
    const end = start + (needles[needle]?.length ?? 1);
    if (needle >= 0) expected.push({ start, end, needle });
    start = end;
  }
  const same = (a, b) => assertEquals(JSON.stringify(a), JSON.stringify(b));
  const finder = new Finder(needles, { ignoreCase });
  same([...finder.findAll(haystack)], expected);
  same(findLoop(finder, haystack), expected);
  same([...finder.matches(haystack)], expected.map(({ start }) => start));
  assertEquals(finder.count(haystack), expected.length);
  same(
    matchesOf(new Tokenizer(haystack, needles, { ignoreCase })),
    expected.map(({ start, needle }) => [start, needle]),
  );
  for (const from of [0, next(haystack.length), haystack.length, Infinity]) {
    const first = longest.findIndex((needle, i) => needle >= 0 && i >= from);
    assertEquals(finder.indexOf(haystack, from), first);
    assertEquals(finder.includes(haystack, from), first >= 0);
    assertEquals(
      finder.lastIndexOf(haystack, from),
      longest.findLastIndex((needle, i) => needle >= 0 && i <= from),
    );
  }
}

/** Noise from `alphabet`, with needles in it that are whole, cut or in the other case. */
function haystackWith(needles, alphabet, size, next) {
  const bytes = new Uint8Array(size).map(() => alphabet[next(alphabet.length)]);
  const gap = [1, 20, 900][next(3)];
  for (let at = 0; needles.length > 0 && at < size; at += next(gap)) {
    const needle = needles[next(needles.length)];
    const piece = needle.subarray(
      0,
      Math.min(needle.length - next(2), size - at),
    );
    bytes.set(piece, at);
    if (next(4) === 0) bytes[at + next(piece.length)] ^= 0x20;
    at += piece.length || 1;
  }
  return bytes;
}

function wordsOf(count, alphabet, shortest, longest, next) {
  return upTo(count).map(() =>
    new Uint8Array(shortest + next(longest - shortest + 1))
      .map(() => alphabet[next(alphabet.length)])
  );
}

/** Needles that no text here contains, and enough of them to need the automaton. */
const FILLER = upTo(70).map((n) => Uint8Array.of(0x80 + n, 0x80 + n));

describe("several needles", () => {
  it("agree with a naive model, whatever their number, lengths and bytes", () => {
    const alphabets = ["ab", "aAbB", "azAZ@`[{", "etaoinshrdlu "].map(utf8);
    holds(
      fc.property(
        fc.constantFrom(...alphabets, upTo(256)),
        fc.constantFrom(0, 1, 2, 3, 9, 64, 65, 300),
        fc.constantFrom([1, 1], [1, 4], [2, 3], [3, 9], [5, 45], [20, 300]),
        fc.boolean(),
        fc.nat(),
        (alphabet, count, [shortest, longest], ignoreCase, seed) => {
          const next = randomInts(seed);
          const needles = wordsOf(count, alphabet, shortest, longest, next);
          // Some become copies, prefixes or suffixes of others.
          for (let i = 0; i < count / 3; i++) {
            const other = needles[next(count)];
            const cut = next(other.length - shortest + 1);
            needles[next(count)] = next(2)
              ? other.subarray(cut)
              : other.subarray(0, other.length - cut);
          }
          const size = next([10, 200, 5000][next(3)]);
          const haystack = haystackWith(needles, alphabet, size, next);
          check(haystack, needles, ignoreCase, next);
        },
      ),
      500,
    );
  });

  it("agree with it where long needles keep almost matching", () => {
    const next = randomInts();
    for (let round = 0; round < 60; round++) {
      const unit = ["a", "ab", "aab", "aA"][round % 4];
      const flawed = (count, flaws) => {
        const bytes = utf8(unit.repeat(count));
        while (flaws-- > 0) bytes[next(bytes.length)] = 0x61 + next(3);
        return bytes;
      };
      const needles = upTo(3).map(() => flawed(20 + next(150), next(2)));
      needles.push(flawed(1, 0), ...round % 3 ? [] : FILLER);
      check(flawed(800, next(12)), needles, round % 8 < 4, next);
    }
  });

  it("agree with it beyond the states that have a full row", () => {
    const next = randomInts();
    const needles = [
      Uint8Array.from(upTo(256)),
      ...wordsOf(1500, [0, 1, 255], 12, 40, next),
    ];
    check(haystackWith(needles, [0, 1, 255], 20_000, next), needles);
    check(Uint8Array.from(needles.flatMap((n) => [...n])), needles);
  });

  it("are found across the edges of every kind of window", () => {
    const sets = [
      ["<a>", "<bc>"],
      ["the", "tee", "heat", "eat"],
      ["them", ...FILLER],
    ];
    for (const needles of sets) {
      const finder = new Finder(needles);
      // Three bytes a period, and then five, put a match on each side of each edge.
      for (const period of [needles[0], `${needles[0]}..`]) {
        for (const shift of upTo(period.length)) {
          const text = ".".repeat(shift) + period.repeat(30_000);
          assertEquals(finder.count(text), 30_000);
        }
      }
    }
  });

  it("may be longer than a window", () => {
    const long = "ab".repeat(40_000);
    const text = `${"ab".repeat(50_000)}c${long}d`;
    for (const others of [[], FILLER]) {
      const finder = new Finder([`${long}c`, `${long}d`, "ba", ...others]);
      assertEquals(finder.lastIndexOf(text, 100_001), 100_001);
      assertEquals([
        ...new Finder([`${long}c`, `${long}d`, ...others]).findAll(text),
      ], [
        { start: 20_000, end: 100_001, needle: 0 },
        { start: 100_001, end: 180_002, needle: 1 },
      ]);
    }
  });

  it(
    "are found in every kind of memory, and up to the end of one",
    needsWasm,
    () => {
      const next = randomInts();
      const alphabet = utf8("etaoin");
      const needles = wordsOf(9, alphabet, 4, 7, next);
      const text = haystackWith([], alphabet, 65_536, next);
      text.set(needles[0], text.length - needles[0].length);
      const whole = new Uint8Array(growingHeap().memory.buffer);
      const block = new Heap(70_000).alloc(text.length);
      for (const bytes of [whole, block]) bytes.set(text);
      for (
        const bytes of [whole, block, ...Object.values(inEveryMemory(text))]
      ) {
        check(bytes, needles);
      }
      assertEquals(whole, text);
    },
  );

  it("ignore case in letters only", () => {
    const haystack = Uint8Array.from(upTo(256).flatMap((byte) => [byte, byte]));
    for (const byte of upTo(256)) {
      for (const needles of [[[byte], [0]], [[byte, byte], [0, 1]]]) {
        check(haystack, needles.map((n) => Uint8Array.from(n)), true);
      }
    }
    const tokens = new Tokenizer("1 AND 2 and 3", " and ", {
      ignoreCase: true,
    });
    assertEquals(matchesOf(tokens), [[1, 0], [7, 0]]);
  });

  it("number as the real texts' own counts say", {
    ignore: !existsSync(CORPORA),
  }, () => {
    const lines = readFileSync(`${CORPORA}/needles.jsonl`, "utf8");
    for (const line of lines.trim().split("\n")) {
      const { name, file, needles, ignoreCase, count } = JSON.parse(line);
      const bytes = readFileSync(`${CORPORA}/${file}`);
      const finder = new Finder(needles, { ignoreCase });
      const counts = [
        finder.count(bytes),
        findLoop(finder, bytes).length,
        matchesOf(new Tokenizer(bytes, needles, { ignoreCase })).length,
      ];
      assertEquals(counts, [count, count, count], name);
    }
  });

  it("may be of any kind, and are copied", () => {
    const bytes = utf8("cd");
    const needles = [0x2c, "é😀", bytes, ByteString.copy("x"), "\ud800"];
    const finders = [new Finder(needles), new Finder([bytes])];
    bytes.fill(0);
    needles.length = 0;
    assertEquals(
      finders.map((finder) =>
        [...finder.findAll("x\ufffdcd,é😀")].map(({ needle }) => needle)
      ),
      [[3, 4, 2, 0, 1], [0]],
    );
  });

  it("are listed by an iterator like the built-in ones", needsWasm, () => {
    const { heap, memory } = growingHeap();
    const block = heap.alloc(3000);
    block.set(utf8("ab,".repeat(1000)));
    const matches = new Finder(["ab", ","]).findAll(block);
    assertEquals(matches.map, [].values().map);
    const needles = Array.from(matches, ({ start, needle }) => {
      if (start % 300 === 0) memory.grow(1);
      return needle;
    });
    assertEquals(needles.join(""), "01".repeat(1000));
    assertEquals(matches.next(), { done: true, value: undefined });
  });

  it("may not be empty, though a lone needle may", () => {
    for (const needles of [[""], ["a", ""], ["a", new Uint8Array(0)]]) {
      assertThrows(() => new Finder(needles), RangeError, "a needle is empty");
    }
    assertThrows(() => new Finder(["a", ["b"]]), TypeError, "got an Array");
    const empty = new Finder("");
    assertEquals(empty.find("ab", 1), { start: 1, end: 1, needle: 0 });
    assertThrows(() => empty.findAll("ab"), RangeError, "empty");
  });

  it("may have 16 MiB in all", () => {
    const half = new Uint8Array(1 << 23).fill(1);
    assertEquals(new Finder([half, half]).count("ab"), 0);
    for (const make of [(n) => new Finder(n), (n) => new Tokenizer("", n)]) {
      assertThrows(
        () => make([half, half.subarray(1), "é", "a"]),
        RangeError,
        "16777216 bytes in all, but has 16777217 by item 3",
      );
      assertThrows(
        () => make(Array(2 ** 24 + 1).fill(65)),
        RangeError,
        "has 16777217 by item 16777217",
      );
    }
  });

  it("decide whether two finders or tokenizers are equal", () => {
    assertEquals(new Finder(["a", "bc"]), new Finder([0x61, utf8("bc")]));
    assertEquals(new Finder(["a"]), new Finder("a"));
    assertNotEquals(new Finder(["a", "bc"]), new Finder(["ab", "c"]));
    assertNotEquals(
      new Tokenizer("", ["a", "b"]),
      new Tokenizer("", ["a", "b"], { ignoreCase: true }),
    );
    assertEquals(inspect(new Finder(["a", "b"])), "Finder of 2 needles");
  });
});

describe("the bytes read in a search for several needles", () => {
  const a = (count) => "a".repeat(count);
  const SIZE = 30_000;
  const SHAPES = {
    "a beside aaa…ab": [a(SIZE), ["a", `${a(1000)}b`]],
    "a beside baa…aa": [a(SIZE), ["a", `b${a(1000)}`]],
    "a beside a…aba…a": [a(SIZE), ["a", `${a(500)}b${a(500)}`]],
    "runs that are one too short": [`${a(999)}b`.repeat(30), ["a", a(1000)]],
    "a long needle that starts before each match": [
      "ab".repeat(SIZE / 2),
      ["b", `${"ab".repeat(500)}c`],
    ],
    "a long needle that also fails early, out of step": [
      "aaab".repeat(SIZE / 4),
      ["a", `${"aaab".repeat(250)}aab`],
    ],
    "a long needle that never starts": ["ab".repeat(SIZE / 2), [
      "ab",
      "x".repeat(5000),
      ...FILLER,
    ]],
    "one long prefix": [a(SIZE), ["a", ...upTo(2000).map((n) => a(300) + n)]],
    "one short prefix": [
      "<t99999> <t12>".repeat(SIZE / 15),
      upTo(10_000).map((n) => `<t${n}>`),
    ],
    "a branch at every byte": [a(SIZE), upTo(400).map((n) => `${a(n + 1)}b`)],
    "a needle at every byte": [a(SIZE), upTo(400).map((n) => a(n + 1))],
  };
  const SEARCHES = {
    count: (finder, bytes) => finder.count(bytes),
    lastIndexOf: (finder, bytes) => finder.lastIndexOf(bytes),
    findAll: (finder, bytes) => [...finder.findAll(bytes)],
    "a loop of find": findLoop,
  };
  function checkReads(text, needles, searches) {
    for (const [name, search] of Object.entries(searches)) {
      const meter = metered(utf8(text));
      search(new Finder(needles), meter.bytes);
      assert(meter.reads < 20 * SIZE, `${name} read ${meter.reads} bytes`);
    }
  }

  for (const [name, [text, needles]] of Object.entries(SHAPES)) {
    it(`grow with the input alone, for ${name}`, () => {
      checkReads(text, needles, SEARCHES);
    });
  }

  it("do so in one pass where each match could be any of many longer ones", () => {
    const { count, findAll } = SEARCHES;
    const needles = ["a", ...upTo(400).map((n) => `${a(n + 1)}b`)];
    checkReads(a(SIZE), needles, { count, findAll });
  });
});

describe("a change ahead of a finder", () => {
  const SETS = [
    "#",
    "# ",
    "# and so on, for a long while",
    ["#", "%"],
    ["#", "//"],
    ["# ", ...FILLER],
  ];

  it("removes the matches that it overwrites", () => {
    const line =
      "x = 1 # and so on, for a long while # and so on, for a long while\n";
    const walks = [
      (finder, bytes) => finder.matches(bytes),
      function* (finder, bytes) {
        for (const { start } of finder.findAll(bytes)) yield start;
      },
    ];
    for (const needles of SETS) {
      for (const walk of walks) {
        const bytes = utf8(line.repeat(100));
        const starts = [];
        for (const at of walk(new Finder(needles), bytes)) {
          starts.push(at);
          bytes.fill(0x20, at, bytes.indexOf(0x0a, at));
        }
        assertEquals(starts, upTo(100).map((n) => n * line.length + 6));
      }
    }
  });

  it("uncovers the matches that those had hidden", () => {
    const bytes = utf8("ab.abcd.aaa".padEnd(300));
    const found = [];
    for (const match of new Finder(["abcd", "ab", "aa"]).findAll(bytes)) {
      found.push(Object.values(match));
      bytes[6] = bytes[8] = 0x2e;
    }
    assertEquals(found, [[0, 2, 1], [3, 5, 1], [9, 11, 2]]);
  });

  it("is always seen by find", () => {
    const bytes = utf8("a".repeat(3000));
    const finder = new Finder(["a", `${"a".repeat(1000)}b`]);
    assertEquals(finder.find(bytes, 0), { start: 0, end: 1, needle: 0 });
    bytes[1001] = 0x62;
    assertEquals(finder.find(bytes, 1), { start: 1, end: 1002, needle: 1 });
  });

  it("may be another search by the same finder", () => {
    const text = "the theme then ".repeat(300);
    for (const others of [[], FILLER]) {
      const finder = new Finder(["the", "theme", ...others]);
      const expected = [...finder.findAll(text)];
      assertEquals(
        Array.from(finder.findAll(text), (match) => {
          finder.count("a theme ".repeat(20));
          return match;
        }),
        expected,
      );
    }
  });
});

describe("a list of needles that is used again", () => {
  it("is read again, with its options", () => {
    const needles = ["a", "b"];
    const counts = [new Finder(needles).count("aAbcc")];
    counts.push(new Finder(needles, { ignoreCase: true }).count("aAbcc"));
    needles.push("c");
    counts.push(new Finder(needles).count("aAbcc"));
    needles[2] = utf8("d");
    counts.push(new Finder(needles).count("aAbcc"));
    needles[2][0] = 0x41;
    counts.push(new Finder(needles).count("aAbcc"));
    assertEquals(counts, [2, 3, 4, 2, 3]);
  });
});
