import { Buffer } from "node:buffer";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import process from "node:process";
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { withFolder } from "../io/parts.ts";
import { randomInts, upTo } from "../support.ts";
import { runExample } from "./run.ts";

const hasGrep = spawnSync("grep", ["--version"]).status === 0;

function withNeedles(needles, use) {
  return withFolder((folder) => {
    writeFileSync(`${folder}/needles`, needles);
    return use(["-f", `${folder}/needles`], folder);
  });
}

/** Compares the exit status and the output with grep's, under each of `flagSets`. */
function judge(needles, input, flagSets) {
  return withNeedles(needles, (args, folder) => {
    writeFileSync(`${folder}/input`, input);
    for (const flags of flagSets) {
      const all = [...flags, ...args, `${folder}/input`];
      const env = { ...process.env, LC_ALL: "C" };
      const grep = spawnSync("grep", ["-aF", ...all], { env, maxBuffer: 1e8 });
      const { status, bytes } = runExample("grep", all);
      assertEquals(
        [status, Buffer.from(bytes).toString("latin1")],
        [grep.status, grep.stdout.toString("latin1")],
      );
    }
  });
}

describe("the grep example", () => {
  it(
    "prints what grep does, for few needles and many",
    { ignore: !hasGrep },
    async () => {
      const next = randomInts();
      const textOf = (length, units) =>
        upTo(length).map(() => units[next(units.length)]).join("");
      const input = textOf(300_000, [..."abcABC.*\\éÉ \0\n", "\r\n"]);
      for (const [count, length] of [[3, 3], [2000, 6]]) {
        const needles = upTo(count).map(() => textOf(length, "abcAB.*\\é "));
        await judge(needles.join("\n"), input, [[], ["-in"], ["-c", "-n"]]);
      }
    },
  );

  it(
    "does so for empty needles, files and lines",
    { ignore: !hasGrep },
    async () => {
      await judge("x\n\n", "\na\n\n\nb", [["-n"]]);
      await judge("", "a\n", [[]]);
      await judge("a\n", "", [["-c"]]);
      await judge("b\n", `a\n${"a".repeat(200_000)}b\nb`, [["-n"]]);
    },
  );

  it("reads needles as Windows saves them, and standard input", () =>
    withNeedles("\ufeffone\r\ntwo\r\n", (args) => {
      const { status, out } = runExample("grep", args, "one!\nthree\ntwo!\n");
      assertEquals([status, out], [0, "one!\ntwo!\n"]);
    }));

  it("warns of input in UTF-16", () =>
    withNeedles("one\n", (args) => {
      const input = Buffer.from("\ufeffone\n", "utf16le");
      const { status, err } = runExample("grep", args, input);
      assertEquals(status, 1);
      assertMatch(err, /UTF-16/);
    }));

  it("names what is wrong with its arguments", () =>
    withNeedles(Buffer.from("\ufeffone\n", "utf16le"), (args) => {
      const cases = [[args, /UTF-16/], [[], /usage/], [["-f", "none"], /none/]];
      for (const [given, message] of cases) {
        const { status, err } = runExample("grep", given);
        assertEquals(status, 2);
        assertMatch(err, message);
      }
    }));
});
