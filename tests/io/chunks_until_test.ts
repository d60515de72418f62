import { Buffer } from "node:buffer";
import { Readable } from "node:stream";
import { BufferedReader, copy, EndOfDataError, readAll } from "@plinth/core/io";
import { concat, decode } from "@plinth/core/strings";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, utf8 } from "../support.ts";
import { collectAll, collector, pause, recycled, thenIdle } from "./parts.ts";

const letters = (minLength, maxLength) =>
  fc.string({
    unit: fc.constantFrom(..."aab"),
    minLength,
    maxLength,
    size: "max",
  });

describe("chunksUntil", () => {
  it("gives the parts that split does, wherever the input is cut", async () => {
    await holds(
      fc.asyncProperty(
        letters(0, 60),
        letters(1, 6),
        fc.integer({ min: 1, max: 20 }),
        async (text, delimiter, size) => {
          const reader = new BufferedReader(recycled(utf8(text), size), {
            maxLength: 0,
          });
          const expected = text.split(delimiter);
          const parts = [];
          await assertRejects(
            async () => {
              for (;;) {
                parts.push([]);
                for await (const chunk of reader.chunksUntil(delimiter)) {
                  assert(chunk.length > 0);
                  parts.at(-1).push(chunk);
                }
              }
            },
            EndOfDataError,
            `after ${expected.at(-1).length} bytes`,
          );
          // The views are read last, so one that was overwritten shows.
          assertEquals(parts.map((chunks) => decode(concat(chunks))), expected);
        },
      ),
      500,
    );
  });

  it("holds back only what may begin the delimiter", async () => {
    await holds(
      fc.asyncProperty(
        letters(0, 12),
        letters(1, 8),
        async (text, delimiter) => {
          fc.pre(!text.includes(delimiter));
          let end = 0;
          while (!delimiter.startsWith(text.slice(end))) end++;
          const reader = new BufferedReader(thenIdle(utf8(text)));
          let given = "";
          const reading = assertRejects(
            async () => {
              for await (const chunk of reader.chunksUntil(delimiter)) {
                given += decode(chunk);
              }
            },
            TypeError,
            "cancelled",
          );
          await pause();
          await reader.cancel();
          await reading;
          assertEquals(given, text.slice(0, end));
        },
      ),
      200,
    );
  });

  it("ends at the delimiter without waiting for more", async () => {
    const reader = new BufferedReader(thenIdle(utf8("ab\r"), utf8("\n")));
    assertEquals(decode(await readAll(reader.chunksUntil("\r\n"))), "ab");
  });

  it("leaves the reader just after the last chunk given", async () => {
    for (const [size, rest] of [[2, "cd--e"], [5, "--e"], [9, "--e"]]) {
      const reader = new BufferedReader(recycled(utf8("abcd--e"), size));
      for await (const _ of reader.chunksUntil(utf8("--"))) break;
      assertEquals(decode(await readAll(reader)), rest);
    }
  });

  it("passes on a part of any length in blocks of constant size", async () => {
    const block = new Uint8Array(65_536).fill(0x2d);
    const reader = new BufferedReader((async function* () {
      for (let n = 0; n < 300; n++) yield block;
      yield "!rest";
    })());
    let length = 0;
    for await (const chunk of reader.chunksUntil("---!")) {
      assert(chunk.buffer.byteLength < 2 * block.length);
      length += chunk.length;
    }
    assertEquals([length, decode(await readAll(reader))], [
      300 * block.length - 3,
      "rest",
    ]);
  });

  it("gives views that no stream overwrites, and that show no pool", async () => {
    const [reused, pool] = [new Uint8Array(2), utf8("secret ab-")];
    let n = 0;
    const recycling = new Readable({
      highWaterMark: 0,
      read: () => void setTimeout(() => recycling.push(reused.fill(n++))),
    });
    const chunks = await collectAll(
      new BufferedReader(recycling).chunksUntil(3),
    );
    recycling.destroy();
    assertEquals([...concat(chunks)], [0, 0, 1, 1, 2, 2]);
    const socket = Object.assign(Readable.from([pool.subarray(7)]), { fd: 3 });
    const [chunk] = await collectAll(
      new BufferedReader(socket).chunksUntil("-"),
    );
    assertEquals([decode(chunk), chunk.buffer === pool.buffer], ["ab", false]);
  });

  it("makes a copy fail when the input is cut short", async () => {
    const [reader, writer] = [
      new BufferedReader(Buffer.from("abc-")),
      collector(),
    ];
    await assertRejects(
      () => copy(reader.chunksUntil("--"), writer),
      EndOfDataError,
    );
    assertEquals(
      [decode(writer.bytes()), await collectAll(reader.batches(0))],
      ["abc-", []],
    );
  });
});
