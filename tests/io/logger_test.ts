import { spawnSync } from "node:child_process";
import { Console } from "node:console";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import {
  ByteBuffer,
  CopyError,
  Logger,
  toWritableStream,
  writeAll,
} from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { upTo, utf8 } from "../support.ts";
import { collector, withFolder } from "./parts.ts";

function capture(options) {
  const writes = [];
  const writer = {
    writeSync: (bytes) => (writes.push(decode(bytes)), bytes.length),
  };
  return [new Logger(writer, { timestamp: false, ...options }), writes];
}

describe("Logger", () => {
  it("writes the levels that are on, one write each, and formats no others", () => {
    const [log, writes] = capture({ levels: { audit: 15, noise: 99 } });
    for (const level of ["error", "warn", "info"]) log[level]("%s", level);
    log.debug("%s %d", { toString: () => assert(false) });
    log.level = "audit";
    for (const level of ["audit", "warn", "noise"]) log.log(level, "100%%");
    log.level = "trace";
    log.trace("%03d", 7);
    assertEquals(writes, [
      "[ERROR] error\n",
      "[WARN] warn\n",
      "[INFO] info\n",
      "[AUDIT] 100%\n",
      "[TRACE] 007\n",
    ]);
    assertThrows(() => log.level = "toString", RangeError, "levels are");
    assertEquals(log.level, "trace");
  });

  it("lets no argument or format forge a line", () => {
    const [log, writes] = capture();
    log.info(
      "%s%c%s",
      "a\r\n[ERROR] %n\x1b[2J\x85\u2028\u202e",
      10,
      utf8("\0\t"),
    );
    assertEquals(writes, [
      "[INFO] a\\r\\n[ERROR] %n\\x1b[2J\\x85\\u2028\\u202e\\n\\x00\\t\n",
    ]);
    const [custom, lines] = capture({
      format: ({ level, message }) => `\x1b[1m${level}\n${message}`,
    });
    custom.warn("x");
    assertEquals(lines, ["\x1b[1mwarn\\nx\n"]);
  });

  it("gives the time", () => {
    const [fixed, lines] = capture({ timestamp: () => new Date(0) });
    const [live, writes] = capture({ timestamp: undefined });
    fixed.info("x"), live.info("x");
    assertEquals(lines, ["1970-01-01T00:00:00.000Z [INFO] x\n"]);
    assertMatch(writes[0], /^2\d{3}-\d\d-\d\dT[\d:.]{12}Z \[INFO\] x\n$/);
  });

  it("gives the caller's file and line", () => {
    const [log, writes] = capture({ source: true });
    log.warn("first marker");
    log.log("info", "second marker");
    for (const written of writes) {
      const [, file, line, message] = /^\[\w+\] (.+):(\d+) (\w+ marker)\n$/
        .exec(written);
      const code = readFileSync(
        file.startsWith("file:") ? fileURLToPath(file) : file,
        "utf8",
      );
      assert(code.split("\n")[line - 1].includes(message), written);
    }
    assertEquals(writes.length, 2);
  });

  it("keeps records whole and in order on destinations that do not block", async () => {
    const kinds = [
      ({ write }) => ({ write }),
      toWritableStream,
      (writer) =>
        new Writable({
          write: (chunk, _, done) =>
            void writeAll(writer, chunk).then(() => done()),
        }),
    ];
    for (const wrap of kinds) {
      const writer = collector(3);
      const log = new Logger(wrap(writer), { timestamp: false });
      for (const n of upTo(3)) log.info("%d", n);
      await log.flush();
      assertEquals(decode(writer.bytes()), "[INFO] 0\n[INFO] 1\n[INFO] 2\n");
    }
  });

  it("loses no record to process.exit on a file descriptor", () =>
    withFolder((cwd) => {
      writeFileSync(
        `${cwd}/program.mjs`,
        `
        import { openSync, writeSync } from "node:fs";
        import process from "node:process";
        import { Logger } from ${
          JSON.stringify(import.meta.resolve("@plinth/core/io"))
        };
        const fd = openSync("app.log", "a");
        const log = new Logger({ writeSync: (bytes) => writeSync(fd, bytes) }, { timestamp: false });
        for (let n = 0; n < 500; n++) log.info("%d", n);
        process.exit(3);`,
      );
      const flags = typeof Deno === "undefined" ? [] : ["run", "-A"];
      const { status } = spawnSync(
        process.execPath,
        [...flags, "program.mjs"],
        { cwd },
      );
      assertEquals([status, readFileSync(`${cwd}/app.log`, "utf8")], [
        3,
        upTo(500).map((n) => `[INFO] ${n}\n`).join(""),
      ]);
    }));

  it("reports a failed write, at once or from flush", async () => {
    assertThrows(() => new Logger({ writeSync: () => 0 }).info("x"), CopyError);
    const log = new Logger({ write: () => Promise.reject(new Error("disk")) });
    log.info("x");
    await assertRejects(() => log.flush(), CopyError, "disk");
  });
});

describe("a Logger on a console", () => {
  const NAMES = ["error", "warn", "info", "debug", "trace", "log"];

  it("gives each level to its method, and custom levels by rank", () => {
    const calls = [];
    const standIn = Object.fromEntries(
      NAMES.map((name) => [name, (line) => calls.push(`${name} ${line}`)]),
    );
    const levels = { fatal: 0, alert: 10, audit: 21, noise: 99 };
    const log = new Logger(standIn, {
      levels,
      level: "noise",
      timestamp: false,
    });
    for (const level of [...NAMES.slice(0, 5), ...Object.keys(levels)]) {
      log.log(level, "x");
    }
    assertEquals(calls, [
      "error [ERROR] x",
      "warn [WARN] x",
      "info [INFO] x",
      "debug [DEBUG] x",
      "debug [TRACE] x",
      "error [FATAL] x",
      "error [ALERT] x",
      "info [AUDIT] x",
      "debug [NOISE] x",
    ]);
    new Logger(standIn, { levels: { warn: 5 }, timestamp: false }).warn("y");
    assertEquals(calls.at(-1), "warn [WARN] y");
    return log.flush();
  });

  it("writes text, never a format", () => {
    let text = "";
    const stream = new Writable({
      write: (chunk, _, done) => (text += chunk, done()),
    });
    const log = new Logger(new Console(stream), { timestamp: false });
    log.warn("%s", "%c %s %%\n");
    assertEquals(text, "[WARN] %c %s %%\\n\n");
  });

  it("takes the global console, though Bun's has a write method", () => {
    const { warn } = console;
    const calls = [];
    console.warn = (...args) => calls.push(args);
    try {
      new Logger(console, { timestamp: false }).warn("5%%");
    } finally {
      console.warn = warn;
    }
    assertEquals(calls, [["%s", "[WARN] 5%"]]);
  });

  it("takes a writer that has a console's methods for a writer", () => {
    const writer = new ByteBuffer();
    for (const name of NAMES) writer[name] = () => assert(false);
    new Logger(writer, { timestamp: false }).info("x");
    assertEquals(`${writer}`, "[INFO] x\n");
  });
});
