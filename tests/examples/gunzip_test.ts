import { Buffer } from "node:buffer";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { BitWriter } from "@plinth/core/bits";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { randomInts, upTo } from "../support.ts";
import { runExample } from "./run.ts";

function gunzip(file) {
  const folder = mkdtempSync(`${tmpdir()}/plinth-`);
  try {
    writeFileSync(`${folder}/in.gz`, file);
    return runExample("gunzip", [`${folder}/in.gz`]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function assertAgrees(file) {
  const { status, err, bytes } = gunzip(file);
  assertEquals([status, err], [0, ""]);
  assert(gunzipSync(file).equals(bytes), "the output differs from zlib's");
}

function assertOneLine({ status, err }, message) {
  assertEquals(status, 1);
  assert(/^gunzip: .+\n$/.test(err) && err.includes(message), err);
}

const next = randomInts();
const TEXT = readFileSync("tests/data/printf.jsonl").subarray(0, 100_000);
const NOISE = Buffer.from(upTo(32_000).map(() => next(256)));
/** Matches of every length, and matches far back that span each shift of the window. */
const MATCHES = Buffer.concat([
  ...upTo(300).map((n) => Buffer.alloc(n + 1, n)),
  ...Array(20).fill(NOISE),
]);

const SMALL = gzipSync(TEXT.subarray(0, 2000));

/** A member with every optional field in its header. */
function withFullHeader() {
  const header = Buffer.concat([
    SMALL.subarray(0, 10),
    Buffer.from("\x06\0AB\x02\0\0\xffname\0comment\0", "latin1"),
  ]);
  header[3] = 31;
  const crc = gzipSync(header).subarray(-8, -6);
  return Buffer.concat([header, crc, SMALL.subarray(10)]);
}

/** A member whose deflate stream is the given pairs of a value and a width. */
function withStream(...fields) {
  const bits = new BitWriter({ order: "lsb" });
  for (const [value, count] of fields) bits.write(value, count);
  return Buffer.concat([SMALL.subarray(0, 10), bits.bytes(), Buffer.alloc(16)]);
}

function flipped(file, at) {
  const copy = Buffer.from(file);
  copy[at < 0 ? copy.length + at : at] ^= 1;
  return copy;
}

describe("examples/gunzip.ts", () => {
  const KINDS = [
    ["stored", { level: 0 }],
    ["fixed", { strategy: constants.Z_FIXED }],
    ["dynamic", { level: 9 }],
  ];
  for (const [type, [kind, options]] of KINDS.entries()) {
    it(`agrees with zlib on ${kind} blocks, in several members`, () => {
      const members = [TEXT, "", "a", NOISE, MATCHES].map((data) =>
        gzipSync(data, options)
      );
      assertEquals(members[0][10] >> 1 & 3, type);
      assertAgrees(Buffer.concat(members));
    });
  }

  it("reads every field of a header, and blocks without matches", () => {
    const literals = gzipSync(TEXT, { strategy: constants.Z_HUFFMAN_ONLY });
    assertAgrees(Buffer.concat([SMALL, withFullHeader(), literals]));
  });

  it("says in one line that a file is missing or truncated", () => {
    assertOneLine(runExample("gunzip", ["no-such.gz"]), "no-such.gz");
    const file = withFullHeader();
    for (const length of [0, 20, 50, file.length - 20, file.length - 1]) {
      assertOneLine(gunzip(file.subarray(0, length)), "truncated");
    }
    // A stored block that claims 65,535 bytes.
    assertOneLine(gunzip(withStream([1, 8], [0xffff, 32])), "truncated");
  });

  it("refuses in one line what zlib refuses", () => {
    const cases = [
      [TEXT, "no gzip data at byte 0"],
      [flipped(SMALL, -8), "the CRC is wrong"],
      [flipped(SMALL, -1), "the length is wrong"],
      [flipped(withFullHeader(), 20), "header's CRC"],
      [withStream([1, 1], [3, 2]), "unknown type"],
      [withStream([1, 8], [1, 32]), "length is damaged"],
      // Three codes of one bit each.
      [withStream([1, 1], [2, 2], [0, 14], [0o111, 12]), "too many short"],
      // A match before any data, which may not reach into the member before.
      [
        Buffer.concat([SMALL, withStream([1, 1], [1, 2], [64, 7], [0, 5])]),
        "1 bytes back",
      ],
    ];
    for (const [file, message] of cases) {
      assertThrows(() => gunzipSync(file));
      assertOneLine(gunzip(file), message);
    }
  });
});

describe("examples/gunzip.ts after the last member", () => {
  const zeros = (count) => "\0".repeat(count);
  const TAILS = [
    ["one zero", zeros(1), 0, ""],
    ["a block of zeros", zeros(10240), 0, ""],
    ["text", "garbage", 2, "trailing garbage"],
    ["text after zeros", `${zeros(600)}x`, 2, "trailing garbage"],
    [
      "a member after zeros",
      zeros(2) + SMALL.toString("latin1"),
      2,
      "trailing garbage",
    ],
    ["one byte of a member", "\x1f", 1, "truncated"],
    ["two bytes of a member", "\x1f\x8b", 1, "truncated"],
    [
      "a member of another method",
      `\x1f\x8b\x07${zeros(20)}`,
      1,
      "not deflate",
    ],
  ];
  for (const [name, tail, status, message] of TAILS) {
    it(`ends as gzip does on ${name}`, () => {
      const input = Buffer.concat([SMALL, Buffer.from(tail, "latin1")]);
      const [ours, theirs] = [
        gunzip(input),
        spawnSync("gzip", ["-dc"], { input }),
      ];
      assertEquals([ours.status, theirs.status], [status, status]);
      assert(
        theirs.stdout.equals(ours.bytes),
        "the output differs from gzip's",
      );
      assert(
        status === 0 ? ours.err === "" : ours.err.includes(message),
        ours.err,
      );
    });
  }

  it("does not take zeros alone for gzip", () => {
    assertOneLine(gunzip(Buffer.alloc(512)), "no gzip data at byte 0");
  });
});
