import { Buffer } from "node:buffer";
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { runExample } from "./run.ts";

const TEXT = "Köln to Bonn\r\nto Köln 𝄞\r\n".repeat(10_000) + "To";
const COUNTS = "20001 to\n20000 köln\n10000 bonn\n10000 𝄞\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const demo = (input) => runExample("word_frequency", ["-"], input);

describe("word_frequency, on every runtime", () => {
  it("counts words in a line longer than a reader's default limit", () => {
    const { status, out } = runExample(
      "word_frequency",
      ["-"],
      `Köln\n${"To be, to ".repeat(1_700_000)}köln`,
    );
    assertEquals([status, out], [0, "3400000 to\n1700000 be\n2 köln\n"]);
  });

  it("gives the same counts after each byte order mark", () => {
    const marked = `\ufeff${TEXT}`;
    for (const input of [TEXT, marked, utf16(marked), utf16(marked).swap16()]) {
      const { status, out, err } = demo(input);
      assertEquals([status, out], [0, COUNTS]);
      assertMatch(err, /^\d+ bytes in .*\n$/);
    }
  });

  it("drops the mark of each of two files that were joined", () => {
    const joined = "\ufeffto be\r\n\ufeffto go\r\n";
    for (const input of [joined, utf16(joined)]) {
      assertEquals(demo(input).out, "2 to\n1 be\n1 go\n");
    }
  });

  it("warns once of an encoding that it does not read", () => {
    for (
      const [input, name] of [
        [Buffer.from(TEXT, "latin1"), "Windows-1252"],
        [
          Buffer.from(`${"a\n".repeat(100_000)}caf\xe9`, "latin1"),
          "Windows-1252",
        ],
        [utf16(TEXT), "UTF-16"],
        [Buffer.from("fffe00006100000062000000", "hex"), "UTF-32"],
      ]
    ) {
      const { status, err } = demo(input);
      assertEquals(status, 0);
      assertMatch(
        err,
        new RegExp(`^Warning: .*${name}.*\\n\\d+ bytes in .*\\n$`),
      );
    }
  });

  it("gives one line for a missing file", () => {
    const { status, err } = runExample("word_frequency", ["none"]);
    assertEquals([status, err], [1, 'Cannot read "none": no such file\n']);
  });
});
