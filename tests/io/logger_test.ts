import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { CopyError, Logger, toWritableStream, writeAll } from "@plinth/core/io";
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
import { collector } from "./parts.ts";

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

  it("reports a failed write, at once or from flush", async () => {
    assertThrows(() => new Logger({ writeSync: () => 0 }).info("x"), CopyError);
    const log = new Logger({ write: () => Promise.reject(new Error("disk")) });
    log.info("x");
    await assertRejects(() => log.flush(), CopyError, "disk");
  });
});
