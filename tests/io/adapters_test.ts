import { Buffer } from "node:buffer";
import {
  copy,
  CopyError,
  fprintf,
  fprintfSync,
  readAll,
  readLines,
  toReadableStream,
  toReader,
  toWritableStream,
  toWriter,
  writeAll,
} from "@plinth/core/io";
import { concat, decode } from "@plinth/core/strings";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, utf8 } from "../support.ts";
import {
  assertSameBytes,
  collectAll,
  collector,
  pause,
  readerOf,
  recycled,
  sample,
  streamOf,
} from "./parts.ts";

const DATA = sample(1000);

describe("toReader and toWriter", () => {
  it("read on after a limit, in the order of the calls", async () => {
    for (
      const source of [streamOf(DATA, 300), recycled(DATA, 300), readerOf(DATA)]
    ) {
      const [reader, writer] = [toReader(source), collector()];
      await copy(reader, writer, { limit: 10 });
      const parts = [new Uint8Array(5), new Uint8Array(0), new Uint8Array(5)];
      assertEquals([
        await Promise.all(parts.map((part) => reader.read(part))),
        !source.locked,
      ], [[5, 0, 5], true]);
      assertSameBytes(
        concat([writer.bytes(), ...parts, await readAll(reader)]),
        DATA,
      );
      assertEquals(await reader.read(parts[0]), null);
    }
  });

  it("give a stream chunks that it may keep, in the order of the calls", async () => {
    const chunks = [];
    const stream = new WritableStream({
      write: (chunk) => void chunks.push(chunk),
    });
    const writer = toWriter(stream);
    const parts = [utf8("ab"), utf8(""), utf8("c")];
    assertEquals(await Promise.all(parts.map((part) => writer.write(part))), [
      2,
      0,
      1,
    ]);
    parts[0].fill(0);
    assertEquals([chunks.map(decode), stream.locked], [["ab", "c"], false]);
  });
});

describe("toReadableStream and toWritableStream", () => {
  it("never overwrite a chunk, and read only when asked", async () => {
    const source = readerOf(DATA);
    const stream = toReadableStream(source, { chunkSize: 64 });
    await pause();
    assertEquals(source.position, 0);
    assertSameBytes(concat(await collectAll(stream)), DATA);
    assertSameBytes(
      concat(await collectAll(toReadableStream(recycled(DATA, 64)))),
      DATA,
    );
  });

  it("serve a BYOB reader, whose last read resolves as done", async () => {
    for (const source of [readerOf(DATA), streamOf(DATA, 700)]) {
      const reader = toReadableStream(source).getReader({ mode: "byob" });
      const parts = [];
      for (
        let result;
        !(result = await reader.read(new Uint8Array(300))).done;
      ) parts.push(result.value);
      assertSameBytes(concat(parts), DATA);
    }
  });

  it("make a default stream on a platform with no byte streams", async () => {
    const Native = ReadableStream;
    globalThis.ReadableStream = function (source, strategy) {
      if (source.type === "bytes") throw new TypeError("not implemented");
      return new Native(source, strategy);
    };
    const source = readerOf(DATA);
    let stream;
    try {
      stream = toReadableStream(source);
    } finally {
      globalThis.ReadableStream = Native;
    }
    await pause();
    assertEquals(source.position, 0);
    assertSameBytes(await readAll(stream), DATA);
  });

  it("do not detach the pool of a Node Buffer", async () => {
    const [sent, neighbour] = [Buffer.from("sent"), Buffer.from("neighbour")];
    await collectAll(toReadableStream((async function* () {
      yield sent;
    })()));
    assertEquals([`${sent}`, `${neighbour}`], ["sent", "neighbour"]);
  });

  it("pass a cancellation on, also during a read", async () => {
    let reason;
    const source = new ReadableStream({
      cancel: (given) => void (reason = given),
    });
    const reader = toReadableStream(source).getReader();
    const pending = reader.read();
    await pause();
    await reader.cancel("enough");
    assertEquals([reason, (await pending).done, source.locked], [
      "enough",
      true,
      false,
    ]);
  });

  it("bring every byte to a writer that takes one a call", async () => {
    const writer = collector(1);
    await streamOf(DATA, 300).pipeTo(toWritableStream(writer));
    assertSameBytes(writer.bytes(), DATA);
  });
});

describe("readAll, writeAll and fprintf", () => {
  it("keep to maxLength exactly", async () => {
    let cancelled = false;
    assertSameBytes(
      await readAll(streamOf(DATA, 300), { maxLength: 1000 }),
      DATA,
    );
    await assertRejects(
      () =>
        readAll(streamOf(DATA, 300, () => void (cancelled = true)), {
          maxLength: 999,
        }),
      RangeError,
      "maxLength, 999",
    );
    assertEquals([
      cancelled,
      (await readAll(readerOf(new Uint8Array(0)))).length,
    ], [true, 0]);
  });

  it("retry short writes, and report what was left", async () => {
    const writer = collector(2, undefined, 9);
    assertEquals([
      await fprintf(writer, "%s|", "%d"),
      fprintfSync(writer, "%s", Uint8Array.of(255, 0, 255)),
    ], [3, 3]);
    const error = await assertRejects(
      () => writeAll(writer, "abcde"),
      CopyError,
    );
    assertEquals([[...writer.bytes()], error.copied, decode(error.unwritten)], [
      [37, 100, 124, 255, 0, 255, 97, 98, 99],
      3,
      "de",
    ]);
  });
});

describe("readLines", () => {
  it("gives the same lines wherever the chunks are cut", async () => {
    const text = fc.string({
      unit: fc.constantFrom(..."a😀é\r\n\n"),
      maxLength: 30,
    });
    await holds(
      fc.asyncProperty(
        text,
        fc.integer({ min: 1, max: 9 }),
        fc.constantFrom("", "\ufeff"),
        async (s, size, mark) => {
          const expected = s.split(/\r?\n/);
          assertEquals(
            await collectAll(readLines(recycled(utf8(mark + s), size))),
            expected.at(-1) === "" ? expected.slice(0, -1) : expected,
          );
        },
      ),
    );
  });

  it("keeps to maxLineLength exactly, and does not wait for an endless line", async () => {
    const read = (text) =>
      collectAll(readLines(recycled(utf8(text), 2), { maxLineLength: 3 }));
    assertEquals(await read("\ufeffabc\r\nabc"), ["abc", "abc"]);
    await assertRejects(() => read("a\nabcd\n"), RangeError, "line 2");
    await assertRejects(
      () => collectAll(readLines({ readSync: ({ length }) => length })),
      RangeError,
      "16777216",
    );
  });

  it("cancels a stream when the loop is left", async () => {
    let cancelled = false;
    const source = streamOf(
      utf8("a\nb\nc\n"),
      2,
      () => void (cancelled = true),
    );
    for await (const _ of readLines(source)) break;
    assertEquals([cancelled, source.locked], [true, false]);
  });
});
