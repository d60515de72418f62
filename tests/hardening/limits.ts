// Each default limit, just below and just above. It needs gigabytes, so it is
// apart from the suite: `deno task test:limits`.

import {
  ArrayList,
  BitSet,
  concat,
  decode,
  Heap,
  Logger,
  OutOfMemoryError,
  parseBigInt,
  parseProperties,
  readAll,
  readLines,
  repeat,
  replace,
  scanInteger,
  split,
  sprintf,
} from "@plinth/core";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";

const MIB = 2 ** 20;

/** A reader of `size` letters. */
function letters(size) {
  return {
    readSync(target) {
      const count = Math.min(size, target.length);
      size -= count;
      target.fill(0x61, 0, count);
      return count || null;
    },
  };
}

describe("the limit on", () => {
  it("a printf width or precision", () => {
    assertEquals(sprintf("%*d", MIB, 1).length, MIB);
    assertEquals(sprintf("%.*f", MIB, 0.1).length, MIB + 2);
    assertThrows(() => sprintf("%*d", MIB + 1, 1), RangeError, "1048576");
    assertThrows(() => sprintf("%.*f", MIB + 1, 1), RangeError, "1048576");
  });

  it("compiled formats, which are evicted", () => {
    // Kept for good, these would hold 5 GB.
    for (let n = 0; n < 500_000; n++) {
      assertEquals(sprintf(`${n}%d`.padEnd(10_000), 1).length, 9_999);
    }
  });

  it("the memory behind compiled formats", () => {
    // Each format is a slice of 20 MiB of text. Kept with it, they would hold 4 GB.
    for (let n = 0; n < 200; n++) {
      const text = decode(
        concat([`${n}%d`.padEnd(40), new Uint8Array(20 * MIB)]),
      );
      assertEquals(sprintf(text.slice(0, 40), 1).length, 39);
    }
  });

  it("a decoded string", () => {
    const longest = 2 ** 29 - 24; // V8's.
    assertEquals(decode(new Uint8Array(longest)).length, longest);
    assertThrows(
      () => decode(new Uint8Array(longest + 1)),
      RangeError,
      "no string that long",
    );
  });

  it("a log message", () => {
    const messages = [];
    const log = new Logger({ writeSync: (bytes) => bytes.length }, {
      format: (
        { message },
      ) => (messages.push([message.length, message.slice(-20)]), ""),
    });
    log.info("x".repeat(128 * MIB));
    log.info("x".repeat(128 * MIB + 1));
    log.info("%s%s", ...Array(2).fill("x".repeat(400 * MIB)));
    log.info("%20d".repeat(32 * MIB), 1);
    assertEquals(messages.map(([_, end]) => end), [
      "x".repeat(20),
      "x… 1 more characters",
      `${2 * 400 * MIB - 128 * MIB} more characters`.slice(-20),
      " … 1 more characters",
    ]);
    assertEquals(messages[0][0], 128 * MIB);
  });

  it("digits", () => {
    assertEquals(parseBigInt("9".repeat(100_000)), 10n ** 100_000n - 1n);
    assertEquals(scanInteger("9".repeat(100_000)).end, 100_000);
    for (const read of [parseBigInt, scanInteger]) {
      assertThrows(() => read("9".repeat(100_001)), RangeError, "maxDigits");
    }
  });

  it("a properties entry", () => {
    const entry = (size) => concat(["k=", repeat("v", size - 2)]);
    assertEquals(
      parseProperties(entry(16 * MIB)).get("k").length,
      16 * MIB - 2,
    );
    assertThrows(
      () => parseProperties(entry(16 * MIB + 1)),
      RangeError,
      "maxLineLength",
    );
  });

  it("a line", async () => {
    const firstLine = async (size) =>
      (await readLines(letters(size)).next()).value;
    assertEquals((await firstLine(16 * MIB)).length, 16 * MIB);
    for (const size of [16 * MIB + 1, Infinity]) {
      await assertRejects(() => firstLine(size), RangeError, "maxLineLength");
    }
  });

  it("readAll", async () => {
    assertEquals((await readAll(letters(1024 * MIB))).length, 1024 * MIB);
    await assertRejects(
      () => readAll(letters(1024 * MIB + 1)),
      RangeError,
      "maxLength",
    );
  });

  it("the parts of a split, which replace does not have", () => {
    assertEquals(split(new Uint8Array(2 ** 24 - 1), 0).length, 2 ** 24);
    assertThrows(
      () => split(new Uint8Array(2 ** 24), 0),
      RangeError,
      "16777216",
    );
    assertEquals(replace(new Uint8Array(130 * MIB), 0, "").length, 0);
  });

  it("the items of a container", () => {
    const list = new ArrayList();
    while (list.size < 2 ** 26) list.push(1);
    assertThrows(() => list.push(1), RangeError, "67108864");
    assertEquals(list.size, 2 ** 26);
  });

  it("a bit set", () => {
    assertEquals(new BitSet(2 ** 32).set(2 ** 32 - 1).toArray(), [2 ** 32 - 1]);
    assertThrows(() => new BitSet(2 ** 32 + 1), RangeError, "4294967296");
  });

  it("memory itself", () => {
    assertThrows(() => new Heap(2 ** 32 + 1), RangeError, "4294967296");
    assertThrows(() => repeat("ab", 2 ** 50), OutOfMemoryError);
  });
});
