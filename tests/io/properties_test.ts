import { Buffer } from "node:buffer";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import {
  parseProperties,
  PropertiesError,
  PropertiesParser,
  readProperties,
  stringifyProperties,
  writeProperties,
} from "@plinth/core/io";
import { concat, decode } from "@plinth/core/strings";
import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, readCases, utf8 } from "../support.ts";
import { collector, readerOf, recycled } from "./parts.ts";

const REAL_FILES = "../shared/conformance/properties";
const STRICT = { dialect: "strict" };

const sorted = (entries) => [...entries].sort(([a], [b]) => a < b ? -1 : 1);
const latin1 = (text) => Buffer.from(text, "latin1");
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf16be = (text) => utf16le(text).swap16();

/** The entries, or the error, from `input` fed in pieces of `size`. */
function outcome(input, size = Infinity, options = {}) {
  const parser = new PropertiesParser(options);
  const entries = new Map();
  const drain = () => {
    for (let entry; (entry = parser.next());) entries.set(...entry);
  };
  return entriesOrError(() => {
    for (let at = 0; at < input.length; at += size) {
      parser.fill(input.slice(at, at + size)), drain();
    }
    parser.end(), drain();
    return entries;
  });
}

function entriesOrError(parse) {
  try {
    return sorted(parse());
  } catch (error) {
    if (error instanceof PropertiesError) return `${error.code} ${error.line}`;
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}

/** The one outcome that `parseProperties` and every way of cutting give. */
function read(input, options) {
  const whole = entriesOrError(() => parseProperties(input, options));
  for (const size of [1, 2, 3, 7, Infinity]) {
    assertEquals(outcome(input, size, options), whole, `in pieces of ${size}`);
  }
  return whole;
}

describe("properties in Java's dialect", () => {
  it("match Java on the edge cases, as text and as bytes, however they are cut", () => {
    for (const { text, expected } of readCases("properties-edge.jsonl")) {
      for (const input of [text, utf8(text), utf16le(`\ufeff${text}`)]) {
        if (expected === null) assertMatch(read(input), /^bad-escape \d+$/);
        else {
          assertEquals(
            read(input),
            sorted(Object.entries(expected)),
            JSON.stringify(text),
          );
        }
      }
    }
  });

  it("take only ASCII hexadecimal digits after \\u, in each place", () => {
    for (let code = 0; code < 0x180; code++) {
      const character = String.fromCharCode(code);
      for (let at = 0; at < 4; at++) {
        const digits = [..."1bC9"].with(at, character).join("");
        assertEquals(
          outcome(`k=\\u${digits}\nz`),
          "0123456789abcdefABCDEF".includes(character)
            ? [["k", String.fromCharCode(Number(`0x${digits}`))], ["z", ""]]
            : "bad-escape 1",
        );
      }
    }
  });

  it(
    "match Java on real files",
    { ignore: !existsSync(REAL_FILES) },
    async () => {
      const names = readdirSync(REAL_FILES).filter((name) =>
        name.endsWith(".properties")
      );
      assertEquals(names.length, 15);
      for (const name of names) {
        const bytes = readFileSync(`${REAL_FILES}/${name}`);
        const expected = sorted(
          Object.entries(
            JSON.parse(
              readFileSync(
                `${REAL_FILES}/${name.replace(/properties$/, "json")}`,
                "utf8",
              ),
            ),
          ),
        );
        assertEquals(read(bytes), expected, name);
        assertEquals(
          sorted(await readProperties(recycled(bytes, 100))),
          expected,
          name,
        );
      }
    },
  );

  it("give one outcome for any mix of syntax, whole or line by line", () => {
    const parts = [..."\n\n\n\r \t\f=:#!\\abн", "\r\n", "\\u00e9", "\\u0"];
    holds(
      fc.property(
        fc.array(fc.constantFrom(...parts), { size: "large", maxLength: 60 }),
        fc.constantFrom(undefined, 6, 12),
        (chosen, maxLineLength) =>
          void read(chosen.join(""), { maxLineLength }),
      ),
      1500,
    );
  });

  it("search a text once for each character, whatever its lines hold", () => {
    const { indexOf } = String.prototype;
    for (const line of ["a:b\n", "a=b\\\n c\r", "a\\ b c\n", "#\n", "a\r\n"]) {
      const text = line.repeat(2000);
      let searched = 0;
      String.prototype.indexOf = function (wanted, from = 0) {
        const index = indexOf.call(this, wanted, from);
        searched += (index < 0 ? this.length : index) - from;
        return index;
      };
      try {
        parseProperties(text);
      } finally {
        String.prototype.indexOf = indexOf;
      }
      assert(searched > 0 && searched <= 10 * text.length, line);
    }
  });

  it("name the line on which a bad entry starts, and go on after it", () => {
    const parser = new PropertiesParser();
    parser.fill("# c\r\n\rk=a\\\n \\u00g0\n__proto__=1");
    parser.end();
    assertEquals(
      assertThrows(() => parser.next(), PropertiesError, "line 3").line,
      3,
    );
    assertEquals(parser.next(), ["__proto__", "1"]);
    assertThrows(() => parser.fill("a"), TypeError, "reset");
    parser.reset();
    parser.fill(utf8("a=1\n"));
    assertEquals(parser.next(), ["a", "1"]);
  });

  it("tell input that stops inside an entry from input that is used up", () => {
    const cases = {
      "": false,
      "a=1\n": false,
      "a=1\r": false,
      "a=1\nb": true,
      "a=\\\n": true,
      "a=1\n\\\n": true,
    };
    for (const [text, incomplete] of Object.entries(cases)) {
      for (const input of [text, utf8(text)]) {
        const parser = new PropertiesParser();
        parser.fill(input);
        while (parser.next() !== undefined);
        assertEquals(parser.incomplete, incomplete, JSON.stringify(text));
        parser.end();
        while (parser.next() !== undefined);
        assertEquals(parser.incomplete, false);
      }
    }
  });

  it("feed a sink, which a bad whole file leaves untouched", async () => {
    const sink = new Map();
    assertThrows(
      () => parseProperties("a=1\nb=\\u", { sink }),
      PropertiesError,
    );
    assertEquals(sink.size, 0);
    assertStrictEquals(parseProperties("a=1", { sink }), sink);
    assertEquals([...await readProperties(readerOf(utf8("b=2")), { sink })], [[
      "a",
      "1",
    ], ["b", "2"]]);
  });

  it("keep to maxLineLength exactly, also over continued and endless lines", async () => {
    assertEquals(read(utf8("k=€€€\r\nj=1\\\n23"), { maxLineLength: 5 }), [[
      "j",
      "123",
    ], ["k", "€€€"]]);
    for (const text of ["\nk=1234", "k=1\\\n234", `\nk=${"€".repeat(99)}`]) {
      assertMatch(
        read(utf8(text), { maxLineLength: 5 }),
        /line 2.*maxLineLength, 5/,
      );
    }
    await assertRejects(
      () => readProperties({ readSync: (target) => target.fill(97).length }),
      RangeError,
      "16777216",
    );
  });
});

describe("properties as people save them", () => {
  const text = "# café\nname = Zoë „Spaß“ 5 €\nlast=é\xa0»";
  const expected = [["last", "é\xa0»"], ["name", "Zoë „Spaß“ 5 €"]];

  it("read the same with any mark, encoding and line ends", () => {
    for (const end of ["\n", "\r", "\r\n"]) {
      for (
        const saved of ["", "\ufeff"].flatMap((mark) =>
          ["", end].map((last) => mark + text.replaceAll("\n", end) + last)
        )
      ) {
        for (const encode of [String, utf8, utf16le, utf16be]) {
          assertEquals(read(encode(saved)), expected);
        }
      }
    }
  });

  it("read UTF-16 without a mark that starts with other letters, or has no syntax", () => {
    for (const encode of [utf16le, utf16be]) {
      assertEquals(read(encode("一上=下\n")), [["一上", "下"]]);
      assertEquals(read(encode("key")), [["key", ""]]);
    }
  });

  it("read what is not UTF-8 as Windows-1252, also beside UTF-8", () => {
    assertEquals(read(latin1("a=Zo\xeb \x84Spa\xdf\x93 5 \x80")), [[
      "a",
      "Zoë „Spaß“ 5 €",
    ]]);
    assertEquals(read(concat([utf8("a=中\nb=é \ufffd中 "), latin1("\xe9")])), [[
      "a",
      "中",
    ], ["b", "é \ufffd中 é"]]);
    assertEquals(read(latin1("a=\xc3\xa9\x80"), { encoding: "latin1" }), [[
      "a",
      "Ã©€",
    ]]);
  });

  it("name the line and the option for other code pages, which the option reads", () => {
    const cases = [["windows-1251", "\xcf\xf0\xe8\xe2\xe5\xf2", "Привет"], [
      "gbk",
      "\xd6\xd0\xce\xc4",
      "中文",
    ], ["shift_jis", "\x93\xfa\x96\x7b\x83\x5c", "日本ソ"]];
    for (const [encoding, bytes, value] of cases) {
      const file = latin1(
        `# ${bytes}\na=1\nb=${
          encoding === "shift_jis" ? "\x82\xa0\x82\xa0" : ""
        }${bytes}\n`,
      );
      assertEquals(read(file), "encoding 3");
      assertThrows(
        () => parseProperties(file),
        PropertiesError,
        "encoding option",
      );
      assertEquals(read(file, { encoding }), [["a", "1"], [
        "b",
        (encoding === "shift_jis" ? "ああ" : "") + value,
      ]]);
    }
  });

  it("never mind the bytes in a comment", () => {
    const junk = latin1("# \xff\xfe\xfd\xfc\xfb\n");
    for (const encoding of [undefined, "utf-8"]) {
      assertEquals(
        read(concat([utf8("a=中 "), junk, junk]), { ...STRICT, encoding }),
        [["a", "中"]],
      );
    }
  });

  it("name the cause for UTF-32, cut UTF-16 and a wrong encoding option", () => {
    for (const saved of ["\ufeffa=1", "a=1"]) {
      const bytes = Buffer.from(
        Uint32Array.from(saved, (c) => c.codePointAt(0)).buffer,
      );
      for (const input of [bytes, Buffer.from(bytes).swap32()]) {
        assertThrows(() => parseProperties(input), PropertiesError, "UTF-32");
      }
    }
    assertEquals(read(utf16le("a=1\nb=2").subarray(0, -1)), "encoding 2");
    assertEquals(read(latin1("\na=\xe9"), { encoding: "utf-8" }), "encoding 2");
    assertEquals(read(latin1("a=\x81"), { encoding: "gbk" }), "encoding 1");
    assertThrows(
      () => parseProperties("", { encoding: "klingon" }),
      RangeError,
      "klingon",
    );
  });

  it("do not take a U+FFFF on an earlier line for the cut in UTF-16", () => {
    const cut = (text) => concat([utf16le(`\ufeff${text}`), Uint8Array.of(97)]);
    assertEquals(read(cut("a=\uffff\nb=")), "encoding 2");
    assertEquals(read(cut("a=\uffff\n#")), [["a", "\uffff"]]);
    const parser = new PropertiesParser();
    parser.fill(cut("a=")), parser.fill("text\n");
    assertThrows(() => parser.next(), PropertiesError, "utf-16le");
  });

  it("give one outcome for random bytes, however they are cut", () => {
    const likely = fc.array(
      fc.constantFrom(
        0,
        10,
        13,
        32,
        35,
        61,
        92,
        97,
        117,
        0xc3,
        0xa9,
        0xef,
        0xbb,
        0xbf,
        0xff,
        0xfe,
      ),
      { size: "medium" },
    );
    holds(
      fc.property(
        fc.oneof(
          fc.uint8Array({ size: "medium" }),
          likely.map((bytes) => Uint8Array.from(bytes)),
        ),
        fc.constantFrom({}, STRICT, { maxLineLength: 6 }),
        (bytes, options) => void read(bytes, options),
      ),
      1500,
    );
  });
});

describe("properties in the strict dialect", () => {
  it("are trimmed, without escapes, with comments and continued lines", () => {
    const text =
      " a b = C:\\temp\\new # why\nurl=x#y=z\nlist = 1, \\ # one\n # skipped\n  2\nempty=\\\n\nlast=\\";
    assertEquals(read(text, STRICT), [
      ["a b", "C:\\temp\\new"],
      ["empty", ""],
      ["last", ""],
      ["list", "1, 2"],
      ["url", "x#y=z"],
    ]);
  });

  it("take other markers", () => {
    assertEquals(
      read("a: 1\\ ;x\n!y\nb: #", {
        ...STRICT,
        delimiter: ":",
        comments: ";!",
        continuation: "",
      }),
      [["a", "1\\"], ["b", "#"]],
    );
    assertEquals(
      read("a => /1 _\n2 // x", {
        ...STRICT,
        delimiter: "=>",
        comments: ["//"],
        continuation: "_",
      }),
      [["a", "/1 2"]],
    );
    assertThrows(
      () => parseProperties("", { delimiter: ":" }),
      TypeError,
      "strict",
    );
    assertThrows(
      () => parseProperties("", { ...STRICT, delimiter: "" }),
      RangeError,
      "delimiter",
    );
  });

  it("refuse an empty key and a missing delimiter", () => {
    assertEquals([read("a=1\n = 2", STRICT), read("\n\nword", STRICT)], [
      "empty-key 2",
      "missing-delimiter 3",
    ]);
  });
});

describe("writing properties", () => {
  const awkward = fc.string({
    unit: fc.constantFrom(..."ab u=:#!\\\t\r\n\f\0é😀\ufeff", "\ud800"),
    maxLength: 5,
  });
  const entries = fc.uniqueArray(fc.tuple(awkward, awkward), {
    selector: ([key]) => key,
  });

  it("gives ASCII that reads back the same", () => {
    holds(
      fc.property(entries, (entries) => {
        const text = stringifyProperties(entries);
        assertMatch(text, /^[ -~\n]*$/);
        assertEquals([...parseProperties(utf8(text))], entries);
      }),
      500,
    );
  });

  it("in the strict dialect, reads back the same or refuses", () => {
    let written = 0;
    holds(
      fc.property(awkward, awkward, (key, value) => {
        let text;
        try {
          text = stringifyProperties([[key, value]], STRICT);
        } catch (error) {
          return error instanceof RangeError;
        }
        written++;
        assertEquals([...parseProperties(utf8(text), STRICT)], [[key, value]]);
      }),
      2000,
    );
    assert(written > 50);
  });

  it("writes nothing unless it can write all", async () => {
    const writer = collector(3);
    await assertRejects(
      () => writeProperties(writer, [["a", "1"], ["b", 2]]),
      TypeError,
      '"b"',
    );
    assertEquals([
      await writeProperties(writer, [["é", "1"]], STRICT),
      decode(writer.bytes()),
    ], [5, "é=1\n"]);
  });
});
