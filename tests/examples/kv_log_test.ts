import { Buffer } from "node:buffer";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { runExample } from "./run.ts";

/** Runs `test` with the path of a log that does not exist yet. */
function withLog(test) {
  const folder = mkdtempSync(`${tmpdir()}/plinth-`);
  try {
    test(`${folder}/log`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const run = (...args) => runExample("kv_log", args);

/** Does a command on the log and on its model, and returns the file. */
function change(path, model, command, ...args) {
  assertEquals(run(path, command, ...args).status, 0);
  model[command](...args);
  return readFileSync(path);
}

function assertHolds(path, model, warning = "") {
  const { status, out, err } = run(path, "list");
  const entries = out.split("\n").slice(0, -1).map((line) => JSON.parse(line));
  assertEquals([status, entries, err], [0, [...model], warning]);
}

function assertOneLine({ status, out, err }, message) {
  assertEquals([status, out], [1, ""]);
  assert(/^kv_log: .+\n$/.test(err) && err.includes(message), err);
}

const torn = (at) => `kv_log: ignoring a torn record at byte ${at}\n`;

describe("examples/kv_log.ts", () => {
  it("follows a Map", () =>
    withLog((path) => {
      const model = new Map();
      change(path, model, "set", "a", "1");
      change(path, model, "set", "Köln", "%s\n".repeat(50));
      change(path, model, "set", "b", "");
      change(path, model, "delete", "a");
      change(path, model, "set", "b", "2");
      change(path, model, "set", "", "");
      assertHolds(path, model);
      assertEquals(run(path, "get", "Köln").out, `${model.get("Köln")}\n`);
      assertOneLine(run(path, "get", "a"), 'no key "a"');
    }));

  it("recovers from a last record that is cut at any byte", () =>
    withLog((path) => {
      const model = new Map();
      const before = change(path, model, "set", "a", "1");
      const repaired = change(path, new Map(), "set", "b", "2");
      assertHolds(path, new Map([["a", "1"], ["b", "2"]]));
      writeFileSync(path, before);
      const whole = change(path, new Map(), "set", "a", "9");
      for (let cut = before.length; cut < whole.length; cut++) {
        writeFileSync(path, whole.subarray(0, cut));
        assertHolds(
          path,
          model,
          cut > before.length ? torn(before.length) : "",
        );
        assertEquals(change(path, new Map(), "set", "b", "2"), repaired);
      }
      for (const kept of [0, 6, 13]) {
        const zeroed = Buffer.concat([whole], 100).fill(
          0,
          before.length + kept,
        );
        writeFileSync(path, zeroed);
        assertHolds(path, model, torn(before.length));
      }
    }));

  it("refuses, and leaves alone, a log that is damaged before its end", () =>
    withLog((path) => {
      change(path, new Map(), "set", "a", "1");
      const whole = change(path, new Map(), "set", "b", "2");
      // The top byte of the length, each CRC, and the body.
      for (const at of [3, 4, 8, 15]) {
        const damaged = Buffer.from(whole);
        damaged[at] ^= 0x40;
        writeFileSync(path, damaged);
        assertOneLine(run(path, "set", "c", "3"), "byte 0 is damaged");
        assertEquals(readFileSync(path), damaged);
      }
    }));

  it("refuses, and leaves alone, a file that is no log", () =>
    withLog((path) => {
      const texts = [1, 7, 8, 9, 12, 40].map((n) =>
        "my notes\n".repeat(5).slice(0, n)
      );
      for (const text of [...texts, "\0".repeat(512), "a header\0\0\0\0\0"]) {
        writeFileSync(path, text);
        assertOneLine(run(path, "set", "a", "b"), "no log");
        assertEquals(readFileSync(path, "latin1"), text);
      }
      assertOneLine(run(path, "delete", "a"), "no log");
      assertOneLine(run(path, "list"), "no log");
    }));

  it("recovers from a first record that is cut after its length's CRC", () =>
    withLog((path) => {
      const whole = change(path, new Map(), "set", "a", "1");
      for (const cut of [0, 8, 11, 13]) {
        writeFileSync(path, whole.subarray(0, cut));
        assertEquals(change(path, new Map(), "set", "a", "1"), whole);
      }
    }));

  it("says in one line that a file is missing, or a command is wrong", () => {
    assertOneLine(run("no-such.log", "list"), "no-such.log");
    assertOneLine(run("no-such.log", "set", "a"), "usage");
  });
});
