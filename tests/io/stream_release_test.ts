// What is closed, sent or let go of when a call is done with a stream.

import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { connect, createServer } from "node:net";
import {
  BufferedReader,
  copy,
  CopyError,
  readLines,
  toReadableStream,
} from "@plinth/core/io";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { needsDeno, utf8 } from "../support.ts";
import {
  assertSameBytes,
  collector,
  never,
  pause,
  readerOf,
  sample,
  thenIdle,
  withFolder,
} from "./parts.ts";

/** Gives `use` both ends of a connection on the loopback interface. */
async function withSockets(use) {
  const server = createServer({ allowHalfOpen: true }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const peer = connect({
    port: server.address().port,
    host: "127.0.0.1",
    allowHalfOpen: true,
  });
  const [socket] = await once(server, "connection");
  try {
    await use(socket, peer);
  } finally {
    socket.destroy();
    peer.destroy();
    await new Promise((resolve) => server.close(resolve));
  }
}

describe("a Node socket that is cancelled while it sends", () => {
  const reply = sample(8_000_000);
  const STOPS = {
    async "a BufferedReader"(socket, send) {
      const reader = new BufferedReader(socket);
      await reader.readLine();
      send();
      await reader.cancel();
    },
    async "readLines"(socket, send) {
      for await (const _ of readLines(socket)) return void send();
    },
    async "copy with a limit"(socket, send) {
      await copy(socket, collector(), {
        limit: 1,
        close: true,
        onProgress: send,
      });
    },
    async "toReadableStream"(socket, send) {
      const reader = toReadableStream(socket, { close: true }).getReader();
      await reader.read();
      send();
      await reader.cancel("enough");
    },
  };
  for (const [name, stop] of Object.entries(STOPS)) {
    it(`by ${name} sends all, and then closes`, async () => {
      for (
        const [method, unread] of [["end", 0], ["write", 0], ["end", 300_000]]
      ) {
        await withSockets(async (socket, peer) => {
          const closed = once(socket, "close");
          peer.write(`get\n${"x".repeat(unread)}`);
          await stop(socket, () => socket[method](reply));
          const got = collector();
          peer.on("data", got.writeSync);
          await Promise.all([once(peer, "end"), closed]);
          assertSameBytes(got.bytes(), reply);
        });
      }
    });
  }

  it("is destroyed at once by a copy that owns it and fails", () =>
    withSockets(async (socket, peer) => {
      peer.on("error", () => {}).write("get\n");
      socket.write(reply);
      const full = collector(1, undefined, 0);
      await assertRejects(() => copy(socket, full, { close: true }), CopyError);
      assert(socket.destroyed);
    }));
});

describe("toReadableStream with close", () => {
  const closable = (before) => {
    const reader = readerOf(utf8("abc"), 1, before);
    return Object.assign(reader, { closes: 0, close: () => reader.closes++ });
  };
  const ENDINGS = {
    "ends": [
      undefined,
      async (stream) => assertEquals(await new Response(stream).text(), "abc"),
    ],
    "fails": [
      () => Promise.reject(new Error("EIO")),
      (stream) => assertRejects(() => stream.getReader().read(), Error, "EIO"),
    ],
    "is cancelled unread": [undefined, (stream) => stream.cancel()],
    "is cancelled during a read": [never, async (stream) => {
      const reader = stream.getReader();
      const reading = reader.read();
      await pause();
      await Promise.all([reader.cancel(), reading]);
    }],
  };
  for (const [name, [before, end]] of Object.entries(ENDINGS)) {
    it(`closes a Reader once when the stream ${name}`, async () => {
      for (const close of [true, false, undefined]) {
        const source = closable(before);
        await end(toReadableStream(source, { close }));
        assertEquals(source.closes, close ? 1 : 0);
      }
    });
  }

  it("closes once if closing fails the read that is under way", async () => {
    let interrupt;
    const source = closable(() =>
      new Promise((_, reject) => interrupt = reject)
    );
    source.close = () => {
      source.closes++;
      interrupt(new Error("interrupted"));
      throw new Error("EBADF");
    };
    await ENDINGS["is cancelled during a read"][1](
      toReadableStream(source, { close: true }),
    );
    await pause();
    assertEquals(source.closes, 1);
  });

  const closesFiles = (openFile) => () =>
    withFolder(async (folder) => {
      writeFileSync(`${folder}/file`, "abc");
      for (const [name, [, end]] of Object.entries(ENDINGS)) {
        if (name === "fails") continue;
        for (
          const wrap of [(file) => file, (file) => new BufferedReader(file)]
        ) {
          const file = await openFile(`${folder}/file`);
          await end(toReadableStream(wrap(file), { close: true }));
          await assertRejects(async () => await file.stat());
        }
      }
    });
  it("closes a FileHandle", closesFiles(open));
  it("closes a Deno file", needsDeno, closesFiles((path) => Deno.open(path)));
});

describe("a web writer that is kept", () => {
  it("gets one handler on closed, however many copies there are", async () => {
    const writer = new WritableStream().getWriter();
    const { closed } = writer;
    let handlers = 0;
    closed.then = (
      ...args
    ) => (handlers++, Promise.prototype.then.apply(closed, args));
    for (let n = 0; n < 50; n++) await copy(utf8("a"), writer);
    assertEquals(handlers, 1);
  });

  it("ends every idle copy when it fails, and later ones too", async () => {
    let controller;
    const writer = new WritableStream({ start: (given) => controller = given })
      .getWriter();
    await copy(utf8("a"), writer);
    const fails = () =>
      assertRejects(() => copy(thenIdle(), writer), CopyError, "gone");
    const copies = [fails(), fails()];
    await pause();
    controller.error(new Error("gone"));
    await Promise.all(copies);
    await fails();
  });
});
