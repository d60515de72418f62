import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import process from "node:process";
import { gunzipSync, gzipSync } from "node:zlib";
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { sample, withFolder } from "../io/parts.ts";
import { runExample } from "./run.ts";

const env = { ...process.env, LC_ALL: "C.UTF-8" };
const tar = (...args) => execFileSync("tar", args, { env }).toString();

/** Packs files of awkward names and sizes, and gives the archive's path. */
function archive(folder, format) {
  const root = `${folder}/${format}`;
  const deep = `${root}/${"d".repeat(60)}/${"e".repeat(60)}`;
  mkdirSync(deep, { recursive: true });
  for (const size of [0, 1, 511, 512, 513, 200_000]) {
    writeFileSync(`${deep}/${size}`, sample(size));
  }
  for (const name of ["Köln 東京", "two\nlines", "a\\b\x01", "%s=1"]) {
    writeFileSync(`${root}/${name}`, name);
  }
  if (format !== "ustar") {
    writeFileSync(`${root}/${"я".repeat(100)}`, "long");
    symlinkSync("t".repeat(200), `${root}/${"link".repeat(40)}`);
  }
  tar("czf", `${root}.tar.gz`, `--format=${format}`, "-C", folder, format);
  return `${root}.tar.gz`;
}

describe("tar_list", () => {
  for (const format of ["gnu", "posix", "ustar"]) {
    it(`lists what tar lists, in the ${format} format`, () =>
      withFolder((folder) => {
        const path = archive(folder, format);
        const { status, out, err } = runExample(
          "tar_list",
          ["-"],
          readFileSync(path),
        );
        assertEquals([status, out, err], [0, tar("tzf", path), ""]);
      }));
  }

  it("gives one line for a missing, truncated or damaged file", () =>
    withFolder((folder) => {
      assertMatch(
        runExample("tar_list", ["none"]).err,
        /^tar_list: ENOENT.*\n$/,
      );
      const path = archive(folder, "gnu");
      const whole = readFileSync(path);
      const plain = gunzipSync(whole);
      const failure = (input) => {
        writeFileSync(path, input);
        const { status, err } = runExample("tar_list", [path]);
        assertEquals(status, 1);
        return err;
      };
      for (
        const input of [
          whole.subarray(0, whole.length >> 1),
          whole.subarray(0, -4),
          gzipSync(plain.subarray(0, 512)),
          gzipSync(plain.subarray(0, 100_000)),
        ]
      ) assertEquals(failure(input), `tar_list: ${path} is truncated\n`);
      plain[0] ^= 1;
      assertMatch(
        failure(gzipSync(plain)),
        /^tar_list: a header is damaged.*\n$/,
      );
    }));
});
