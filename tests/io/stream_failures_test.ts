// Failures, whose outcome must not depend on how long an end takes.

import { once } from "node:events";
import { createReadStream, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import {
  connect as connectHttp2,
  createServer as createHttp2Server,
} from "node:http2";
import { connect, createServer } from "node:net";
import { Readable, Writable } from "node:stream";
import { runInNewContext } from "node:vm";
import {
  BufferedReader,
  ByteBuffer,
  copy,
  CopyError,
  copySync,
  Logger,
  readAll,
  readLines,
  toWritableStream,
  toWriter,
  writeAll,
} from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { needsBuffer, utf8 } from "../support.ts";
import {
  collectAll,
  collector,
  never,
  pause,
  readerOf,
  streamOf,
  withFolder,
} from "./parts.ts";

const boom = new Error("boom");
const host = "127.0.0.1";
const close = true;

/** A promise, and the function that resolves it. */
function gate() {
  let open;
  return [new Promise((resolve) => open = resolve), open];
}

/** What `promise` has come to after a few turns of the event loop. */
const soFar = (promise) =>
  Promise.race([
    promise.then(() => "done", (error) => error.message),
    pause(20).then(() => "waiting"),
  ]);

/** A Node stream that gives `chunks`, and has failed by the time they are written. */
function failingAfter(...chunks) {
  const source = new Readable({ objectMode: true, read() {} });
  for (const chunk of chunks) source.push(chunk);
  setTimeout(() => source.destroy(boom));
  return source;
}

describe("a failure that the destination reports aside from its write", () => {
  const DESTINATIONS = {
    "a WritableStream": () =>
      new WritableStream({ write: (_, controller) => controller.error(boom) }),
    "a stream's writer": () => DESTINATIONS["a WritableStream"]().getWriter(),
    "a Node stream": () =>
      new Writable({
        write(_chunk, _encoding, done) {
          this.destroy(boom);
          done();
        },
      }),
  };
  for (const [name, make] of Object.entries(DESTINATIONS)) {
    it(`rejects each way of writing to ${name}`, async () => {
      const log = new Logger(make());
      log.info("a");
      await assertRejects(() => log.flush(), Error, "boom");
      await assertRejects(
        () => toWriter(make()).write(utf8("a")),
        Error,
        "boom",
      );
      await assertRejects(
        () => streamOf(utf8("a"), 1).pipeTo(toWritableStream(make())),
        Error,
        "boom",
      );
      for (
        const run of [
          () => writeAll(make(), "a"),
          () => copy(utf8("a"), make()),
        ]
      ) {
        const error = await assertRejects(run, CopyError, "boom");
        assertEquals([error.copied, decode(error.unwritten)], [0, "a"]);
      }
    });
  }

  it("is not inferred from a lock that was released during the write", async () => {
    const [written, finish] = gate();
    const controller = new AbortController();
    const write = () => (controller.abort(), written);
    const error = await assertRejects(() =>
      copy(utf8("a"), new WritableStream({ write }), {
        signal: controller.signal,
      })
    );
    finish();
    assertEquals((await error.settled).copied, 1);
  });

  it("is reported by one flush of a logger, and not by the next", async () => {
    const writer = collector(
      Infinity,
      (call) => call === 0 && Promise.reject(boom),
    );
    const log = new Logger({ write: writer.write }, { timestamp: false });
    log.info("lost");
    await assertRejects(() => log.flush(), CopyError, "boom");
    log.info("kept");
    await log.flush();
    assertEquals(decode(writer.bytes()), "[INFO] kept\n");
  });

  it("includes a ByteBuffer's target that stops taking bytes", async () => {
    const flushing = () => {
      const buffer = new ByteBuffer();
      buffer.enableFlushing({
        target: collector(Infinity, undefined, 4),
        threshold: 99,
      });
      return buffer;
    };
    const [data, message] = [
      utf8("0123456789"),
      "6 bytes: the destination accepts no more",
    ];
    await assertRejects(
      () => copy(data, flushing(), { close }),
      CopyError,
      message,
    );
    assertThrows(
      () => copySync(data, flushing(), { close }),
      CopyError,
      message,
    );
    const log = new Logger(flushing(), { timestamp: false });
    log.info("ab");
    await assertRejects(() => log.flush(), RangeError, message);
  });

  it("is named by its message when it is of another realm", async () => {
    const write = () => Promise.reject(runInNewContext("new Error('ENOENT')"));
    await assertRejects(
      () => writeAll({ write }, "a"),
      CopyError,
      "hand: ENOENT",
    );
  });
});

describe("when the source fails during a write", () => {
  it("a Writer or a web stream is waited for, and gets all that came before", async () => {
    for (
      const wrap of [
        (write) => ({ write }),
        (write) => toWritableStream({ write }),
      ]
    ) {
      const [resumed, resume] = gate();
      const writer = collector(1, (call) => call === 1 && resumed);
      const copying = copy(failingAfter("ab", "cd"), wrap(writer.write));
      assertEquals(await soFar(copying), "waiting");
      resume();
      await assertRejects(() => copying, Error, "boom");
      assertEquals(decode(writer.bytes()), "abcd");
    }
  });

  it("a Node stream is handed all that came before, and is not waited for", async () => {
    const [resumed, resume] = gate();
    let text = "";
    const destination = new Writable({
      write: (chunk, _, done) =>
        void resumed.then(() => (text += decode(chunk), done())),
    });
    await assertRejects(
      () => copy(failingAfter("ab", "cd", "ef"), destination),
      Error,
      "boom",
    );
    resume();
    await once(destination.end(), "finish");
    assertEquals(text, "abcdef");
  });

  it("the copy succeeds if it has read all that it wants", async () => {
    const writer = collector(Infinity, () => pause(20));
    assertEquals(
      await copy(failingAfter("abc"), writer, { limit: 2, close }),
      2,
    );
  });

  it("a closing that lies behind a stalled call is not waited for", async () => {
    const stalled = { read: never, write: never, close: never };
    await assertRejects(
      () => copy(failingAfter("a"), stalled, { close }),
      Error,
      "boom",
    );
    const failing = new Writable();
    setTimeout(() => failing.destroy(boom));
    await assertRejects(
      () => copy(stalled, failing, { close }),
      CopyError,
      "boom",
    );
  });
});

describe("when a copy is aborted", () => {
  it("during a write, that chunk is in the error and not in the BufferedReader", async () => {
    const [resumed, resume] = gate();
    const controller = new AbortController();
    const reader = new BufferedReader(streamOf(utf8("abcdef"), 4));
    const writer = collector(1, () => (controller.abort(), resumed));
    const error = await assertRejects(
      () => copy(reader, writer, { signal: controller.signal }),
      CopyError,
    );
    resume();
    const { unwritten } = await error.settled;
    assertEquals(
      [writer.bytes(), unwritten, await readAll(reader)].map(decode),
      ["a", "bcd", "ef"],
    );
  });

  it("no closing is waited for", async () => {
    const source = { ...readerOf(utf8("a")), close: never };
    await assertRejects(
      () => copy(source, collector(), { close, signal: AbortSignal.abort() }),
      CopyError,
    );
  });
});

describe("a destination that closes after the last byte", () => {
  const leaving = () =>
    new Writable({
      write(_chunk, _encoding, done) {
        done();
        queueMicrotask(() => this.destroy());
      },
    });

  it("does not fail a copy whose source has its end ready", async () => {
    assertEquals(await copy(Readable.from(["abc"]), leaving()), 3);
  });

  it("does not fail a copy from a file, however slow its last read", () =>
    withFolder(async (folder) => {
      writeFileSync(`${folder}/file`, "abc");
      const handle = await open(`${folder}/file`);
      const slow = { ...readerOf(utf8("abc"), 3, () => pause(20)), stat() {} };
      for (const source of [handle, createReadStream(`${folder}/file`), slow]) {
        assertEquals(await copy(source, leaving()), 3);
      }
      await handle.close();
    }));
});

describe("the return of readLines", () => {
  it("comes after steps that a stream can answer at once, or a file at all", async () => {
    const text = utf8("a\nb\nc\n");
    const file = { ...readerOf(text, 2, () => pause(20)), stat() {} };
    for (
      const source of [streamOf(text, 2), Readable.from([text]), text, file]
    ) {
      const lines = readLines(source);
      const steps = await Promise.all([
        lines.next(),
        lines.next(),
        lines.return(),
      ]);
      assertEquals(steps.map(({ value }) => value), ["a", "b", undefined]);
    }
  });

  it("ends a step that waits for any other, and leaves its line to be read", async () => {
    const source = readerOf(utf8("a\n"), 2, () => pause(20));
    const lines = readLines(source);
    const [step] = await Promise.all([lines.next(), lines.return()]);
    assertEquals([step.done, await collectAll(readLines(source))], [true, [
      "a",
    ]]);
  });
});

describe("the other direction of a connection", () => {
  it("sends all that it has queued, after a copy has closed a socket as its source", async () => {
    const size = 18_000_000;
    const server = createServer().listen(0, host);
    await once(server, "listening");
    const peer = connect({
      port: server.address().port,
      host,
      allowHalfOpen: true,
    }).pause();
    const [socket] = await once(server, "connection");
    socket.write(new Uint8Array(size));
    peer.end("abc");
    assertEquals(await copy(socket, collector(), { close }), 3);
    assertEquals((await readAll(peer)).length, size);
    peer.destroy();
    await new Promise((resolve) => server.close(resolve));
  });

  it("finishes a writeAll before a Reader is closed", async () => {
    const [resumed, resume] = gate();
    const writer = collector(1, () => resumed);
    const closed = [];
    const both = {
      read: readerOf(utf8("a")).read,
      write: writer.write,
      close: () => closed.push(decode(writer.bytes())),
    };
    const sending = writeAll(both, "reply");
    await copy(both, collector(), { close });
    resume();
    await sending;
    await pause();
    assertEquals(closed, ["reply"]);
  });

  it(
    "carries the answer to an HTTP/2 upload that is too long",
    needsBuffer,
    async () => {
      const server = createHttp2Server().listen(0, host);
      await once(server, "listening");
      const session = connectHttp2(`http://${host}:${server.address().port}`);
      try {
        const request = session.request({ ":method": "POST" });
        request.end(new Uint8Array(300_000));
        const [upload] = await once(server, "stream");
        await assertRejects(
          () => readAll(upload, { maxLength: 10 }),
          RangeError,
        );
        upload.respond({ ":status": 413 });
        upload.end("too large");
        const [headers] = await once(request, "response");
        assertEquals([headers[":status"], decode(await readAll(request))], [
          413,
          "too large",
        ]);
      } finally {
        session.destroy();
        server.close();
      }
    },
  );
});
