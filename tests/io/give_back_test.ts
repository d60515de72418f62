// Bytes that were read and not consumed: never lost, repeated or reordered.

import { writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import {
  BufferedReader,
  ByteBuffer,
  copy,
  copySync,
  readAll,
  readLines,
  SeekMode,
  toReadableStream,
  toReader,
} from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { holds, needsDeno, utf8 } from "../support.ts";
import { collectAll, pause, readerOf, withFolder } from "./parts.ts";

const TEXT = "head\none\ntwo\n";
const textOf = async (source) => decode(await readAll(source));

async function firstLine(source) {
  for await (const line of readLines(source)) return line;
}

/** A Reader and Seeker with no blocking methods. `before` may delay a read. */
function seekerOf(text, before = () => {}, most = Infinity) {
  const inner = readerOf(utf8(text), most, before);
  return {
    read: inner.read,
    async seek(offset, whence) {
      await null;
      const base = [0, inner.position, utf8(text).length][whence];
      return inner.position = base + offset;
    },
  };
}

/** A Reader whose reads wait until the test answers them, in order. */
function connection() {
  const [sent, waiting] = [[], []];
  const deliver = () => {
    while (sent.length > 0 && waiting.length > 0) waiting.shift()(sent.shift());
  };
  return {
    send: (...items) => (sent.push(...items), deliver()),
    async read(target) {
      const item = await new Promise((take) => (waiting.push(take), deliver()));
      if (item instanceof Error) throw item;
      return item && (target.set(utf8(item)), utf8(item).length);
    },
  };
}

/** Starts a read of a line, and cancels the reader while that waits. */
async function abandon(source, wait = pause) {
  const reader = new BufferedReader(source);
  const line = reader.readLine().catch(() => "");
  await wait();
  await reader.cancel();
  return await line;
}

describe("a source that can seek", () => {
  const SEEKERS = {
    "by seek": () => seekerOf(TEXT),
    "by seekSync": () => ByteBuffer.wrap(utf8(TEXT)),
  };
  const WRAPPERS = {
    "": (source) => source,
    ", through toReader": toReader,
    ", through toReader twice": (source) => toReader(toReader(source)),
  };
  const WAYS = {
    "leaving readLines": firstLine,
    "a line that is too long": (source) =>
      assertRejects(() => readLines(source, { maxLineLength: 1 }).next()),
    "cancelling a BufferedReader": abandon,
  };
  for (const [how, make] of Object.entries(SEEKERS)) {
    for (const [through, wrap] of Object.entries(WRAPPERS)) {
      it(`${how}${through} is moved back, and can be rewound`, async () => {
        for (const [name, stop] of Object.entries(WAYS)) {
          const file = make();
          const source = wrap(file);
          await stop(source);
          const position = await file.seek(0, SeekMode.Current);
          assertEquals(position, name.includes("too long") ? 0 : 5, name);
          for (const _ of [1, 2]) {
            await file.seek(0, SeekMode.Start);
            assertEquals(await textOf(source), TEXT, name);
          }
        }
      });
    }

    it(`${how} is left where it was by a readAll that fails`, async () => {
      const file = make();
      const source = toReader(file);
      await assertRejects(() => readAll(source, { maxLength: 3 }), RangeError);
      assertEquals(await textOf(file), TEXT);
    });

    it(`${how} stays where its owner has moved it`, async () => {
      const file = make();
      for await (const _ of readLines(file)) {
        await file.seek(9, SeekMode.Start);
        break;
      }
      assertEquals(await textOf(file), "two\n");
    });
  }

  it("is moved back over a read that was abandoned", async () => {
    let resume;
    const stall = (call) => call === 1 && new Promise((go) => resume = go);
    const file = seekerOf(TEXT, stall, 2);
    await abandon(file);
    const rest = textOf(file);
    resume();
    assertEquals(await rest, TEXT);
  });

  it(
    "is back in place once a Deno file's reader is cancelled",
    needsDeno,
    () =>
      withFolder(async (folder) => {
        writeFileSync(`${folder}/file`, TEXT);
        const file = await Deno.open(`${folder}/file`);
        await abandon(file, () => {});
        assertEquals(file.seekSync(0, SeekMode.Current), 0);
        await firstLine(toReader(file));
        assertEquals(file.seekSync(0, SeekMode.Current), 5);
        file.close();
      }),
  );

  it("keeps the bytes if seeking fails, does nothing or means something else", async () => {
    const SEEKS = [
      () => () => Promise.reject(new Error("ESPIPE")),
      () => (_offset, _whence) => 0,
      (reader) => (position) => reader.position = position,
      (reader) => (offset, _whence) => {
        if (offset < 0) throw new RangeError("forward only");
        return reader.position;
      },
    ];
    for (const seekOf of SEEKS) {
      const reader = readerOf(utf8(TEXT), 7);
      reader.seek = seekOf(reader);
      assertEquals([await firstLine(reader), await textOf(reader)], [
        "head",
        "one\ntwo\n",
      ]);
    }
  });
});

describe("a source that cannot seek", () => {
  it("gives what was held, then what an abandoned read brings, then the rest", async () => {
    for (const wrap of [(c) => c, toReader, (c) => new BufferedReader(c)]) {
      const peer = connection();
      const source = wrap(peer);
      peer.send("zero ");
      await abandon(source);
      await abandon(source);
      const all = textOf(source);
      peer.send("one ", "two ", "three", null);
      assertEquals(await all, "zero one two three");
    }
  });

  it("gives a lone late chunk, and what was held without waiting for it", async () => {
    const [peer, out] = [connection(), new ByteBuffer()];
    peer.send("held");
    await abandon(peer);
    await copy(peer, out, { limit: 4 });
    peer.send("one");
    await pause();
    await copy(peer, out, { limit: 3 });
    assertEquals(out.toString(), "heldone");
  });

  it("loses nothing, at whichever moment a reader is cancelled", async () => {
    const wraps = [(r) => r, toReader, (r) => new BufferedReader(r)];
    await holds(
      fc.asyncProperty(
        fc.array(fc.nat(40), { maxLength: 6 }),
        fc.integer({ min: 1, max: 5 }),
        fc.constantFrom(...wraps),
        fc.boolean(),
        async (moments, size, wrap, seeks) => {
          const text = "0123456789abcdef\n".repeat(3);
          const source = wrap(
            seeks
              ? seekerOf(text, undefined, size)
              : readerOf(utf8(text), size),
          );
          let taken = "";
          for (const ticks of moments) {
            const line = await abandon(source, async () => {
              for (let n = 0; n < ticks; n++) await null;
            });
            if (line) taken += `${line}\n`;
          }
          assertEquals(taken + await textOf(source), text);
        },
      ),
      500,
    );
  });

  it("gets back the read of a toReadableStream that is cancelled", async () => {
    const peer = connection();
    const reader = toReadableStream(peer).getReader();
    const reading = reader.read();
    await pause();
    await Promise.all([reader.cancel(), reading]);
    peer.send("one ", "two", null);
    assertEquals(await textOf(peer), "one two");
  });

  it("reports the error of an abandoned read to the next, once", async () => {
    const peer = connection();
    await abandon(peer);
    peer.send(new Error("reset"), null);
    await pause();
    await assertRejects(() => readAll(peer), Error, "reset");
    assertEquals(await textOf(peer), "");
  });

  it("is not read by copySync ahead of an abandoned read", async () => {
    const peer = { ...connection(), readSync: () => null };
    const out = new ByteBuffer();
    await abandon(peer);
    assertThrows(() => copySync(peer, out), TypeError, "under way");
    peer.send("one");
    await pause();
    assertEquals([copySync(peer, out), out.toString()], [3, "one"]);
  });

  it("leaves the bytes in a wrapper, to be dropped with it", async () => {
    const peer = connection();
    peer.send(TEXT, "new", null);
    await firstLine(toReader(peer));
    assertEquals(await textOf(peer), "new");
  });

  it("drops them if it is a FileHandle whose file has shrunk", () =>
    withFolder(async (folder) => {
      const CHANGES = [
        [() => {}, "one\ntwo\n"],
        [(handle) => handle.write("more", TEXT.length), "one\ntwo\nmore"],
        [(handle) => handle.truncate(0), ""],
      ];
      for (const [change, expected] of CHANGES) {
        writeFileSync(`${folder}/file`, TEXT);
        const handle = await open(`${folder}/file`, "r+");
        await firstLine(handle);
        await change(handle);
        assertEquals(await textOf(handle), expected);
        await handle.close();
      }
    }));
});

describe("U+FEFF is a byte order mark", () => {
  const MARKED = "\ufeffa\n\ufeffb\n\ufeffc";
  const SOURCES = {
    "a BufferedReader": () => new BufferedReader(utf8(MARKED)),
    "toReader": () => toReader(new Blob([MARKED])),
    "a Reader": () => readerOf(utf8(MARKED)),
    "a Reader that gives a line a call": () => readerOf(utf8(MARKED), 5),
    "a Seeker": () => seekerOf(MARKED),
    "toReader over a Seeker": () => toReader(seekerOf(MARKED)),
  };
  for (const [name, make] of Object.entries(SOURCES)) {
    it(`only at the start of ${name}`, async () => {
      const source = make();
      const peeking = new BufferedReader(source);
      await peeking.peek(1);
      await peeking.cancel();
      assertEquals(
        [
          await firstLine(source),
          await firstLine(source),
          await firstLine(new BufferedReader(source)),
        ],
        ["a", "\ufeffb", "\ufeffc"],
      );
    });
  }

  it("not after readLine, but again after a rewind or a refill", async () => {
    const reader = SOURCES["a BufferedReader"]();
    await reader.readLine();
    assertEquals(await firstLine(reader), "\ufeffb");
    const file = seekerOf(MARKED);
    await firstLine(file);
    await file.seek(0, SeekMode.Start);
    assertEquals(await firstLine(file), "a");
    const peer = connection();
    peer.send("a", null, MARKED, null);
    await collectAll(readLines(peer));
    assertEquals(await firstLine(peer), "a");
  });
});
