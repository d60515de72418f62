// How a copy ends: judged by `pipeline` and `pipeTo`, with `close`, and resumed.

import {
  createReadStream,
  createWriteStream,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { Duplex, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import {
  BufferedReader,
  ByteBuffer,
  copy,
  CopyError,
  copySync,
  readAll,
  readLines,
  toReader,
  toWritableStream,
  writeAll,
} from "@plinth/core/io";
import { concat, decode } from "@plinth/core/strings";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { utf8 } from "../support.ts";
import {
  assertSameBytes,
  collectAll,
  collector,
  never,
  pause,
  readerOf,
  recycled,
  sample,
  streamOf,
  thenIdle,
  withFolder,
} from "./parts.ts";

const DATA = sample(1000);
const boom = new Error("boom");

/** Each family makes an idle source and a destination, with ways to fail them. */
const FAMILIES = {
  pipeline: {
    judge: (source, destination, signal) =>
      pipeline(source, destination, { signal }),
    ends(write, final) {
      const source = new Readable({ read() {} }).on("error", () => {});
      const destination = new Writable({
        write: (_chunk, _, done) => void write().then(done, done),
        final: (done) => void final().then(done, done),
      }).on("error", () => {});
      return {
        source,
        destination,
        send: () => source.push(DATA),
        end: () => source.push(null),
        failSource: () => source.destroy(boom),
        failDestination: () => destination.destroy(boom),
        state: () => [
          source.destroyed,
          destination.destroyed,
          destination.writableFinished,
        ],
      };
    },
  },
  pipeTo: {
    judge: (source, destination, signal) =>
      source.pipeTo(destination, { signal }),
    ends(write, final) {
      const events = [];
      let input, output;
      return {
        source: new ReadableStream({
          start: (c) => input = c,
          cancel: () => void events.push("cancel"),
        }),
        destination: new WritableStream({
          start: (c) => output = c,
          write,
          close: () => (events.push("close"), final()),
          abort: () => void events.push("abort"),
        }),
        send: () => input.enqueue(DATA),
        end: () => input.close(),
        failSource: () => input.error(boom),
        failDestination: () => output.error(boom),
        state: () => events.sort(),
      };
    },
  },
};

const fine = () => Promise.resolve();
const failing = () => Promise.reject(boom);

/** The steps before the copy and during it, and how writing and closing behave. */
const SCENARIOS = {
  "nothing fails": [[], ["send", "end"]],
  "the source has failed before": [["failSource"], []],
  "the destination has failed before": [["failDestination"], []],
  "the signal has aborted before": [["abort"], []],
  "the source fails while idle": [[], ["send", "failSource"]],
  "the destination fails while idle": [[], ["send", "failDestination"]],
  "the signal aborts while idle": [[], ["send", "abort"]],
  "a write fails": [[], ["send"], failing],
  "closing fails": [[], ["send", "end"], fine, failing],
  "the source fails in a stalled write": [[], ["send", "failSource"], never],
  "the destination fails in a stalled write": [
    [],
    ["send", "failDestination"],
    never,
  ],
  "the signal aborts in a stalled write": [[], ["send", "abort"], never],
  "the signal aborts a stalled closing": [
    [],
    ["send", "end", "abort"],
    fine,
    never,
  ],
};

async function play(family, [before, during, write = fine, final = fine], run) {
  const controller = new AbortController();
  const ends = {
    ...family.ends(write, final),
    abort: () => controller.abort(boom),
  };
  for (const step of before) ends[step](), await pause();
  const outcome = run(ends.source, ends.destination, controller.signal).then(
    () => "done",
    (error) => (error.cause ?? error).message,
  );
  for (const step of during) await pause(1), ends[step]();
  const result = await outcome;
  await pause();
  return [result, ends.state()];
}

for (const [name, family] of Object.entries(FAMILIES)) {
  describe(`copy ends as ${name} does when`, () => {
    for (const [when, scenario] of Object.entries(SCENARIOS)) {
      // `pipeTo` waits for ever for a stalled call.
      if (name === "pipeTo" && scenario.includes(never)) continue;
      it(when, async () => {
        const copying = (close) => (source, destination, signal) =>
          copy(source, destination, { signal, close });
        const [judged, owning, borrowing] = await Promise.all(
          [family.judge, copying(true), copying(false)].map((run) =>
            play(family, scenario, run)
          ),
        );
        const expected = when === "nothing fails" ? "done" : "boom";
        assertEquals([owning[0], borrowing[0]], [
          expected,
          scenario[3] ? "done" : expected,
        ]);
        assertEquals(judged[0] === "done", expected === "done");
        // Some runtimes' `pipeline` trips over a destination that is destroyed.
        if (judged[0] === expected) assertEquals(owning, judged);
      });
    }
  });
}

describe("copy, with an idle source,", () => {
  it("ends when the destination is closed by someone else", async () => {
    for (
      const source of [
        thenIdle(),
        { read: never },
        new BufferedReader(thenIdle()),
      ]
    ) {
      for (const stop of ["destroy", "end"]) {
        const destination = new Writable({ autoDestroy: false });
        setTimeout(() => destination[stop]());
        await assertRejects(
          () => copy(source, destination),
          CopyError,
          "closed",
        );
      }
    }
  });

  it("passes a Node stream's failure on through toWritableStream", async () => {
    const destination = new Writable();
    setTimeout(() => destination.destroy(boom));
    await assertRejects(
      () => new ReadableStream().pipeTo(toWritableStream(destination)),
      CopyError,
      "boom",
    );
  });
});

describe("copy, with a slow destination,", () => {
  it("writes what a Node stream had buffered before it failed", async () => {
    const source = new Readable({ read() {} });
    const writer = collector(100, (call) => {
      if (call === 0) source.destroy(boom);
      return pause(60);
    });
    source.push(DATA);
    await assertRejects(() => copy(source, writer), Error, "boom");
    assertSameBytes(writer.bytes(), DATA);
  });

  it("does not take a chunk whose memory has gone for a short one", async () => {
    for (
      const run of [
        (bytes, writer) => writeAll(writer, bytes),
        (bytes, writer) => copy(thenIdle(bytes), writer),
      ]
    ) {
      const bytes = DATA.slice();
      const writer = collector(9, async (call) => {
        await pause();
        if (call === 0) {
          structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
        }
      });
      const earlier = writeAll(writer, "x");
      await assertRejects(() => run(bytes, writer), CopyError, "detached");
      await earlier;
    }
  });
});

describe("copy with close", () => {
  it("leaves the other direction of a duplex stream open", async () => {
    const duplex = new Duplex({ read: () => duplex.push(null) });
    await copy(duplex, collector(), { close: true });
    assertEquals([duplex.destroyed, duplex.writable], [false, true]);
  });

  it("reports a destination that has failed, even with no bytes", async () => {
    for (const close of [true, false]) {
      for (const { ends } of Object.values(FAMILIES)) {
        const { destination, failDestination } = ends(fine, fine);
        failDestination();
        await assertRejects(
          () => copy(new Blob([]), destination, { close }),
          CopyError,
          "boom",
        );
      }
    }
  });

  it("closes files, and reports one that cannot be opened even with no bytes", () =>
    withFolder(async (folder) => {
      const [from, to, missing] = ["in", "out", "no/file"].map((name) =>
        `${folder}/${name}`
      );
      writeFileSync(from, DATA);
      const streams = [createReadStream(from), createWriteStream(to)];
      await copy(...streams, { close: true, limit: 10 });
      assertSameBytes(readFileSync(to), DATA.subarray(0, 10));
      streams.push(createReadStream(from), createWriteStream(missing));
      await assertRejects(
        () => copy(...streams.slice(2), { close: true }),
        CopyError,
        "ENOENT",
      );
      assertEquals(streams.map(({ closed }) => closed), [
        true,
        true,
        true,
        true,
      ]);
      for (const close of [true, false]) {
        await assertRejects(
          () => copy(new Blob([]), createWriteStream(missing), { close }),
          CopyError,
          "ENOENT",
        );
      }
      await assertRejects(
        () => writeAll(createWriteStream(missing), ""),
        CopyError,
        "ENOENT",
      );
      const handles = [await open(from), await open(from)];
      await assertRejects(
        () => copy(...handles, { close: true }),
        CopyError,
      );
      assertEquals(handles.map(({ fd }) => fd), [-1, -1]);
    }));

  it("closes a Reader and a Writer however it ends, and reports a failure to close", async () => {
    for (const run of [copy, async (...args) => await copySync(...args)]) {
      const closed = [];
      const ends = (room, onClose = () => {}) => [
        { ...readerOf(DATA), close: () => closed.push("source") },
        {
          ...collector(Infinity, undefined, room),
          close: () => (closed.push("destination"), onClose()),
        },
      ];
      await run(...ends(1000));
      assertEquals(closed, []);
      await run(...ends(1000), { close: true });
      assertEquals(closed.splice(0), ["destination", "source"]);
      await assertRejects(
        () => run(...ends(5), { close: true }),
        CopyError,
        "no more",
      );
      assertEquals(closed.sort(), ["destination", "source"]);
      const error = await assertRejects(
        () =>
          run(
            ...ends(1000, () => {
              throw boom;
            }),
            { close: true },
          ),
        CopyError,
        "boom",
      );
      assertEquals(error.copied, 1000);
    }
  });

  it("cancels a generator, also behind a BufferedReader", async () => {
    for (
      const wrap of [(source) => source, (source) => new BufferedReader(source)]
    ) {
      let ended = false;
      const source = wrap(recycled(DATA, 100, () => ended = true));
      const error = await assertRejects(
        () => copy(source, collector(9, undefined, 5), { close: true }),
        CopyError,
      );
      assertEquals([ended, error.unwritten.length], [true, 95]);
    }
  });
});

describe("after a failed copy", () => {
  const reiterable = () => ({
    [Symbol.asyncIterator]: () => recycled(DATA, 300),
  });
  const SOURCES = {
    "a generator": () => recycled(DATA, 300),
    "a stream's reader": () => streamOf(DATA, 300).getReader(),
    "toReader over a Blob": () => toReader(new Blob([DATA])),
    "toReader over an iterable": () => toReader(reiterable()),
    "a BufferedReader": () => new BufferedReader(streamOf(DATA, 300)),
  };
  for (const [name, make] of Object.entries(SOURCES)) {
    it(`the rest of ${name} can be copied`, async () => {
      const [source, first] = [make(), collector(Infinity, undefined, 400)];
      const error = await assertRejects(() => copy(source, first), CopyError);
      const { unwritten } = await error.settled;
      assertSameBytes(
        concat([first.bytes(), unwritten, await readAll(source)]),
        DATA,
      );
      assertEquals(unwritten.length === 0, source instanceof BufferedReader);
    });
  }

  it("a slow read that was started ahead is in the account", async () => {
    const source = readerOf(DATA, Infinity, (call) => call === 1 && pause(100));
    const destination = new Writable({
      write: (_chunk, _, done) => done(boom),
    });
    const error = await assertRejects(
      () => copy(source, destination, { bufferSize: 100 }),
      CopyError,
    );
    assertSameBytes(error.unwritten, DATA.subarray(0, 200));
  });

  it("an iterable that might start again says how to resume", async () => {
    const source = reiterable();
    await assertRejects(
      () => copy(source, collector(9, undefined, 400)),
      CopyError,
    );
    await assertRejects(() => readAll(source), TypeError, "toReader");
    await assertRejects(
      () => copy(source, collector(9, undefined, 400), { close: true }),
      CopyError,
    );
    assertSameBytes(await readAll(source), DATA);
  });

  it("a read that was waiting leaves its bytes in a BufferedReader", async () => {
    let input;
    const reader = new BufferedReader(
      new ReadableStream({ start: (c) => input = c }),
    );
    const controller = new AbortController();
    setTimeout(() => controller.abort());
    const error = await assertRejects(
      () => copy(reader, collector(), { signal: controller.signal }),
      CopyError,
    );
    input.enqueue(DATA), input.close();
    assertSameBytes(await readAll(reader), DATA);
    assertEquals((await error.settled).unwritten.length, 0);
  });

  it("a generator's error is repeated, and not taken for its end", async () => {
    const reader = toReader((async function* () {
      yield await failing();
    })());
    for (const _ of [1, 2]) {
      await assertRejects(() => readAll(reader), Error, "boom");
    }
  });
});

describe("after readLines is left", () => {
  const MESSAGE = utf8("$5\r\nhello\r\n");
  const SOURCES = {
    "toReader": () => toReader(streamOf(MESSAGE, 100)),
    "a BufferedReader": () => new BufferedReader(streamOf(MESSAGE, 100)),
    "a Reader that cannot seek": () => readerOf(MESSAGE),
    "a Reader that can": () => ByteBuffer.wrap(MESSAGE),
  };
  for (const [name, make] of Object.entries(SOURCES)) {
    it(`${name} is at the next line`, async () => {
      const [source, body] = [make(), new ByteBuffer()];
      for await (const _ of readLines(source)) break;
      assertEquals(source instanceof ByteBuffer ? source.position : 4, 4);
      await (source.readSync ? copySync : copy)(source, body, { limit: 5 });
      assertEquals([body.toString(), decode(await readAll(source))], [
        "hello",
        "\r\n",
      ]);
    });
  }

  it("a position that its owner has set meanwhile is kept", async () => {
    const source = ByteBuffer.wrap(MESSAGE);
    for await (const _ of readLines(source)) {
      source.seekSync(9);
      break;
    }
    assertEquals(source.position, 9);
  });

  it("steps that were taken before return get their lines or their error", async () => {
    const lines = readLines(new Blob(["a\nb\nc\n"]));
    const steps = await Promise.all([
      lines.next(),
      lines.next(),
      lines.return(7),
      lines.next(),
    ]);
    assertEquals(steps.map((step) => step.value), ["a", "b", 7, undefined]);
    const long = readLines(new Blob(["abc\n"]), { maxLineLength: 2 });
    await Promise.all([
      assertRejects(() => long.next(), RangeError),
      long.return(),
    ]);
  });

  it("the iterator is done, also if a step was waiting", async () => {
    const lines = readLines(thenIdle(utf8("a\nb")));
    await lines.next();
    const waiting = lines.next();
    await lines.return();
    assertEquals([(await waiting).done, await collectAll(lines)], [true, []]);
    const other = readLines(new Blob(["a\nb\n"]));
    await assertRejects(() => other.throw(boom), Error, "boom");
    assertEquals(await collectAll(other), []);
  });
});
