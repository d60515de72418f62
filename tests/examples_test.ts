import { Buffer } from "node:buffer";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { sample, withFolder } from "./io/parts.ts";
import { needsDeno } from "./support.ts";

function run(name, args = [], input = "") {
  const command = ["run", "-RW", `examples/${name}.ts`, ...args];
  const { status, stdout, stderr } = spawnSync(Deno.execPath(), command, {
    input,
  });
  return { status, out: stdout.toString("latin1"), err: stderr.toString() };
}

function topWords(...texts) {
  const counts = new Map();
  for (
    const word of texts.join(" ").replace(/[A-Z]/g, (c) => c.toLowerCase())
      .match(/[a-z0-9\x80-\xff]+/g)
  ) {
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const ranked = [...counts].sort(([a, m], [b, n]) =>
    n - m || (a < b ? -1 : 1)
  );
  return ranked.slice(0, 20).map(([word, count]) => `${count} ${word}\n`).join(
    "",
  );
}

describe("the examples", needsDeno, () => {
  it("word_frequency counts as a regular expression does, over files and standard input", () =>
    withFolder((folder) => {
      const file = Buffer.from(
        sample(3_000_000).map((n) => "aB1\xe9 \n_-".charCodeAt(n % 8)),
      );
      const input = `tail ${"x".repeat(100_000)} A a`;
      writeFileSync(`${folder}/text`, file);
      const { status, out, err } = run("word_frequency", [
        `${folder}/text`,
        "-",
      ], input);
      assertEquals([status, out], [
        0,
        topWords(file.toString("latin1"), input),
      ]);
      assertMatch(
        err,
        /^Warning: .* is not UTF-8.*\n3100009 bytes in [\d.]+ s, [\d.]+ MB\/s\n$/,
      );
      assertEquals(
        run("word_frequency", ["-"], "b c B a").out,
        "2 b\n1 a\n1 c\n",
      );
      assertEquals(
        run("word_frequency").out,
        topWords(readFileSync("README.md", "latin1")),
      );
    }));

  it("word_frequency gives one line for a missing file", () => {
    assertEquals(run("word_frequency", ["no\nfile"]), {
      status: 1,
      out: "",
      err: 'Cannot read "no\\nfile": no such file\n',
    });
  });

  it("wasm_heap reaches its data after growth", () => {
    assertEquals(
      run("wasm_heap").out,
      "16 pages\nadler32(Wikipedia) = 11e60398\n",
    );
  });

  it("time_window and path_tree find what they should", () => {
    assertEquals(
      run("time_window").out,
      "08:55 deploy finished\n09:05 latency alert\n09:20 rollback\nbefore the alert: deploy finished\n",
    );
    assertMatch(
      run("path_tree").out,
      /^\/\n {2}\/usr\/\n {4}\/usr\/lib\/\n {6}\/usr\/lib\/libc.so\n {6}\/usr\/lib\/libm.so\n[^]*: \/usr\/lib\/\n$/,
    );
  });

  it("copy_file keeps to its limit, and overwrites nothing", () =>
    withFolder((folder) => {
      assertEquals(
        run("copy_file", ["LICENSE", `${folder}/copy`, "3"]).out,
        "3 bytes copied\n",
      );
      assertEquals([
        run("copy_file", ["LICENSE", `${folder}/copy`]).status,
        readFileSync(`${folder}/copy`, "utf8"),
      ], [1, "MIT"]);
    }));

  it("load_config reads its file, and reports a bad one", () =>
    withFolder((folder) => {
      assertEquals(
        Buffer.from(run("load_config").out, "latin1").toString(),
        "localhost:8080 says Grüß Gott, and welcome\n",
      );
      writeFileSync(`${folder}/bad`, "port=0");
      assertMatch(
        run("load_config", [`${folder}/bad`]).err,
        /^\[ERROR\] .*from 1 to 65535\n$/,
      );
    }));
});
