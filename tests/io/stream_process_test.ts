// What could end the process, or keep it from ending, runs in a child process.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import process from "node:process";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { withFolder } from "./parts.ts";

const PRELUDE = `
import { once } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { connect, createServer } from "node:net";
import process from "node:process";
import * as io from ${JSON.stringify(import.meta.resolve("@plinth/core/io"))};
const pause = (ms = 30) => new Promise((resolve) => setTimeout(resolve, ms));
const outcome = (promise) => promise.then(() => "done", (e) => e.cause?.code ?? e.code ?? e.name);
const report = (...values) => console.error(values.join(" "));
const missing = "no/file";
`;

/** Runs a program, and gives its exit code, its standard error and its output. */
function run(program, prepare = () => {}) {
  return withFolder(async (cwd) => {
    writeFileSync(`${cwd}/program.mjs`, PRELUDE + program);
    const flags = typeof Deno === "undefined" ? [] : ["run", "-A"];
    const child = spawn(process.execPath, [...flags, "program.mjs"], {
      cwd,
      timeout: 60_000,
    });
    let [errors, output] = ["", ""];
    child.stderr.on("data", (chunk) => errors += chunk);
    child.stdout.on("data", (chunk) => output += chunk);
    prepare(child);
    const [code] = await once(child, "close");
    child.stdin.destroy();
    return [code, errors.trim(), output];
  });
}

describe("the process lives when", () => {
  it("a missing file fails after it has been let go of, or before it is used", async () => {
    const program = `
      const full = () => new io.ByteBuffer({ maxCapacity: 0 });
      const broken = new WritableStream({ start: (controller) => controller.error(new Error()) });
      const signal = AbortSignal.abort(new Error());
      const lines = io.readLines(createReadStream(missing));
      const reader = io.toReader(createReadStream(missing));
      const writer = io.toWriter(createWriteStream(missing));
      const log = new io.Logger(createWriteStream(missing));
      const early = await Promise.all([
        io.copy(createReadStream(missing), full(), { limit: 0 }),
        io.copy(createReadStream(missing), createWriteStream(missing), { signal }),
        new io.BufferedReader(createReadStream(missing)).cancel(),
      ].map(outcome));
      await outcome(io.copy(createReadStream(missing), broken));
      await outcome(io.copy(createReadStream(missing), createWriteStream(missing)));
      await pause();
      const late = [lines.next(), io.readAll(reader), writer.write(Uint8Array.of(1)), log.flush()];
      report(...early, ...await Promise.all(late.map(outcome)));`;
    assertEquals(await run(program), [
      0,
      "done AbortError done ENOENT ENOENT ENOENT ENOENT",
      "",
    ]);
  });

  it("a peer resets a socket after a copy to it or from it was aborted", async () => {
    const program = `
      const server = createServer({ pauseOnConnect: true }).listen(0, "127.0.0.1");
      await once(server, "listening");
      const results = [];
      for (const sends of [true, false]) {
        const socket = connect(server.address().port, "127.0.0.1");
        const [peer] = await once(server, "connection");
        const ends = sends ? [{ readSync: ({ length }) => length }, socket] : [socket, new io.ByteBuffer()];
        const controller = new AbortController();
        setTimeout(() => controller.abort(new Error()), 100);
        results.push(await outcome(io.copy(...ends, { signal: controller.signal })));
        peer.resetAndDestroy();
        await pause();
        socket.destroy();
      }
      server.close();
      report(...results);`;
    assertEquals(await run(program), [0, "AbortError AbortError", ""]);
  });

  it(
    "a logger's disk is full",
    { ignore: !existsSync("/dev/full") },
    async () => {
      const program = `
      const log = new io.Logger(createWriteStream("/dev/full"));
      log.info("one");
      await pause();
      log.info("two");
      report(await outcome(log.flush()));`;
      assertEquals(await run(program), [0, "ENOSPC", ""]);
    },
  );

  const OUTPUTS = {
    "output": "process.stdout",
    "blocking output":
      "globalThis.Deno?.stdout ?? { writeSync: (bytes) => writeSync(1, bytes) }",
  };
  for (const [name, output] of Object.entries(OUTPUTS)) {
    it(`the reader of a logger's ${name} has left`, async () => {
      const program = `
        import { writeSync } from "node:fs";
        const log = new io.Logger(${output});
        let result;
        do log.info("more"), await pause(1);
        while ((result = await outcome(log.flush())) === "done");
        report(result);`;
      assertEquals(await run(program, (child) => child.stdout.destroy()), [
        0,
        "EPIPE",
        "",
      ]);
    });
  }
});

describe("an error that comes late is heard, from a stream that", () => {
  it("is being set up, is closing, or wraps a generator", async () => {
    const program = `
      import { Readable, Writable } from "node:stream";
      const fail = (...args) => void setTimeout(args.at(-1), 5, new RangeError());
      async function* failing() {
        yield "a";
        await pause(5);
        throw new RangeError();
      }
      const results = await Promise.all([
        io.copy(new Blob([]), new Writable({ construct: fail, write() {} })),
        io.copy(new Readable({ construct: fail }), new io.ByteBuffer(), { limit: 0 }),
        io.copy(new Blob([]), new Writable({ destroy: fail }), { close: true }),
        io.readAll(new Readable({ read() { this.push(null); }, destroy: fail })),
        io.copy(Readable.from(failing()), new io.ByteBuffer({ maxCapacity: 0 })),
      ].map(outcome));
      await pause();
      report(...results);`;
    assertEquals(await run(program), [
      0,
      "CopyError done CopyError done CopyError",
      "",
    ]);
  });
});

describe("the standard streams", () => {
  it("take many writers with no warning, and stay open after close", async () => {
    const program = `
      await Promise.all([..."abcdefghijkl"].map((c) => io.fprintf(process.stdout, "%s", c)));
      for (const out of [process.stdout, globalThis.Deno?.stdout ?? process.stdout]) {
        await io.copy(new Blob(["-"]), out, { close: true });
      }
      console.log("open");`;
    assertEquals(await run(program), [0, "", "abcdefghijkl--open\n"]);
  });

  it("include standard error, which stays open after a failure too", async () => {
    const program = `
      const failing = { read: () => Promise.reject(new RangeError()) };
      for (const out of [process.stderr, globalThis.Deno?.stderr ?? process.stderr]) {
        await io.copy(new Blob(["-"]), out, { close: true });
        await outcome(io.copy(failing, out, { close: true }));
        await io.writeAll(out, "+");
      }
      report(process.stderr.writableEnded);`;
    assertEquals(await run(program), [0, "-+-+false", ""]);
  });

  it("let the process exit once it stops reading, with the input still open", async () => {
    const program = `
      const input = io.toReader(process.stdin);
      for (const _ of [1, 2, 3]) {
        for await (const line of io.readLines(input)) {
          console.log(line);
          break;
        }
        await pause();
      }`;
    const prepare = (child) => {
      child.stdin.write("a\nb\n");
      child.stdout.once(
        "data",
        () => setTimeout(() => child.stdin.write("c\nd\n"), 100),
      );
    };
    assertEquals(await run(program, prepare), [0, "", "a\nb\nc\n"]);
  });
});
