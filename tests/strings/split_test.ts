import {
  decode,
  fromFirst,
  fromLast,
  lines,
  split,
  substring,
  Tokenizer,
  trim,
  trimEnd,
  trimStart,
} from "@plinth/core/strings";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, utf8 } from "../support.ts";

const text = (unit, maxLength) =>
  fc.string({ unit: fc.constantFrom(...unit), maxLength, size: "max" });
const delimiter = text("ab,", 3).filter((s) => s !== "");

/** The tokens as `[start, end]`, by trying each delimiter at each place. */
function naiveTokens(s, delimiters, { limit = Infinity, skipEmpty = false }) {
  const tokens = [];
  for (let start = 0, at = 0; at <= s.length;) {
    const length = Math.max(
      0,
      ...delimiters.filter((d) => s.startsWith(d, at)).map((d) => d.length),
    );
    if (length === 0 && at < s.length) at++;
    else {
      if (at > start || !skipEmpty) tokens.push([start, at]);
      start = at += length || 1;
    }
  }
  return tokens.length < limit
    ? tokens
    : [...tokens.slice(0, limit - 1), [tokens[limit - 1][0], s.length]];
}

describe("views and splitting", () => {
  it("splits as String.split does, with the rest in the last part", () => {
    holds(
      fc.property(
        text("ab,é", 400),
        delimiter,
        fc.integer({ min: 1, max: 6 }),
        (s, d, limit) => {
          const parts = s.split(d);
          assertEquals(split(s, d).map(decode), parts);
          const limited = parts.length <= limit
            ? parts
            : [...parts.slice(0, limit - 1), parts.slice(limit - 1).join(d)];
          assertEquals(split(s, d, limit).map(decode), limited);
        },
      ),
    );
  });

  it("tokenizes as a naive model does", () => {
    const options = fc.record({
      limit: fc.integer({ min: 1, max: 5 }),
      skipEmpty: fc.boolean(),
    }, { requiredKeys: [] });
    holds(
      fc.property(
        text("ab,x", 30),
        fc.array(delimiter, { maxLength: 3 }),
        options,
        (s, delimiters, options) => {
          const expected = naiveTokens(s, delimiters, options);
          const tokens = new Tokenizer(s, delimiters, options);
          for (const bounds of expected) {
            assertEquals([tokens.advance(), tokens.start, tokens.end], [
              true,
              ...bounds,
            ]);
          }
          assertEquals([tokens.advance(), tokens.advance()], [false, false]);
          assertEquals(
            [...new Tokenizer(s, delimiters, options)].map(decode),
            expected.map((bounds) => s.slice(...bounds)),
          );
        },
      ),
      1000,
    );
  });

  it("gives lines and trims as regular expressions do", () => {
    holds(
      fc.property(text("a \t\r\n\v\f\xa0", 20), (s) => {
        const expected = s.split(/\r?\n/);
        assertEquals(
          [...lines(s)].map(decode),
          expected.at(-1) === "" ? expected.slice(0, -1) : expected,
        );
        assertEquals(decode(trimStart(s)), s.replace(/^[ \t-\r]+/, ""));
        assertEquals(decode(trimEnd(s)), s.replace(/[ \t-\r]+$/, ""));
        assertEquals(decode(trim(s)), s.replace(/^[ \t-\r]+|[ \t-\r]+$/g, ""));
      }),
      500,
    );
  });

  it("returns views, not copies", () => {
    const bytes = utf8(" a,b ");
    const views = [
      substring(bytes, 3),
      fromFirst(bytes, "b"),
      fromLast(bytes, ","),
      trim(bytes),
      split(bytes, ",")[1],
    ];
    bytes[3] = 0x78;
    assertEquals(views.map(decode), ["x ", "x ", ",x ", "a,x", "x "]);
  });

  it("stops a substring at the end, and tells absence from emptiness", () => {
    assertEquals(
      [substring("abc", 1, 9), substring("abc", 9), substring("abc", 1, 0)].map(
        decode,
      ),
      ["bc", "", ""],
    );
    assertEquals([fromFirst("a", "b"), fromLast("a", "b")], [
      undefined,
      undefined,
    ]);
  });

  it("refuses an empty delimiter and a limit of 0", () => {
    assertThrows(() => split("a", ""), RangeError, "empty");
    assertThrows(() => split("a", ",", 0), RangeError, "limit");
    assertThrows(() => new Tokenizer("a", [",", ""]), RangeError, "empty");
    assertThrows(() => substring("a", -1), RangeError, "start");
  });
});
