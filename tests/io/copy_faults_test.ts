import { getEventListeners } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { Readable, Writable } from "node:stream";
import {
  copy,
  CopyError,
  copySync,
  readAll,
  toReadableStream,
} from "@plinth/core/io";
import { concat } from "@plinth/core/strings";
import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, upTo } from "../support.ts";
import {
  assertSameBytes,
  collector,
  never,
  pause,
  readerOf,
  recycled,
  sample,
  streamOf,
  withFolder,
} from "./parts.ts";

const DATA = sample(1000);
const boom = new Error("boom");
const failAt = (step) => (call) => {
  if (call === step) throw boom;
};

/** The listeners that copying might add to a Node stream. */
const listeners = (stream) =>
  ["readable", "end", "error", "close"].map((event) =>
    stream.listenerCount(event)
  );

const RESUMABLE = {
  "a Reader": () => readerOf(DATA, Infinity, () => pause()),
  "a web stream": () => streamOf(DATA, 100),
  "a Node stream": () =>
    Readable.from(upTo(10).map((i) => DATA.slice(100 * i, 100 * i + 100))),
};

const FAILING = {
  "a Writer": (writer) => writer,
  "a web stream": (writer) =>
    new WritableStream({ write: (chunk) => writer.write(chunk) }),
  "a Node stream": (writer) =>
    new Writable({
      write: (chunk, _, done) =>
        void writer.write(chunk).then(() => done(), done),
    }),
};

describe("copy, when the destination fails", () => {
  for (const [from, open] of Object.entries(RESUMABLE)) {
    for (const [to, wrap] of Object.entries(FAILING)) {
      it(`accounts for every byte of ${from} at each write to ${to}`, async () => {
        for (let step = 0; step < 10; step++) {
          const [source, writer] = [
            open(),
            collector(to === "a Writer" ? 70 : Infinity, failAt(step)),
          ];
          const destination = wrap(writer);
          const error = await assertRejects(
            () => copy(source, destination, { bufferSize: 100 }),
            CopyError,
            "boom",
          );
          assertEquals([error.cause === boom, error.copied], [
            true,
            writer.bytes().length,
          ]);
          assert(!source.locked && !destination.locked);
          for (const stream of [source, destination]) {
            if (stream.listenerCount) {
              assertEquals(listeners(stream), [0, 0, 0, 0]);
            }
          }
          assertSameBytes(
            concat([writer.bytes(), error.unwritten, await readAll(source)]),
            DATA,
          );
        }
      });
    }
  }

  it("reports a writer that is full, or gives an impossible count", async () => {
    for (const run of [copy, async (...args) => await copySync(...args)]) {
      const source = readerOf(DATA);
      const error = await assertRejects(
        () => run(source, collector(7, undefined, 250), { bufferSize: 100 }),
        CopyError,
        "accepts no more",
      );
      assertSameBytes(
        error.unwritten,
        DATA.subarray(error.copied, source.position),
      );
      assertEquals(error.copied, 250);
      for (const count of [-1, 2000, undefined]) {
        await assertRejects(
          () => run(readerOf(DATA), { writeSync: () => count }),
          CopyError,
          "count",
        );
      }
      const halted = await assertRejects(
        () => run(readerOf(DATA), collector(), { onProgress: failAt(1000) }),
        CopyError,
        "boom",
      );
      assertEquals(halted.copied, 1000);
    }
  });

  it("does not hang on a read started ahead, and hands over its bytes later", async () => {
    let resume;
    const source = readerOf(
      DATA,
      Infinity,
      (call) => call === 1 && new Promise((resolve) => resume = resolve),
    );
    const error = await assertRejects(
      () => copy(source, collector(1, failAt(0)), { bufferSize: 100 }),
      CopyError,
    );
    resume();
    assertSameBytes((await error.settled).unwritten, DATA.subarray(0, 200));
  });

  it("reports a Node stream that cannot open, has ended or is destroyed", () =>
    withFolder(async (folder) => {
      await assertRejects(
        () => copy(readerOf(DATA), createWriteStream(`${folder}/no/file`)),
        CopyError,
        "ENOENT",
      );
      await assertRejects(
        () => copy(readerOf(DATA), new Writable({ write() {} }).end()),
        CopyError,
        "closed",
      );
      const stalled = new Writable({ write: () => void stalled.destroy() });
      await assertRejects(() => copy(readerOf(DATA), stalled), CopyError);
    }));
});

describe("copy, when the source fails", () => {
  it("writes all that came before, and throws the source's error", async () => {
    for (let step = 0; step <= 10; step++) {
      const failing = () => readerOf(DATA, 100, failAt(step));
      const chunks = async function* (reader) {
        for (let chunk; await reader.read(chunk = new Uint8Array(100));) {
          yield chunk;
        }
      };
      for (
        const source of [
          failing(),
          chunks(failing()),
          toReadableStream(failing()),
        ]
      ) {
        const writer = collector(30, () => step === 1 && pause());
        assertStrictEquals(
          await assertRejects(() => copy(source, writer, { bufferSize: 100 })),
          boom,
        );
        assertSameBytes(writer.bytes(), DATA.subarray(0, 100 * step));
      }
    }
  });

  it("reports Node streams that fail, close early or give other values", () =>
    withFolder(async (folder) => {
      await assertRejects(
        () => copy(createReadStream(`${folder}/none`), collector()),
        Error,
        "ENOENT",
      );
      await assertRejects(
        () =>
          copy(
            new Readable({
              read() {
                this.destroy();
              },
            }),
            collector(),
          ),
        Error,
        "closed before",
      );
      await assertRejects(
        () => copy(Readable.from([42]), collector()),
        TypeError,
        "Uint8Array",
      );
    }));

  it("does not spin on a reader that gives nothing", async () => {
    await assertRejects(
      () => copy({ read: () => Promise.resolve(0) }, collector()),
      RangeError,
      "in a row",
    );
    assertThrows(
      () => copySync({ readSync: () => 0 }, collector()),
      RangeError,
      "in a row",
    );
  });

  it("leaves the destination unlocked when the source is no source", async () => {
    const destination = new WritableStream();
    await assertRejects(() => copy("text", destination), TypeError, "source");
    assert(!destination.locked);
  });
});

describe("copy, when aborted", () => {
  it("ends at once with a stalled destination, having read little", async () => {
    let resume;
    const [source, controller] = [readerOf(DATA), new AbortController()];
    const writer = collector(
      Infinity,
      (call) => call === 1 && new Promise((resolve) => resume = resolve),
    );
    const failed = assertRejects(
      () =>
        copy(source, writer, { signal: controller.signal, bufferSize: 100 }),
      CopyError,
    );
    await pause(5);
    controller.abort(boom);
    const error = await failed;
    assertEquals([
      error.name,
      error.cause === boom,
      error.copied,
      source.position,
    ], ["AbortError", true, 100, 300]);
    assertEquals(getEventListeners(controller.signal, "abort"), []);
    resume();
    const { copied, unwritten } = await error.settled;
    assertEquals([copied, writer.calls], [200, 2]);
    assertSameBytes(concat([writer.bytes(), unwritten]), DATA.subarray(0, 300));
  });

  it("lets go of stalled streams, which can be read afterwards", async () => {
    let push;
    const web = new ReadableStream({
      start: (controller) => push = controller,
    });
    const node = new Readable({ read() {} });
    const stalled = new WritableStream({ write: never });
    for (const source of [web, node, readerOf(DATA)]) {
      const controller = new AbortController();
      setTimeout(() => controller.abort());
      await assertRejects(
        () => copy(source, stalled, { signal: controller.signal }),
        CopyError,
      );
    }
    assertEquals([web.locked, stalled.locked, listeners(node)], [false, false, [
      0,
      0,
      0,
      0,
    ]]);
    push.enqueue(DATA), push.close();
    node.push(DATA), node.push(null);
    for (const source of [web, node]) {
      assertSameBytes(await readAll(source), DATA);
    }
  });

  it("reads nothing if it was aborted before", async () => {
    const [source, signal] = [readerOf(DATA), AbortSignal.abort()];
    const errors = [
      await assertRejects(() => copy(source, collector(), { signal })),
      assertThrows(() => copySync(source, collector(), { signal })),
    ];
    assertEquals([...errors.map(({ name }) => name), source.position], [
      "AbortError",
      "AbortError",
      0,
    ]);
  });
});

describe("copy's options", () => {
  it("never read a Reader past the limit, whatever the sizes", async () => {
    const size = fc.integer({ min: 1, max: 300 });
    await holds(
      fc.asyncProperty(
        fc.nat(1100),
        size,
        size,
        size,
        fc.boolean(),
        async (limit, read, written, bufferSize, own) => {
          for (const run of [copy, copySync]) {
            const [source, writer, progress] = [
              readerOf(DATA, read),
              collector(written),
              [0],
            ];
            const options = own
              ? { buffer: new Uint8Array(bufferSize) }
              : { bufferSize };
            const expected = Math.min(limit, 1000);
            const count = await run(source, writer, {
              ...options,
              limit,
              onProgress: (n) => progress.push(n),
            });
            assertEquals([count, source.position, progress.at(-1)], [
              expected,
              expected,
              expected,
            ]);
            assertSameBytes(writer.bytes(), DATA.subarray(0, limit));
          }
        },
      ),
      100,
    );
  });

  it("cancel a stream at the limit", async () => {
    let cancelled = 0;
    const node = RESUMABLE["a Node stream"]();
    const [branch] = streamOf(DATA, 100).tee();
    for (
      const source of [
        streamOf(DATA, 100, () => void cancelled++),
        recycled(DATA, 100, () => cancelled++),
        node,
        branch,
      ]
    ) {
      assertEquals(await copy(source, collector(), { limit: 150 }), 150);
    }
    assertEquals([cancelled, node.destroyed], [2, true]);
  });

  it("start with a small buffer, and grow to aligned reads of 2 MiB", async () => {
    const sizes = [];
    await copy(
      { read: ({ length }) => Promise.resolve((sizes.push(length), length)) },
      { writeSync: ({ length }) => length },
      { limit: 1e7 },
    );
    assertEquals(Math.max(...sizes), 2_097_152);
    assertEquals(sizes.slice(0, 7).map((size) => size / 1024), [
      16,
      48,
      192,
      768,
      1024,
      2048,
      2048,
    ]);
  });

  it("let a side that blocks work while the other is waited for", async () => {
    for (const blocks of ["read", "write"]) {
      let waiting = false;
      const overlapped = [];
      const now = ({ length }) => (overlapped.push(waiting), length);
      const later = async ({ length }) => {
        waiting = true;
        await new Promise((resolve) => setTimeout(resolve));
        waiting = false;
        return length;
      };
      await copy(
        blocks === "read" ? { readSync: now } : { read: later },
        blocks === "read" ? { write: later } : { writeSync: now },
        { bufferSize: 1, limit: 8 },
      );
      assertEquals(overlapped.slice(2, 7), Array(5).fill(true), blocks);
    }
  });

  it("start no read once a slow writer has aborted", async () => {
    const controller = new AbortController();
    let [reads, writes] = [0, 0];
    const write = async ({ length }) => {
      if (++writes === 3) controller.abort();
      await new Promise((resolve) => setTimeout(resolve));
      return length;
    };
    const error = await assertRejects(() =>
      copy(
        { readSync: () => (reads++, 1) },
        { write },
        { bufferSize: 1, signal: controller.signal },
      ), CopyError);
    assertEquals([reads, (await error.settled).copied], [3, 3]);
  });

  it("are checked before anything is read", async () => {
    const source = readerOf(DATA);
    for (
      const options of [{ limit: -1 }, { limit: NaN }, { limit: 0.5 }, {
        bufferSize: 0,
      }, { buffer: new Uint8Array(0) }]
    ) {
      await assertRejects(() => copy(source, collector(), options), RangeError);
    }
    assertEquals(source.position, 0);
  });
});
