// Bytes as a source, and objects that look like more than one kind.

import { Buffer } from "node:buffer";
import { once } from "node:events";
import { Readable, Writable } from "node:stream";
import { runInNewContext } from "node:vm";
import {
  BufferedReader,
  copy,
  copySync,
  fprintfSync,
  readAll,
  readLines,
  readProperties,
  toReadableStream,
  toReader,
  writeAll,
} from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { utf8 } from "../support.ts";
import {
  assertSameBytes,
  collectAll,
  collector,
  pause,
  readerOf,
  sample,
} from "./parts.ts";

describe("a Uint8Array", () => {
  it("is a source for every function, from its start each time", async () => {
    const forms = [
      utf8("a=1\n"),
      Buffer.from("-a=1\n").subarray(1),
      runInNewContext("Uint8Array.of(97, 61, 49, 10)"),
    ];
    for (const bytes of forms) {
      const writer = collector(3);
      assertEquals([
        await copy(bytes, writer),
        copySync(bytes, writer, { limit: 2 }),
      ], [4, 2]);
      assertEquals(decode(writer.bytes()), "a=1\na=");
      for (
        const source of [
          bytes,
          toReader(bytes),
          toReadableStream(bytes),
          new BufferedReader(bytes),
        ]
      ) {
        assertEquals(await collectAll(readLines(source)), ["a=1"]);
      }
      assertEquals([...await readProperties(bytes)], [["a", "1"]]);
      (await readAll(bytes)).fill(0);
      assertEquals(decode(bytes), "a=1\n");
    }
    assertEquals((await readAll(new Uint8Array(0))).length, 0);
  });

  it("is read in pieces, and is not cut short when its memory goes", async () => {
    const data = sample(300_000);
    assertSameBytes(await readAll(data), data);
    const reader = new BufferedReader(data);
    assert((await reader.peek(1)).buffer.byteLength <= 65_536);
    structuredClone(data.buffer, { transfer: [data.buffer] });
    await assertRejects(() => readAll(reader), TypeError, "detached");
  });
});

describe("an object of two kinds", () => {
  it("is read as a Reader if it also iterates its lines", async () => {
    for (const method of ["read", "readSync"]) {
      const reader = readerOf(utf8("a\nb\n"));
      const source = {
        [method]: reader[method],
        [Symbol.asyncIterator]: () => readLines(reader),
      };
      assertEquals(decode(await readAll(source)), "a\nb\n");
    }
  });

  it("is iterated if its read takes no array", async () => {
    const source = {
      read: () => Promise.resolve(utf8("other")),
      async *[Symbol.asyncIterator]() {
        yield utf8("ab");
      },
    };
    assertEquals(decode(await readAll(source)), "ab");
  });

  it("is written as a Node stream if it also has flushSync", async () => {
    const writer = collector();
    const stream = new Writable({
      write: (chunk, _, done) => (writer.writeSync(chunk), done()),
    });
    await writeAll(Object.assign(stream, { flushSync() {} }), "ab");
    assertEquals(decode(writer.bytes()), "ab");
  });
});

describe("a Node stream with a data listener", () => {
  it("flows past a readLines that is never iterated", async () => {
    for (const listensFirst of [true, false]) {
      const [stream, heard] = [Readable.from(["a\n", "b\n"]), []];
      const listen = () => stream.on("data", (chunk) => heard.push(chunk));
      if (listensFirst) listen();
      readLines(stream);
      if (!listensFirst) listen();
      await once(stream, "end");
      assertEquals(heard, ["a\n", "b\n"]);
    }
  });

  it("loses nothing to it once the lines are asked for, or in a reader", async () => {
    const stream = Readable.from(["a\n", "b\n", "c\n"], { highWaterMark: 1 });
    const lines = readLines(stream);
    await lines.next();
    stream.on("data", () => {});
    const reader = toReader(Readable.from(["d\n"]).on("data", () => {}));
    await pause(5);
    assertEquals([await collectAll(lines), decode(await readAll(reader))], [[
      "b",
      "c",
    ], "d\n"]);
  });
});

describe("a refusal names its cause for", () => {
  it("a stream where a call has to block", () => {
    for (const stream of [new Writable(), new WritableStream()]) {
      assertThrows(
        () => fprintfSync(stream, "a"),
        TypeError,
        "is asynchronous",
      );
      assertThrows(
        () => copySync(utf8("a"), stream),
        TypeError,
        "fs.writeSync(fd, bytes)",
      );
    }
    assertThrows(
      () => copySync(new ReadableStream(), collector()),
      TypeError,
      "fs.readSync(fd, bytes) || null",
    );
  });

  it("a Blob that has no stream", async () => {
    const blob = { [Symbol.toStringTag]: "Blob", size: 1, slice() {} };
    await assertRejects(() => readAll(blob), TypeError, "no stream method");
  });
});
