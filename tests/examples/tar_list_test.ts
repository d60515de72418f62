import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import process from "node:process";
import { gunzipSync, gzipSync } from "node:zlib";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { sample, withFolder } from "../io/parts.ts";
import { upTo } from "../support.ts";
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

function assertListsAsTar(path) {
  const { status, out, err } = runExample("tar_list", [path]);
  assertEquals([status, out, err], [0, tar("tzf", path), ""]);
}

/** Writes a file of `runs` blocks of data, each after a hole. */
function writeSparse(path, runs) {
  const file = openSync(path, "w");
  for (const run of upTo(runs)) {
    writeSync(file, Buffer.alloc(512, 1), 0, 512, 8192 * (run + 1));
  }
  closeSync(file);
}

/** An entry made by hand. Strings stand for Latin-1 bytes. */
function entry(
  name,
  type,
  data = "",
  { size = data.length, signed = false } = {},
) {
  const header = Buffer.alloc(512);
  const put = (at, text) => header.write(text, at, "latin1");
  put(0, name);
  put(124, size.toString(8).padStart(11, "0"));
  put(148, `        ${type}`);
  put(157, "target");
  put(257, "ustar\x0000");
  const sum = (signed ? Int8Array.from(header) : header).reduce(
    (a, b) => a + b,
    0,
  );
  put(148, `${sum.toString(8).padStart(6, "0")}\0`);
  const body = Buffer.alloc(data.length + 511 & ~511);
  body.write(data, "latin1");
  return Buffer.concat([header, body]);
}

function pack(folder, ...entries) {
  const path = `${folder}/made.tar.gz`;
  writeFileSync(
    path,
    gzipSync(Buffer.concat([...entries, Buffer.alloc(1024)])),
  );
  return path;
}

describe("tar_list on rarer archives", () => {
  const SPARSE_FORMATS = [
    ["--format=gnu"],
    ["--format=oldgnu"],
    ...["0.0", "0.1", "1.0"].map((
      version,
    ) => ["--format=pax", `--sparse-version=${version}`]),
  ];
  for (const options of SPARSE_FORMATS) {
    it(`lists sparse files and what follows them, with ${options.join(" ")}`, () =>
      withFolder((folder) => {
        // A header has room for 4 runs, and each further block for 21.
        const files = [1, 3, 4, 8, 24, 25, 60].map((runs) => {
          const name = `${runs} runs`.padEnd(runs === 24 ? 120 : 0, "x");
          writeSparse(`${folder}/${name}`, runs);
          return name;
        });
        writeFileSync(`${folder}/last`, "last");
        const path = `${folder}/sparse.tar.gz`;
        tar(
          "czSf",
          path,
          "--hole-detection=raw",
          ...options,
          "-C",
          folder,
          ...files,
          "last",
        );
        assert(gunzipSync(readFileSync(path)).length < 8192 * 60, "no holes");
        assertListsAsTar(path);
      }));
  }

  it("lists a volume label, an incremental dump and the v7 format", () =>
    withFolder((folder) => {
      mkdirSync(`${folder}/d`);
      writeFileSync(`${folder}/d/file`, "data");
      const path = `${folder}/out.tar.gz`;
      for (
        const options of [
          ["--format=gnu", "--label=Monday", "--incremental"],
          ["--format=pax", "--label=Monday", "--incremental"],
          ["--format=v7"],
        ]
      ) {
        tar("czf", path, ...options, "-C", folder, "d");
        assertListsAsTar(path);
      }
    }));

  it("reads the headers of other tars, and names that are not UTF-8", () =>
    withFolder((folder) => {
      assertListsAsTar(pack(
        folder,
        entry("directory/", "5", "", { size: 4096 }),
        entry("link", "1", "", { size: 700 }),
        entry(
          "K\xf6ln \xc2\x85 \xe2\x80\xa8 \xef\xbf\xbd \xff \xe2\x82",
          "0",
          "data",
          { signed: true },
        ),
        entry("pax", "X", "16 path=solaris\n10 size=2\n"),
        entry("short", "0", "ab", { size: 0 }),
        entry("pax", "x", "12 path=pax\n"),
        entry("././@LongLink", "L", "long\0"),
        entry("short", "0"),
        entry("pax", "g", "15 path=global\n"),
        entry("one", "0"),
        entry("pax", "x", "12 path=own\n"),
        entry("two", "0"),
        entry("three", "0"),
      ));
    }));

  it("lists a file that is padded with zeros", () =>
    withFolder((folder) => {
      const path = pack(folder, entry("a", "0", "data"));
      writeFileSync(path, Buffer.alloc(10240), { flag: "a" });
      assertListsAsTar(path);
    }));

  it("names what it cannot read", () =>
    withFolder((folder) => {
      const damaged = ["0 a=b\n", "9 a=b\n", "6 a=bc", "6 a b\n", "6=a b\n"];
      for (
        const [first, message] of [
          [entry("star", "S"), "a sparse file is not in GNU's format"],
          ...damaged.map((
            data,
          ) => [entry("pax", "x", data), "a pax header is damaged"]),
        ]
      ) {
        const { status, err } = runExample("tar_list", [pack(folder, first)]);
        assertEquals([status, err], [1, `tar_list: ${message}\n`]);
      }
    }));
});
