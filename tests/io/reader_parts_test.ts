// What is not delivered from `chunksUntil` or `batches` stays in the reader.

import {
  BufferedReader,
  ByteBuffer,
  copy,
  CopyError,
  EndOfDataError,
  readAll,
  readLines,
  toReadableStream,
  toReader,
} from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, utf8 } from "../support.ts";
import {
  collectAll,
  collector,
  readerOf,
  recycled,
  streamOf,
} from "./parts.ts";

const textOf = async (source) => decode(await readAll(source));

async function ticks(count) {
  for (let n = 0; n < count; n++) await null;
}

/** Takes up to `count` lines, and gives the length of `text` that they stand for. */
async function takeLines(source, count, text) {
  let length = 0;
  for await (const line of readLines(source)) {
    assertEquals(line, text.slice(length).split("\n")[0]);
    length = Math.min(length + line.length + 1, text.length);
    if (count-- === 0) return [text.slice(0, length), false];
  }
  return [text.slice(0, length), true];
}

/** Calls `next` until it gives nothing, at most `count` times. */
async function takeSome(count, next) {
  let taken = "";
  while (count-- > 0) {
    const bytes = await next();
    if (!bytes?.length) return [taken, true];
    taken += decode(bytes);
  }
  return [taken, false];
}

async function within(source, use) {
  const inner = new BufferedReader(source);
  try {
    return await use(inner);
  } finally {
    await inner.cancel();
  }
}

/** Each gives the text that it was delivered, and whether it was told of the end. */
const CONSUMERS = {
  async "copy with a limit"(part, limit) {
    const out = new ByteBuffer();
    const copied = await copy(part, out, { limit, close: limit % 2 === 0 });
    return [out.toString(), copied < limit];
  },
  async "copy to a destination that fills"(part, room) {
    const out = collector(3, undefined, room);
    const error = await copy(part, out).then(() => {}, (error) => error);
    if (error) assertEquals((await error.settled).unwritten.length, 0);
    return [decode(out.bytes()), error === undefined];
  },
  "readAll with a maxLength": (part, maxLength) =>
    readAll(part, { maxLength }).then(
      (all) => [decode(all), true],
      () => ["", false],
    ),
  "readLines": takeLines,
  "readLines of toReader": (part, count, text) =>
    takeLines(toReader(part), count, text),
  "readLines of another reader": (part, count, text) =>
    within(part, (inner) => takeLines(inner, count, text)),
  "another reader that peeks": (part, count) =>
    within(part, async (inner) => {
      await inner.peek(2 * count);
      return await takeSome(count, async () =>
        (await inner.peek(1)).length && inner.readBytes(1));
    }),
  "readAll of another reader": (part) =>
    within(part, async (inner) => [await textOf(inner), true]),
  "another reader, cancelled during a read": async (part, moment, text) => {
    const inner = new BufferedReader(part);
    const reading = inner.readBytes(text.length).catch(() => {});
    await ticks(3 * moment);
    await inner.cancel();
    return [await reading ? text : "", false];
  },
  "toReader"(part, count) {
    const [reader, room] = [toReader(part), new Uint8Array(2)];
    return takeSome(
      count,
      async () => room.subarray(0, await reader.read(room) ?? 0),
    );
  },
  async "toReadableStream with a BYOB reader"(part, count) {
    const reader = toReadableStream(part).getReader({ mode: "byob" });
    const result = await takeSome(
      count,
      async () => (await reader.read(new Uint8Array(2))).value,
    );
    await reader.cancel();
    return result;
  },
  async "toReadableStream, cancelled during a read"(part, moment) {
    const reader = toReadableStream(part, { close: moment % 2 === 0 })
      .getReader();
    const first = await reader.read();
    if (first.done) return ["", true];
    const reading = reader.read();
    await ticks(moment);
    await reader.cancel();
    const { value = new Uint8Array(0) } = await reading;
    // A read that is cancelled looks like one that met the end.
    return [
      decode(first.value) + decode(value),
      value.length > 0 ? false : undefined,
    ];
  },
  async "a loop"(part, count) {
    const result = await takeSome(count, async () => (await part.next()).value);
    await part.return();
    return result;
  },
};

const letters = (alphabet, minLength, maxLength) =>
  fc.string({
    unit: fc.constantFrom(...alphabet),
    minLength,
    maxLength,
    size: "max",
  });

describe("a part that is left early", () => {
  for (const [name, consume] of Object.entries(CONSUMERS)) {
    it(`stays in the reader after ${name}`, async () => {
      await holds(
        fc.asyncProperty(
          letters("abcd-\n", 0, 40),
          letters("-a\n", 1, 3),
          fc.integer({ min: 1, max: 50 }),
          fc.constantFrom(readerOf, recycled, streamOf),
          fc.array(fc.tuple(fc.boolean(), fc.nat(14)), {
            minLength: 1,
            maxLength: 4,
          }),
          async (start, delimiter, size, make, steps) => {
            let rest = `${start}${delimiter}next`;
            const reader = new BufferedReader(make(utf8(rest), size));
            for (const [inBatches, amount] of steps) {
              const end = inBatches ? -1 : rest.indexOf(delimiter);
              const text = end < 0 ? rest : rest.slice(0, end);
              const part = end < 0
                ? reader.batches(delimiter)
                : reader.chunksUntil(delimiter);
              let [taken, sawEnd] = await consume(part, amount, text);
              assertEquals(taken, sawEnd ? text : text.slice(0, taken.length));
              rest = rest.slice(taken.length);
              const left = decode(await reader.peek(amount % 3 ? 0 : 99));
              sawEnd ??= taken === text &&
                decode(await reader.peek(99)) !== rest;
              if (sawEnd && end >= 0) rest = rest.slice(delimiter.length);
              assertEquals(left, rest.slice(0, left.length));
            }
            assertEquals(await textOf(reader), rest);
          },
        ),
        300,
      );
    });
  }

  it("is over, as a generator is, and a new one goes on from there", async () => {
    const reader = new BufferedReader(utf8("0123456789--next"));
    const part = reader.chunksUntil("--");
    await copy(part, new ByteBuffer(), { limit: 4 });
    assertEquals([await collectAll(part), await textOf(part)], [[], ""]);
    assertEquals(await textOf(reader.chunksUntil("--")), "456789");
    assertEquals(await textOf(reader), "next");
  });

  it("can be resumed after a failed copy", async () => {
    const reader = new BufferedReader(utf8("0123456789--next"));
    const part = reader.chunksUntil("--");
    await assertRejects(
      () => copy(part, collector(9, undefined, 4)),
      CopyError,
    );
    assertEquals([await textOf(part), await textOf(reader)], [
      "456789",
      "next",
    ]);
  });

  it("stays in the reader if its delimiter never comes", async () => {
    const reader = new BufferedReader(recycled(utf8("a\nbcd-"), 2));
    const read = (all) =>
      assertRejects(
        () => all(reader.chunksUntil("--")),
        EndOfDataError,
        "after 6 bytes",
      );
    await read(readAll);
    await read((part) => collectAll(readLines(part)));
    assertEquals(await textOf(reader), "bcd-");
  });

  it("is not put back once the reader has gone past it", async () => {
    const reader = new BufferedReader(utf8("a\nb--next"));
    await within(reader.chunksUntil("--"), async (inner) => {
      await inner.peek(9);
      await reader.skip(2);
    });
    assertEquals(await textOf(reader), "xt");
  });

  it("has a byte order mark of its own", async () => {
    const reader = new BufferedReader(utf8("a--\ufeffb--\ufeff--next"));
    for (const expected of [["a"], ["b"], []]) {
      const lines = readLines(reader.chunksUntil("--"));
      assertEquals(await collectAll(lines), expected);
      await lines.return();
    }
    assertEquals(await textOf(reader), "next");
  });
});
