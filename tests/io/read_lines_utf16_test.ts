import { Buffer } from "node:buffer";
import {
  BufferedReader,
  ByteBuffer,
  readLines,
  toReader,
} from "@plinth/core/io";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, utf8 } from "../support.ts";
import { collectAll, readerOf, recycled, streamOf, thenIdle } from "./parts.ts";

const ORDERS = {
  "little-endian": (text) =>
    new Uint8Array(Buffer.from(`\ufeff${text}`, "utf16le")),
  "big-endian": (text) =>
    new Uint8Array(Buffer.from(`\ufeff${text}`, "utf16le").swap16()),
};

// Some have the byte of a line's end in one half, or make it with a neighbour.
const texts = fc.string({
  unit: fc.constantFrom(
    ..."a\n\n\ré😀\u0a00\u0d00\u010a\u0100\u0a0a\ufeff\ufffe\0",
  ),
  maxLength: 40,
  size: "max",
});

function linesOf(text) {
  const lines = text.split(/\r?\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

async function firstLine(source) {
  for await (const line of readLines(source)) return line;
}

for (const [order, encode] of Object.entries(ORDERS)) {
  describe(`readLines of ${order} UTF-16`, () => {
    it("gives the lines that split does, wherever the input is cut", async () => {
      const kinds = [
        readerOf,
        recycled,
        streamOf,
        (data, size) => new BufferedReader(recycled(data, size)),
      ];
      await holds(
        fc.asyncProperty(
          texts,
          fc.integer({ min: 1, max: 30 }),
          fc.constantFrom(...kinds),
          async (text, size, make) => {
            assertEquals(
              await collectAll(readLines(make(encode(text), size))),
              linesOf(text),
            );
          },
        ),
        500,
      );
    });

    it("refuses just the lines of more than maxLineLength bytes", async () => {
      await holds(
        fc.asyncProperty(
          texts,
          fc.integer({ min: 1, max: 9 }),
          fc.integer({ min: 1, max: 16 }),
          async (text, size, maxLineLength) => {
            const lines = linesOf(text);
            const long = lines.findIndex((line) =>
              2 * line.length > maxLineLength
            );
            const read = () =>
              collectAll(
                readLines(recycled(encode(text), size), { maxLineLength }),
              );
            if (long < 0) assertEquals(await read(), lines);
            else await assertRejects(read, RangeError, `line ${long + 1}:`);
          },
        ),
        300,
      );
      const endless = readLines(thenIdle(encode("abc")), { maxLineLength: 4 });
      await assertRejects(() => endless.next(), RangeError);
    });

    it("gives a line without waiting for more", async () => {
      assertEquals(await firstLine(thenIdle(encode("a\r\n"))), "a");
    });

    it("marks a cut unit and a lone surrogate", async () => {
      const cut = encode("a\ud83d\nbc").subarray(0, -1);
      assertEquals(await collectAll(readLines(cut)), ["a\ufffd", "b\ufffd"]);
    });

    it("reads on after a loop was left", async () => {
      const data = encode("head\r\none\r\ntwo");
      for (
        const source of [
          readerOf(data),
          ByteBuffer.wrap(data),
          new BufferedReader(data),
          toReader(streamOf(data, 3)),
        ]
      ) {
        assertEquals(await firstLine(source), "head");
        assertEquals(await collectAll(readLines(source)), ["one", "two"]);
      }
    });

    it("looks for a mark again when a source starts again", async () => {
      const data = encode("a\n");
      assertEquals(await firstLine(data), "a");
      data.set(utf8("other\n"));
      assertEquals(await firstLine(data), "other");
    });
  });
}
