import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { withFolder } from "../io/parts.ts";
import { randomInts, upTo } from "../support.ts";
import { runExample } from "./run.ts";

const AWK = `{
  value = $2 + 0
  if (!($1 in count) || value < min[$1]) min[$1] = value
  if (!($1 in count) || value > max[$1]) max[$1] = value
  sum[$1] += value; count[$1]++
} END {
  for (n in count) printf "%s;%.1f;%.1f;%.1f\\n", n, min[n], sum[n] / count[n], max[n] | "sort -t';' -k1,1"
}`;

const fromInput = (input) => runExample("row_stats", ["-"], input);

describe("row_stats", () => {
  it("gives what awk gives, over many chunks", () =>
    withFolder((folder) => {
      const next = randomInts();
      const names = upTo(500).map((i) =>
        ["Oslo", "São Paulo ", "東京", "x".repeat(40)][i % 4] + i
      );
      const row = () => `${names[next(500)]};${(next(19999) - 9999) / 100}\n`;
      const path = `${folder}/rows`;
      writeFileSync(path, upTo(60_000).map(row).join(""));
      const env = { ...process.env, LC_ALL: "C" };
      const expected = execFileSync("awk", ["-F;", AWK, path], { env });
      const { status, out } = runExample("row_stats", [path]);
      assertEquals([status, out], [0, expected.toString()]);
    }));

  it("reads a file as Windows saves it, with empty lines", () => {
    const { out } = fromInput("\ufeffb;1\r\n\r\na;-2\r\nb;4\r\n\r\n");
    assertEquals(out, "a;-2.0;-2.0;-2.0\nb;1.0;2.5;4.0\n");
  });

  it("skips lines of spaces and tabs", () => {
    const { status, out } = fromInput(" \na;1\n\t \r\n\n  \na;3\n   \n");
    assertEquals([status, out], [0, "a;1.0;2.0;3.0\n"]);
  });

  it("names the cause for a file in another format", () =>
    withFolder((folder) => {
      const utf16 = (text) => Buffer.from(text, "utf16le");
      for (
        const [input, reason] of [
          [utf16("\ufeffa;1\r\nb;2\r\n"), /line 1: .*UTF-16/],
          [utf16("東京;1\nb;2\n").swap16(), /line 1: .*UTF-16/],
          ["a;1\r".repeat(5_000_000), /line 1: .*lone CR/],
          ["a;1\nb;2\r", /line 2: .*lone CR/],
          ["a\t1,5\n", /line 1: .*tabs/],
          ["a;1\r\nb,2\r\n", /line 2: .*commas/],
          ['"a";1\n', /line 1: quoted/],
          ['a;1\nb;"2"\n', /line 2: quoted/],
        ]
      ) {
        writeFileSync(`${folder}/rows`, input);
        const { status, out, err } = runExample("row_stats", [
          `${folder}/rows`,
        ]);
        assertEquals([status, out], [1, ""]);
        assertMatch(err, reason);
      }
    }));

  it("keeps a name in Windows-1252 as it is, and warns", () => {
    const { bytes, err } = fromInput(Buffer.from("Köln;1\n", "latin1"));
    assertEquals(Buffer.from(bytes).toString("latin1"), "Köln;1.0;1.0;1.0\n");
    assertMatch(err, /^row_stats: .*Windows-1252.*\n$/);
  });

  it("counts an unended last row, and warns that it may be cut", () => {
    const { status, out, err } = fromInput("a;1\na;12");
    assertEquals([status, out, err], [
      0,
      "a;1.0;6.5;12.0\n",
      "Line 2 has no line end: is the input truncated?\n",
    ]);
  });

  it("gives one line and no result for a missing, truncated or bad file", () => {
    assertMatch(
      runExample("row_stats", ["none"]).err,
      /^row_stats: ENOENT.*\n$/,
    );
    for (
      const [input, reason] of [
        ["a;1\nb;", /Cannot parse/],
        ["a;1\nb", /no ";"/],
        ["a;1\nb;1;2\n", /third field/],
        ["a;1\nb;1,5\n", /Cannot parse/],
      ]
    ) {
      const { status, out, err } = fromInput(input);
      assertEquals([status, out], [1, ""]);
      assertMatch(err, /^row_stats: line 2: .*\n$/);
      assertMatch(err, reason);
    }
  });
});
