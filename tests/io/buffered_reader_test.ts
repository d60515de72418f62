import { Buffer } from "node:buffer";
import {
  BufferedReader,
  ByteBuffer,
  copy,
  EndOfDataError,
  readAll,
  readLines,
} from "@plinth/core/io";
import { concat, decode } from "@plinth/core/strings";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, upTo, utf8 } from "../support.ts";
import {
  assertSameBytes,
  collectAll,
  collector,
  never,
  readerOf,
  recycled,
  sample,
  streamOf,
  thenIdle,
} from "./parts.ts";

/** Yields `data` in pieces of the given sizes in turn, through one buffer. */
async function* cut(data, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let at = 0, n = 0; at < data.length; n++) {
    const part = data.subarray(at, at += sizes[n % sizes.length]);
    buffer.fill(0x0a).set(part);
    yield buffer.subarray(0, part.length);
  }
}

/** The same operations on the whole input. A failure is the name of its class. */
function modelOf(data, maxLength) {
  let rest = Buffer.from(data);
  const take = (count, dropped = 0) => {
    const part = new Uint8Array(rest.subarray(0, count));
    rest = rest.subarray(count + dropped);
    return part;
  };
  const readLine = () => {
    if (rest.length === 0) return null;
    const feed = rest.indexOf("\n");
    const end = feed < 0
      ? rest.length
      : rest[feed - 1] === 0x0d
      ? feed - 1
      : feed;
    if (end > maxLength) return "RangeError";
    return {
      line: Buffer.from(take(end, feed < 0 ? 0 : feed + 1 - end)).toString(),
    };
  };
  return {
    readBytes: (count) =>
      count > maxLength
        ? "RangeError"
        : count <= rest.length
        ? take(count)
        : rest.length === 0
        ? null
        : "EndOfDataError",
    peek: (count) =>
      count > maxLength
        ? "RangeError"
        : new Uint8Array(rest.subarray(0, count)),
    skip: (count) => take(count).length < count ? "EndOfDataError" : undefined,
    readUntil(delimiter) {
      const at = rest.indexOf(delimiter);
      if (at >= 0) {
        return at > maxLength
          ? "RangeError"
          : take(at, Buffer.byteLength(delimiter));
      }
      if (rest.length === 0) return null;
      return rest.length >= maxLength + Buffer.byteLength(delimiter)
        ? "RangeError"
        : "EndOfDataError";
    },
    readLine,
    rest: () => take(rest.length),
  };
}

const UNITS = [..."aab😀é\r\n\n\ufeff"].map(utf8).concat(
  Uint8Array.of(0xff),
  Uint8Array.of(0xe2, 0x82),
);
const input = fc.array(fc.constantFrom(...UNITS), {
  maxLength: 120,
  size: "max",
}).map((parts) => concat(parts));
const sizes = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 200 })),
  { minLength: 1 },
);
const delimiter = fc.constantFrom(
  "\n",
  "\r\n",
  "aa",
  "aba",
  "\n\n",
  "😀",
  "é\n",
);
const operation = fc.oneof(
  fc.tuple(fc.constantFrom("readBytes", "peek", "skip"), fc.nat(14)),
  fc.tuple(fc.constant("readUntil"), delimiter),
  { weight: 2, arbitrary: fc.constant(["readLine"]) },
);

describe("BufferedReader", () => {
  it("agrees with a model, however the input is cut and the calls overlap", async () => {
    await holds(
      fc.asyncProperty(
        input,
        sizes,
        fc.array(fc.tuple(operation, fc.boolean()), {
          maxLength: 40,
          size: "max",
        }),
        fc.constantFrom(3, 10, 1000),
        fc.boolean(),
        async (data, cuts, steps, maxLength, fromReader) => {
          const reader = fromReader
            ? new BufferedReader(readerOf(data), {
              maxLength,
              bufferSize: cuts[0],
            })
            : new BufferedReader(cut(data, cuts), { maxLength });
          const model = modelOf(data, maxLength);
          const [results, expected] = [[], []];
          for (const [[name, argument], awaited] of steps) {
            expected.push(model[name](argument));
            results.push(
              reader[name](argument).then(
                (value) => typeof value === "string" ? { line: value } : value,
                (error) => error.name,
              ),
            );
            if (awaited) await results.at(-1);
          }
          // The views are compared last, so one that was overwritten shows.
          assertEquals(await readAll(reader), model.rest());
          assertEquals(await Promise.all(results), expected);
        },
      ),
      600,
    );
  });

  it("yields batches that end where a scan from the start finds delimiters", async () => {
    await holds(
      fc.asyncProperty(
        input,
        sizes,
        delimiter,
        fc.constantFrom(12, 1000),
        async (data, cuts, mark, maxLength) => {
          const ends = [0];
          for (
            let at;
            (at = Buffer.from(data).indexOf(mark, ends.at(-1))) >= 0;
          ) ends.push(at + utf8(mark).length);
          ends.push(data.length);
          const tooLong = ends.findIndex((end, i) =>
            ends[i + 1] - end > maxLength
          );
          const reader = new BufferedReader(cut(data, cuts), { maxLength });
          const runs = [];
          let [position, failed] = [0, false];
          try {
            for await (const run of reader.batches(mark)) runs.push(run);
          } catch (error) {
            failed = error instanceof RangeError;
          }
          for (const { length } of runs) {
            assert(
              length > 0 && length <= maxLength &&
                ends.includes(position += length),
            );
          }
          assertEquals([failed, position], [tooLong >= 0, ends.at(tooLong)]);
          assertEquals(concat([...runs, await readAll(reader)]), data);
        },
      ),
      400,
    );
  });

  it("keeps every view intact across blocks", async () => {
    const data = sample(300_000);
    const reader = new BufferedReader(recycled(data, 7001));
    const parts = [];
    for (
      let n = 1, part;
      (part = await reader.peek(n)).length > 0;
      n = n * 7 % 40_009
    ) {
      parts.push(await reader.readBytes(part.length));
    }
    assertSameBytes(concat(parts), data);
  });

  it("asks for no more than it needs to answer", async () => {
    const reader = new BufferedReader(thenIdle(utf8("ab\r\ncd;efgh\nij")));
    assertEquals(await reader.readLine(), "ab");
    assertEquals(decode(await reader.readUntil(0x3b)), "cd");
    await reader.skip(1);
    assertEquals(decode((await reader.batches("\n").next()).value), "fgh\n");
    assertEquals(await reader.read(new Uint8Array(1)), 1);
    assertEquals([
      decode(await reader.peek(1)),
      decode(await reader.readBytes(1)),
    ], ["j", "j"]);
    assertEquals([
      (await reader.readBytes(0)).length,
      await reader.read(new Uint8Array(0)),
    ], [0, 0]);
    await reader.skip(0);
  });

  it("moves a long record that comes in small pieces only a few times", async () => {
    const data = new Uint8Array(2_000_000);
    const reader = new BufferedReader(recycled(data, 500));
    const blocks = new Set();
    for (let count = 500; count <= data.length; count += 500) {
      blocks.add((await reader.peek(count)).buffer);
    }
    assert(
      [...blocks].reduce((sum, { byteLength }) => sum + byteLength, 0) <
        5 * data.length,
    );
  });

  it("refuses a forged length before it reads, and an endless record at the limit", async () => {
    const source = readerOf(new Uint8Array(100));
    const reader = new BufferedReader(source, {
      bufferSize: 10,
      maxLength: 25,
    });
    await assertRejects(
      () => new BufferedReader(source).readBytes(2 ** 24 + 1),
      RangeError,
      "16777216",
    );
    assertEquals(source.position, 0);
    for (
      const read of [
        () => reader.readLine(),
        () => reader.readUntil(1),
        () => reader.batches(1).next(),
      ]
    ) {
      await assertRejects(read, RangeError, "maxLength, 25");
    }
    assertEquals(source.position, 30);
    const short = new BufferedReader(new Blob(["abc"]));
    await assertRejects(
      () => short.readBytes(2 ** 24),
      EndOfDataError,
      "after 3",
    );
    assert((await short.peek(3)).buffer.byteLength <= 65_536);
  });

  it("skips any count in constant memory", async () => {
    const reader = new BufferedReader({ readSync: ({ length }) => length }, {
      maxLength: 1,
    });
    await reader.skip(50_000_001);
    assert((await reader.peek(1)).buffer.byteLength <= 131_072);
  });

  it("gives readLines, readAll and copy no more than they deliver", async () => {
    const reader = new BufferedReader(new Blob(["2\né1\na4\nb\nc\nrest"]));
    const bodies = [];
    for await (const line of readLines(reader)) {
      const body = new ByteBuffer();
      await copy(reader, body, { limit: Number(line) });
      if (bodies.push(body.toString()) === 3) break;
    }
    assertEquals(bodies, ["é", "a", "b\nc\n"]);
    await assertRejects(() => readAll(reader, { maxLength: 3 }), RangeError);
    await assertRejects(
      () => readLines(reader, { maxLineLength: 3 }).next(),
      RangeError,
    );
    await assertRejects(() => copy(reader, collector(1, undefined, 1)));
    assertEquals(decode(await readAll(reader, { maxLength: 3 })), "est");
  });

  it("gives no stale line when a new block is at the position of the last", async () => {
    const reader = new BufferedReader(
      readerOf(utf8("a\nb\n".padEnd(16_384, "-") + "c\nd\n")),
      { bufferSize: 16_384 },
    );
    assertEquals(await reader.readLine(), "a");
    await reader.skip(16_384);
    assertEquals(await reader.readLine(), "d");
  });

  it("keeps what it holds when a read fails", async () => {
    const reader = new BufferedReader(
      readerOf(
        utf8("abcd"),
        2,
        (call) => call === 1 && Promise.reject(new Error("later")),
      ),
    );
    await assertRejects(() => reader.readBytes(4), Error, "later");
    assertEquals(decode(await reader.readBytes(4)), "abcd");
  });

  it("is not misled by a delimiter that changes, or a block that is transferred", async () => {
    const reader = new BufferedReader(new Blob(["a,b;c"]));
    const mark = utf8(",");
    const first = reader.readUntil(mark);
    mark[0] = 0x3b;
    assertEquals([decode(await first), decode(await reader.readUntil(mark))], [
      "a",
      "b",
    ]);
    const { buffer } = await first;
    structuredClone(buffer, { transfer: [buffer] });
    await assertRejects(() => reader.readLine(), TypeError, "detached");
  });

  it("cancels a stream, and ends the calls that wait", async () => {
    let cancelled = false;
    const stream = streamOf(sample(9), 3, () => void (cancelled = true));
    const reader = new BufferedReader(stream);
    await reader.readBytes(1);
    await reader[Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")]();
    assertEquals([cancelled, stream.locked], [true, false]);
    await assertRejects(() => reader.readBytes(0), TypeError, "cancelled");
    for (const source of [{ read: never }, thenIdle(), new ReadableStream()]) {
      const idle = new BufferedReader(source);
      const calls = [idle.readLine(), idle.skip(1)].map((call) =>
        assertRejects(() => call, TypeError, "cancelled")
      );
      await idle.cancel();
      await Promise.all(calls);
    }
  });

  it("gives a Reader back what was not consumed", async () => {
    const data = utf8("abcd");
    for (
      const source of [
        readerOf(data),
        ByteBuffer.wrap(data),
        new BufferedReader(streamOf(data, 3)),
      ]
    ) {
      const reader = new BufferedReader(source);
      await reader.readBytes(1);
      await reader.cancel();
      assertEquals(decode(await readAll(source)), "bcd");
    }
  });
});

describe("readLines", () => {
  it("agrees with splitting the whole text, up to the first line that is too long", async () => {
    await holds(
      fc.asyncProperty(
        input,
        sizes,
        fc.constantFrom(1, 6, 1000),
        async (data, cuts, maxLineLength) => {
          const model = modelOf(
            decode(data.subarray(0, 3)) === "\ufeff" ? data.subarray(3) : data,
            maxLineLength,
          );
          const [expected, lines] = [[], []];
          for (let next; (next = model.readLine()) !== null;) {
            expected.push(next.line ?? `line ${expected.length + 1}`);
            if (next.line === undefined) break;
          }
          try {
            for await (
              const line of readLines(cut(data, cuts), { maxLineLength })
            ) lines.push(line);
          } catch (error) {
            lines.push(/line \d+/.exec(error.message)[0]);
          }
          assertEquals(lines, expected);
        },
      ),
      600,
    );
  });

  it("serves steps that overlap in order, over many runs", async () => {
    const expected = upTo(30_000).map((n) => n % 9000 ? `line ${n}` : "é");
    const text = utf8(expected.join("\n"));
    assertEquals(await collectAll(readLines(readerOf(text))), expected);
    const lines = readLines(recycled(text, 5));
    const steps = await Promise.all(upTo(9).map(() => lines.next()));
    assertEquals(steps.map(({ value }) => value), expected.slice(0, 9));
  });
});
