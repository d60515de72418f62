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

/** Whether grep takes "é" for a letter in the locale C.UTF-8, which a system may lack. */
const hasUtf8Grep = spawnSync("grep", ["-w", "caf"], {
  input: "café\n",
  env: { ...process.env, LC_ALL: "C.UTF-8" },
}).status === 1;

/** A function that makes a text of `length` units, each chosen by `next`. */
const textsFrom = (next) => (length, units) =>
  upTo(length).map(() => units[next(units.length)]).join("");

function withNeedles(needles, use) {
  return withFolder((folder) => {
    writeFileSync(`${folder}/needles`, needles);
    return use(["-f", `${folder}/needles`], folder);
  });
}

/** Compares the exit status and the output with grep's, under each of `flagSets`. */
function judge(needles, input, flagSets, locale = "C") {
  return withNeedles(needles, (args, folder) => {
    writeFileSync(`${folder}/input`, input);
    for (const flags of flagSets) {
      const all = [...flags, ...args, `${folder}/input`];
      const env = { ...process.env, LC_ALL: locale };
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
      const textOf = textsFrom(randomInts());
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

  it(
    "matches whole words as grep does in a UTF-8 locale",
    { ignore: !hasUtf8Grep },
    async () => {
      const next = randomInts();
      const textOf = textsFrom(next);
      // Letters beyond ASCII are in one case only, since -i does not fold them.
      const units = [..."abAB_7éя世𐐨  -.«—。€🌍"];
      const input = textOf(50_000, [...units, "\n", "\r\n"]);
      for (const [count, least] of [[1, 1], [5, 1], [600, 3]]) {
        const needles = upTo(count).map(() => textOf(least + next(2), units));
        const flagSets = [["-wn"], ["-w", "-i"]];
        await judge(needles.join("\n"), input, flagSets, "C.UTF-8");
      }
      const cities = "new yorker\nnewer\nrenew york\nnewest, new\nnew york";
      await judge("new\nnew york\n", cities, [["-wn"]], "C.UTF-8");
      await judge("", cities, [["-w"]], "C.UTF-8");
    },
  );

  it("refuses an empty needle as a whole word", () =>
    withNeedles("one\n\n", (args) => {
      const { status, out, err } = runExample("grep", ["-w", ...args], "one\n");
      assertEquals([status, out], [2, ""]);
      assertMatch(err, /^grep: an empty needle .*\n$/);
    }));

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
