// The kinds of source and destination beyond Deno's, the web's and Node's streams.

import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { createReadStream, readFileSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { Readable, Writable } from "node:stream";
import { createGunzip, createGzip, gunzipSync, gzipSync } from "node:zlib";
import {
  BufferedReader,
  ByteBuffer,
  copy,
  CopyError,
  fprintf,
  Logger,
  readAll,
  readLines,
  toReader,
  writeAll,
} from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, needsBuffer, upTo, utf8 } from "../support.ts";
import {
  assertSameBytes,
  collectAll,
  collector,
  pause,
  readerOf,
  recycled,
  sample,
  streamOf,
  withFolder,
} from "./parts.ts";

const DATA = sample(200_003);
const boom = new Error("boom");
const needsBun = { ignore: typeof Bun === "undefined" };
/** These packages cannot load without the global `Buffer`. */
const [oldStreams, SonicBoom, streamx, tar, through2] = needsBuffer.ignore
  ? []
  : (await Promise.all([
    import("readable-stream"),
    import("sonic-boom"),
    import("streamx"),
    import("tar-stream"),
    import("through2"),
  ])).map((module) => module.default);
const optionsFor = (name) => ({
  ignore: needsBuffer.ignore &&
    /readable-stream|streamx|tar|through2/.test(name),
});
const pieces = (size) =>
  upTo(Math.ceil(DATA.length / size)).map((i) =>
    Buffer.from(DATA.subarray(i * size, i * size + size))
  );

/** Pushes the data into a stream a little later, so that a first read finds nothing. */
function fedLater(stream) {
  setTimeout(
    () => [...pieces(50_000), null].forEach((part) => stream.push(part)),
    5,
  );
  return stream;
}

const SOURCES = {
  "readable-stream 2": () => fedLater(new oldStreams.Readable({ read() {} })),
  "through2": () => Readable.from(pieces(9000)).pipe(through2()),
  "streamx": () => fedLater(new streamx.Readable()),
  "zlib": () => createGunzip().end(gzipSync(DATA)),
  "a FileHandle": (path) => open(path),
  "a child process": (path) => spawn("cat", [path]).stdout,
  "a stream's reader": () => streamOf(DATA, 9000).getReader(),
  "a BYOB reader": () =>
    new ReadableStream({
      type: "bytes",
      start(controller) {
        controller.enqueue(DATA.slice());
        controller.close();
      },
    }).getReader({ mode: "byob" }),
  "a Blob": () => new Blob([DATA]),
  ...!needsBun.ignore && { "Bun.file": (path) => Bun.file(path) },
};

describe("every byte is read from", () => {
  for (const [name, make] of Object.entries(SOURCES)) {
    it(name, optionsFor(name), () =>
      withFolder(async (folder) => {
        writeFileSync(`${folder}/in`, DATA);
        const writer = collector();
        await copy(await make(`${folder}/in`), writer, { close: true });
        assertSameBytes(writer.bytes(), DATA);
        const reader = new BufferedReader(await make(`${folder}/in`));
        await pause(30);
        assertSameBytes(await reader.readBytes(DATA.length), DATA);
        assertEquals(await copy(reader, writer, { close: true }), 0);
      }));
  }

  it("a child process that has exited before the first line is asked for", async () => {
    const child = spawn("seq", ["3"]);
    const lines = readLines(child.stdout);
    await once(child, "exit");
    await pause(20);
    assertEquals(await collectAll(lines), ["1", "2", "3"]);
  });

  it("a stream of strings, wherever a surrogate pair is cut", async () => {
    const part = fc.string({
      unit: fc.constantFrom("a", "é", "\ud83d", "\ude00"),
      maxLength: 3,
    });
    await holds(fc.asyncProperty(fc.array(part), async (parts) => {
      assertEquals(await readAll(Readable.from(parts)), utf8(parts.join("")));
    }));
    const mixed = Readable.from(["a\ud83d", utf8("b")]);
    assertEquals(decode(await readAll(mixed)), "a\ufffdb");
    await withFolder(async (folder) => {
      writeFileSync(`${folder}/in`, "né😀");
      const text = createReadStream(`${folder}/in`, {
        encoding: "utf8",
        highWaterMark: 1,
      });
      assertEquals(decode(await readAll(text)), "né😀");
    });
  });

  it(
    "old streams that have ended already, which is none",
    needsBuffer,
    async () => {
      for (const name of ["readable-stream 2", "streamx", "zlib"]) {
        const stream = SOURCES[name]();
        await readAll(stream);
        await pause();
        assertEquals((await readAll(stream)).length, 0);
      }
    },
  );

  it("an old stream, or else its error is thrown", needsBuffer, async () => {
    for (
      const stream of [
        new oldStreams.Readable({ read() {} }),
        new streamx.Readable(),
      ]
    ) {
      setTimeout(() => stream.destroy(boom));
      await assertRejects(() => readAll(stream), Error, "boom");
    }
  });
});

const slowly = (chunks) => (chunk, ...rest) => {
  chunks.push(chunk);
  setTimeout(rest.at(-1));
};
const fileOf = (path) => () => readFileSync(path);

/** Each gives the destination, and a function that gives its bytes once it is closed. */
const DESTINATIONS = {
  "readable-stream 2": (
    _,
    chunks,
  ) => [new oldStreams.Writable({ write: slowly(chunks) })],
  "streamx": (_, chunks) => [new streamx.Writable({ write: slowly(chunks) })],
  "a streamx Duplex": (
    _,
    chunks,
  ) => [new streamx.Duplex({ write: slowly(chunks) })],
  "a stream whose write drops the callback": (_, chunks) => {
    const stream = new Writable({ write: slowly(chunks) });
    stream.write = (chunk, _encoding) =>
      Writable.prototype.write.call(stream, chunk);
    return [stream];
  },
  "the least that NodeWritable asks for": (_, chunks) => [
    Object.assign(new EventEmitter(), {
      write: (chunk, callback) => (slowly(chunks)(chunk, callback), true),
    }),
  ],
  "a tar entry": () => {
    const pack = tar.pack();
    const archive = readAll(pack);
    return [
      pack.entry({ name: "a", size: DATA.length }),
      async () => (pack.finalize(),
        (await archive).subarray(512, 512 + DATA.length)),
    ];
  },
  "zlib": () => {
    const gzip = createGzip();
    const compressed = readAll(gzip);
    return [gzip, async () => gunzipSync(await compressed)];
  },
  "a FileHandle": async (path) => [await open(path, "w"), fileOf(path)],
  "a child process": (path) => {
    const child = spawn("sh", ["-c", 'cat > "$0"', path]);
    const closed = once(child, "close");
    return [child.stdin, () => closed.then(fileOf(path))];
  },
  "a stream's writer": (_, chunks) => [
    new WritableStream({ write: (chunk) => void chunks.push(chunk) })
      .getWriter(),
  ],
  ...!needsBun.ignore && {
    "Bun.file, over a longer one": (path) => {
      writeFileSync(path, new Uint8Array(300_000));
      return [Bun.file(path), fileOf(path)];
    },
    "Bun's FileSink": (path) => [Bun.file(path).writer(), fileOf(path)],
    "Bun's ArrayBufferSink": () => {
      const sink = new Bun.ArrayBufferSink();
      return [sink, () => new Uint8Array(sink.end())];
    },
    "a child of Bun.spawn": (path) => {
      const child = Bun.spawn(["sh", "-c", 'sleep 0.05; cat > "$0"', path], {
        stdin: "pipe",
      });
      return [child.stdin, () => child.exited.then(fileOf(path))];
    },
  },
};

describe("every byte is written, in the order of the calls, to", () => {
  for (const [name, make] of Object.entries(DESTINATIONS)) {
    it(name, optionsFor(name), () =>
      withFolder(async (folder) => {
        const chunks = [];
        const [destination, written = () => Buffer.concat(chunks)] = await make(
          `${folder}/out`,
          chunks,
        );
        const head = pieces(1000).slice(0, 20).map((part) =>
          writeAll(destination, part)
        );
        assertEquals(
          await copy(recycled(DATA.subarray(20_000), 30_000), destination, {
            close: true,
          }),
          DATA.length - 20_000,
        );
        assertEquals(await Promise.all(head), Array(20).fill(1000));
        assertSameBytes(await written(), DATA);
      }));
  }

  it("a socket of Bun's that fills up", needsBun, async () => {
    const [chunks, large] = [[], Buffer.concat(Array(100).fill(DATA))];
    const { promise, resolve } = Promise.withResolvers();
    const hostname = "127.0.0.1";
    const server = Bun.listen({
      hostname,
      port: 0,
      socket: {
        data: (_, chunk) => void chunks.push(Buffer.from(chunk)),
        close: resolve,
      },
    });
    const socket = await Bun.connect({
      hostname,
      port: server.port,
      socket: { data() {} },
    });
    await copy(readerOf(large), socket, { close: true });
    await promise;
    server.stop();
    assertSameBytes(Buffer.concat(chunks), large);
    await assertRejects(() => writeAll(socket, "x"), CopyError, "closed");
  });

  it(
    "Bun.file, or else the failure is reported",
    needsBun,
    () =>
      withFolder(async (folder) => {
        const log = new Logger(Bun.file(`${folder}/log`), { timestamp: false });
        for (const n of upTo(2)) log.info("%d", n);
        await log.flush();
        assertEquals(
          readFileSync(`${folder}/log`, "utf8"),
          "[INFO] 0\n[INFO] 1\n",
        );
        await copy(new Blob([]), Bun.file(`${folder}/log`));
        assertEquals(readFileSync(`${folder}/log`, "utf8"), "");
        await assertRejects(() => writeAll(Bun.file(folder), "x"), CopyError);
        const ended = Bun.file(`${folder}/log`).writer();
        await ended.end();
        await assertRejects(() => writeAll(ended, "x"), CopyError, "closed");
      }),
  );

  it(
    "a streamx Writable, or else the failure of the last write is reported",
    needsBuffer,
    async () => {
      const stream = new streamx.Writable({
        write: (_, done) => setTimeout(done, 0, boom),
      });
      const error = await assertRejects(
        () => writeAll(stream, "x"),
        CopyError,
        "boom",
      );
      assertEquals(error.copied, 0);
      await assertRejects(
        () => writeAll(new streamx.Writable().end(), "x"),
        CopyError,
        "closed",
      );
    },
  );

  it("a Writer that also emits events", async () => {
    for (const extra of [{}, { writable: true }]) {
      const writer = collector(3);
      const write = async (bytes, _options) => await writer.write(bytes);
      await writeAll(
        Object.assign(new EventEmitter(), extra, { write }),
        DATA.subarray(0, 9),
      );
      assertSameBytes(writer.bytes(), DATA.subarray(0, 9));
    }
  });

  it(
    "nothing that takes only text, which is refused before any byte moves",
    needsBuffer,
    () =>
      withFolder(async (folder) => {
        const [source, sonic] = [
          readerOf(DATA),
          new SonicBoom({ dest: `${folder}/out`, sync: true }),
        ];
        await assertRejects(
          () => copy(source, sonic),
          TypeError,
          "takes bytes",
        );
        sonic.end();
        await once(sonic, "close");
        assertEquals([source.position, readFileSync(`${folder}/out`).length], [
          0,
          0,
        ]);
      }),
  );
});

describe("writers that share a destination", () => {
  const KINDS = {
    "a Writer with short writes": ({ write }) => ({ write }),
    "a WriterSync with short writes": ({ writeSync }) => ({ writeSync }),
    "a WritableStream": (writer) =>
      new WritableStream({ write: (chunk) => writeAll(writer, chunk) }),
    "a Node stream": (writer) =>
      new Writable({
        write: (chunk, _, done) =>
          void writeAll(writer, chunk).then(() => done()),
      }),
  };
  for (const [name, wrap] of Object.entries(KINDS)) {
    it(`keep their order on ${name}`, async () => {
      const writer = collector(2);
      const destination = wrap(writer);
      const logs = upTo(12).map(() =>
        new Logger(destination, { format: ({ message }) => message })
      );
      const printed = logs.map((log, n) => {
        log.info("log %d", n);
        return fprintf(destination, "print %d\n", n);
      });
      assert((destination.listenerCount?.("error") ?? 0) <= 1);
      await Promise.all([...printed, ...logs.map((log) => log.flush())]);
      assertEquals(
        decode(writer.bytes()),
        upTo(12).map((n) => `log ${n}\nprint ${n}\n`).join(""),
      );
      assert(!destination.locked);
    });
  }

  it("write to a ByteBuffer at once", async () => {
    const buffer = new ByteBuffer();
    const calls = [fprintf(buffer, "a"), fprintf(buffer, "b")];
    assertEquals(buffer.toString(), "ab");
    await Promise.all(calls);
  });

  it("flush a ByteBuffer to its target, with a logger or on closing", async () => {
    const [target, buffer] = [new ByteBuffer(), new ByteBuffer()];
    buffer.enableFlushing({ target, blockSize: 2, maxBlocks: 1 });
    const log = new Logger(buffer, { timestamp: false });
    log.info("one");
    await log.flush();
    assertEquals(target.toString(), "[INFO] one\n");
    await copy(toReader(new Blob(["two"])), buffer, { close: true });
    assertEquals(target.toString(), "[INFO] one\ntwo");
  });
});
