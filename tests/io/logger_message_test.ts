// What a logger makes of its arguments. No call here may throw.

import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import {
  ArrayList,
  BitSet,
  BitWriter,
  ByteBuffer,
  ByteString,
  decode,
  HashMap,
  Logger,
  StringBuilder,
} from "@plinth/core";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { detachedBytes, holds, upTo } from "../support.ts";

function capture() {
  const lines = [];
  const writer = {
    writeSync: (bytes) => (lines.push(decode(bytes)), bytes.length),
  };
  return [new Logger(writer, { format: ({ message }) => message }), lines];
}

/** The message of one call, which must be one write of one line. */
function logged(...args) {
  const [log, lines] = capture();
  log.error(...args);
  assertEquals(lines.length, 1);
  assertEquals(lines[0].search(/[\p{Cc}\u2028\u2029]/u), lines[0].length - 1);
  return lines[0].slice(0, -1);
}

function assertHas(text, ...parts) {
  for (const part of parts) {
    assert(text.includes(part), `${text.slice(0, 999)} lacks ${part}`);
  }
}

function fail() {
  throw new Error("no");
}

describe("a log message", () => {
  it("is formatted if it can be, and otherwise written as it is", () => {
    const cases = [
      [["GET /a%20b"], "GET /a%20b"],
      [["GET /a%20b", { ms: 3 }], "GET /a%20b { ms: 3 }"],
      [["GET /%E2%82%AC?$top=1"], "GET /%E2%82%AC?$top=1"],
      [["100%"], "100%"],
      [["100%% of %s", "it"], "100% of it"],
      [["%s and %s", "a"], "%s and %s a"],
      [["%d items", "x"], "%d items x"],
      [["%9999999d", 1], "%9999999d 1"],
      [["%c", -1], "%c -1"],
      [
        ["%d %5x|%.1d %f %d", NaN, Infinity, -Infinity, NaN, 1.5],
        "NaN Infinity|-Infinity nan 1",
      ],
      [["%d left", 3, "of", 4n, null], "3 left of 4n null"],
      [["%2$s %1$s %2$s", "a", "b", "%d"], "b a b %d"],
      [["%s", new Error("boom")], "Error: boom"],
      [["%s", Object.create(null)], "%s {}"],
      [["%s!", { toString: fail }], "%s! [unreadable: Error: no]"],
      [[7, "%d"], "7 %d"],
      [[], "undefined"],
    ];
    for (const [args, expected] of cases) {
      assertEquals(logged(...args), expected);
    }
  });

  it("shows objects by their contents", () => {
    const shared = { n: 1 };
    const cycle = { list: [] };
    cycle.list.push(cycle);
    const cases = [
      [{ id: 7, "a b": ["x\n", true] }, '{ id: 7, "a b": ["x\\n", true] }'],
      [[shared, shared], "[{ n: 1 }, { n: 1 }]"],
      [cycle, "{ list: [[circular]] }"],
      [
        new (class Point {
          x = 1;
        })(),
        "Point { x: 1 }",
      ],
      [new Map([["k", new Set([1])]]), 'Map [["k", Set [1]]]'],
      [new HashMap([[1, new ArrayList([2])]]), "HashMap [[1, ArrayList [2]]]"],
      [Int16Array.of(-1, 2), "Int16Array [-1, 2]"],
      [Buffer.from("né"), 'Buffer(3) "né"'],
      [ByteString.copy("a"), 'ByteString(1) "a"'],
      [new Date(0), 'Date "1970-01-01T00:00:00.000Z"'],
      [new URL("https://example.org/a"), 'URL "https://example.org/a"'],
      [
        { password: "secret", toJSON: () => ({ user: "eve" }) },
        '{ user: "eve" }',
      ],
      [
        [/a/g, Symbol("s"), parseInt, undefined],
        "[/a/g, Symbol(s), [function parseInt], undefined]",
      ],
    ];
    for (const [value, expected] of cases) {
      assertEquals(logged(value), expected);
    }
  });

  it("shows the start of a buffer or bit set, and converts no more of it", () => {
    const buffer = ByteBuffer.wrap(new Uint8Array(100_000).fill(97));
    const bits = new BitSet(100_000).setRange(0, 100_000);
    assertMatch(logged(buffer), /^ByteBuffer\(100000\) "a{100}"… at 0$/);
    assertMatch(
      logged(bits),
      /^BitSet\(100000\) \[0, 1, .* 99\] and 99900 more/,
    );
    assertMatch(logged(new BitWriter().write(5, 3)), /^BitWriter\(3/);
    assertEquals(
      logged(new StringBuilder().append("a")),
      'StringBuilder(1) "a"',
    );
    class Secret extends ByteBuffer {
      toJSON = () => "hidden";
    }
    assertEquals(logged(new Secret()), 'Secret "hidden"');
  });

  it("does not use up an iterator", () => {
    const iterators = [[1].values(), Object.assign([1].values(), { size: 1 })];
    logged(iterators);
    assertEquals(iterators.map((each) => [...each]), [[1], [1]]);
  });

  it("shows an error with its stack, properties, inner errors and causes", () => {
    function thrower() {
      const cause = new AggregateError([new RangeError("inner")], "several", {
        cause: "root",
      });
      throw Object.assign(new TypeError("outer", { cause }), { code: "E1" });
    }
    try {
      thrower();
    } catch (error) {
      const text = logged("failed", error);
      assertMatch(
        text,
        /^failed TypeError: outer\\n.*thrower.*\{ code: "E1" \}\\nCaused by: AggregateError: several/,
      );
      assertMatch(text, /errors: \[RangeError: inner.*Caused by: "root"$/);
      assertEquals(text.split("TypeError: outer").length, 2);
    }
    const renamed = Object.assign(new Error("old"), { stack: "f@a.js:1:2" });
    assertEquals(logged(renamed), "Error: old\\nf@a.js:1:2");
    assertMatch(
      logged(runInNewContext("new Error('foreign')")),
      /^Error: foreign\\n +at /,
    );
    assertHas(
      logged(new DOMException("late", "TimeoutError")),
      "TimeoutError: late",
    );
    const chain = upTo(20).reduce(
      (cause) => new Error("again", { cause }),
      "first",
    );
    assertHas(logged(chain), 'Caused by: "first"');
    renamed.cause = renamed;
    assertHas(logged(renamed), "Caused by: [circular]");
  });

  it("survives values that throw when they are read", () => {
    const getter = { get: fail, enumerable: true };
    const object = Object.defineProperty({ a: 1 }, "b", getter);
    assertEquals(logged(object), "{ a: 1, b: [unreadable: Error: no] }");
    const { proxy, revoke } = Proxy.revocable(() => {}, {});
    revoke();
    const traps = new Proxy({}, new Proxy({}, { get: () => fail }));
    const throwsItself = {
      toString() {
        throw this;
      },
    };
    const errors = ["stack", "cause", "message"].map((key) =>
      Object.defineProperty(new Error("e"), key, getter)
    );
    for (
      const value of [
        proxy,
        traps,
        throwsItself,
        { toJSON: fail },
        detachedBytes(),
        ...errors,
      ]
    ) {
      for (const args of [[value], ["%d", value], ["text", [value]]]) {
        assertHas(logged(...args), "[unreadable");
      }
      logged("%s", value);
    }
  });

  it("bounds what it shows of a huge, deep or endless value", () => {
    assertHas(logged(new Array(2 ** 32 - 1)), "undefined, … 4294967195 more]");
    assertHas(logged(["x".repeat(10_005)]), 'x… 5 more characters"]');
    assertMatch(
      logged(new Uint8Array(10_001).fill(0x61)),
      /^Uint8Array\(10001\) "a{10000}"…$/,
    );
    assertMatch(
      logged(new Error("x".repeat(20_000))),
      /^Error: x{9993}… 10007 more characters\\n +at /,
    );
    const deep = upTo(100_000).reduce((inner) => [inner], []);
    assertEquals(logged(deep), "[[[[[[[[Array]]]]]]]]");
    const wide = upTo(9).reduce((inner) => Array(100).fill(inner), 1);
    assert(logged(wide).length < 10_000);
    const endlessJson = () => ({ toJSON: endlessJson });
    assertEquals(logged(endlessJson()), "[Object]");
    const endlessCause = () =>
      Object.defineProperty(
        Object.assign(new Error("e"), { stack: "" }),
        "cause",
        { get: endlessCause },
      );
    assertMatch(logged(endlessCause()), /Caused by: \[Error\]$/);
  });

  it("writes a long string whole", () => {
    const text = "a%20d\t😀".repeat(100_000);
    assert(logged(text, 1) === `${text.replaceAll("\t", "\\t")} 1`);
  });

  it("lets a value log, and ends one that logs itself", () => {
    const [log, lines] = capture();
    log.info("%s", { toString: () => (log.info("inner %s", [1]), "outer") });
    const selfish = { toString: () => (log.info("%s", selfish, 1), "me") };
    log.info(selfish);
    log.info({ id: 1 });
    assertEquals(
      lines.join(""),
      "inner 1\nouter\n%s [object] 1\nme 1\nme 1\nme\n{ id: 1 }\n",
    );
  });

  it("is one line for any arguments", () => {
    const format = fc.string({
      unit: fc.constantFrom(..."%%%*$.-12dsfc\n\u2028"),
    });
    const value = fc.anything({
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withSet: true,
      withSparseArray: true,
      withTypedArray: true,
      stringUnit: "binary-ascii",
      maxDepth: 2,
    });
    holds(
      fc.property(
        fc.oneof(format, value),
        fc.array(value, { maxLength: 3 }),
        (first, args) => {
          assert(!logged(first, ...args).includes("[unreadable"));
        },
      ),
      1000,
    );
  });
});
