// Runs each command as a person would, slips included.

import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { gzipSync } from "node:zlib";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { withFolder } from "../io/parts.ts";
import { needsDeno, upTo } from "../support.ts";
import { runExample } from "./run.ts";

/** More than a pipe holds. */
const ROWS = upTo(30_000).map((n) => `name${n};1\n`).join("");

/** Output to a pipe whose reader has left already. */
const CLOSED_PIPE = 'exec > >(:); wait $!; exec "$@"';
const HEAD = '"$@" | head -1; exit ${PIPESTATUS[0]}';
const FULL_DISK = 'exec "$@" > /dev/full';
const needsFull = { ignore: !existsSync("/dev/full") };

function assertFails({ status, out, err }, message, expected = 1) {
  assertEquals([status, out], [expected, ""], err);
  assertMatch(err, /^.+\n$/);
  assertMatch(err, message);
}

function assertQuiet({ status, err }) {
  assertEquals([status, err], [141, ""]);
}

function tarIn(folder) {
  const names = Array(1000).fill("n".repeat(200));
  writeFileSync(`${folder}/${names[0]}`, "");
  return execFileSync("tar", ["-czf", "-", "-C", folder, ...names]);
}

function needlesIn(folder) {
  writeFileSync(`${folder}/needles`, "name\n");
  return `${folder}/needles`;
}

function newTarget(folder) {
  rmSync(`${folder}/target`, { force: true });
  return `${folder}/target`;
}

/**
 * The commands that read a file. `empty` is the status for an empty one, and `long`
 * says that the output is more than a pipe holds.
 */
const READERS = {
  word_frequency: { hasDefault: true },
  row_stats: { long: true },
  gunzip: { input: () => gzipSync(ROWS), empty: 1, long: true },
  tar_list: { input: tarIn, empty: 1, long: true },
  grep: {
    args: (path, folder) => ["-f", needlesIn(folder), path],
    empty: 1,
    failure: 2,
    long: true,
  },
  copy_file: { args: (path, folder) => [path, newTarget(folder)], deno: true },
  load_config: { input: () => "port=81", hasDefault: true, deno: true },
};

for (const [name, command] of Object.entries(READERS)) {
  const { args = (path) => [path], input = () => ROWS } = command;
  const { empty = 0, failure = 1 } = command;
  const withInput = (use) => () =>
    withFolder((folder) => {
      const file = `${folder}/input`;
      writeFileSync(file, input(folder));
      const run = (path, stdin, script) =>
        runExample(name, args(path, folder), stdin, script);
      use(run, file, folder);
    });

  describe(`${name} as a command`, command.deno ? needsDeno : {}, () => {
    it("gives its usage for no arguments or too many", {
      ignore: !!command.hasDefault,
    }, () => {
      assertFails(runExample(name), /usage/, failure);
      assertFails(runExample(name, [..."abcd"]), /usage/, failure);
    });

    it(
      "names a missing file or a folder in one line",
      withInput((run, _file, folder) => {
        assertFails(run("no\nfile"), /no.+file/, failure);
        assertFails(run(folder), /plinth-.* is a folder/, failure);
        assertFails(run("-", "", 'exec "$@" < .'), /is a folder/, failure);
        assert(!existsSync(`${folder}/target`));
      }),
    );

    it(
      "takes an empty file, or refuses it in one line",
      withInput((run, file) => {
        writeFileSync(file, "");
        const { status, err } = run(file);
        assertEquals(status, empty);
        assertMatch(err, /^(.+\n)?$/);
      }),
    );

    it(
      "reads standard input as it does a file",
      withInput((run, file) => {
        // Deno's spawnSync reads no output until it has written all input.
        const piped = run("-", "", `cat '${file}' | "$@"`);
        const direct = run(file);
        assertEquals([direct.status, piped.status, piped.out], [
          0,
          0,
          direct.out,
        ]);
        assert(direct.out !== "");
      }),
    );

    it(
      "is quiet at a closed pipe",
      withInput((run, file) => {
        assertQuiet(run(file, "", CLOSED_PIPE));
        if (!command.long) return;
        const result = run(file, "", HEAD);
        assertQuiet(result);
        assertMatch(result.out, /^n.+\n$/);
      }),
    );

    it(
      "reports a full disk in one line",
      needsFull,
      withInput((run, file) => {
        assertFails(
          run(file, "", FULL_DISK),
          /cannot write: .*(ENOSPC|space)/,
          failure,
        );
      }),
    );
  });
}

describe("the other commands", () => {
  const OTHERS = {
    path_tree: () => [],
    time_window: () => [],
    wasm_heap: () => [],
    sqlite: () => [],
    upload_server: (folder) => [folder, "0"],
    kv_log(folder) {
      runExample("kv_log", [`${folder}/log`, "set", "a", "b"]);
      return [`${folder}/log`, "list"];
    },
  };
  // Node 20 cannot parse `using`, and Node 26 prints a warning as SQLite loads.
  const DENO_ONLY = ["wasm_heap", "sqlite"];
  for (const [name, argsIn] of Object.entries(OTHERS)) {
    it(
      `${name} is quiet at a closed pipe, and reports a full disk`,
      {
        ignore: needsFull.ignore ||
          DENO_ONLY.includes(name) && needsDeno.ignore,
      },
      () =>
        withFolder((folder) => {
          const args = argsIn(folder);
          assertQuiet(runExample(name, args, "", CLOSED_PIPE));
          assertFails(runExample(name, args, "", FULL_DISK), /cannot write/);
        }),
    );
  }

  it("kv_log refuses no arguments, and a folder", () =>
    withFolder((folder) => {
      assertFails(runExample("kv_log"), /usage/);
      assertFails(runExample("kv_log", [folder, "set", "a", "b"]), /folder/);
    }));

  it("upload_server refuses a bad folder, and a bad or busy port", async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    try {
      for (
        const [args, message] of [
          [[], /usage/],
          [["none", "0"], /ENOENT.*none/],
          [["LICENSE", "0"], /not a folder/],
          [[".", "http"], /http/],
          [[".", "65536"], /65535/],
          [[".", `${server.address().port}`], /in use/],
        ]
      ) assertFails(runExample("upload_server", args), message);
    } finally {
      await once(server.close(), "close");
    }
  });

  it(
    "copy_file leaves nothing of a copy that fails part way",
    needsDeno,
    () =>
      withFolder((folder) => {
        const [from, to] = [`${folder}/from`, `${folder}/to`];
        writeFileSync(from, Buffer.alloc(30e6));
        const capped = 'trap "" XFSZ; ulimit -f 20000; exec "$@"';
        assertFails(
          runExample("copy_file", [from, to], "", capped),
          /too large/,
        );
        assert(!existsSync(to));
      }),
  );
});
