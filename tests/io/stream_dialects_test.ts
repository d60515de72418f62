// Streams that depart from Node's own in how they write, end or fail.

import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { connect, createServer } from "node:http2";
import { Writable } from "node:stream";
import { copy, CopyError, readAll, readLines, toReader } from "@plinth/core/io";
import { decode } from "@plinth/core/strings";
import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { needsBuffer, utf8 } from "../support.ts";
import { collectAll, never, pause, streamOf, thenIdle } from "./parts.ts";

const boom = new Error("boom");
const load = async (module) => (await module).default;
const letters = () => streamOf(utf8("abc"), 1);

/** A stream that asks for a pause after each chunk, and drains a moment later. */
class Pausing extends EventEmitter {
  writable = true;
  events = [];
  take(chunk) {
    this.events.push(decode(chunk));
    setTimeout(() => {
      this.events.push("drain");
      this.emit("drain");
    });
    return false;
  }
  end() {
    setTimeout(() => this.emit("finish"));
  }
}

describe("a Node destination", () => {
  const WRITERS = {
    "calls back at once, as minipass does": class extends Pausing {
      write(chunk, encoding, callback) {
        (callback ?? encoding)();
        return this.take(chunk);
      }
    },
    "never calls back, as fs-minipass does": class extends Pausing {
      path = "file";
      fd = 3;
      write(chunk, _encoding) {
        return this.take(chunk);
      }
    },
  };
  for (const [name, Writer] of Object.entries(WRITERS)) {
    it(`is given no more until it drains, if it ${name}`, async () => {
      const stream = new Writer();
      assertEquals(await copy(letters(), stream, { close: true }), 3);
      assertEquals(stream.events.join(" "), "a drain b drain c drain");
    });
  }

  it("is closed once it finishes, if its own destroy emits nothing", async () => {
    const stream = new Writable({ write: (_chunk, _encoding, done) => done() });
    stream.destroy = () => {};
    assertEquals(await copy(letters(), stream, { close: true }), 3);
  });

  it(
    "is closed if it emits close at once after finish, as streamx does",
    needsBuffer,
    async () => {
      const stream = new (await load(import("streamx"))).PassThrough();
      const results = [
        copy(letters(), stream, { close: true }),
        readAll(stream).then(decode),
      ];
      assertEquals(await Promise.all(results), [3, "abc"]);
    },
  );

  it("gets Buffers in object mode, and from streamx", needsBuffer, async () => {
    const streamx = await load(import("streamx"));
    let text = "";
    const write = (chunk, ...rest) => {
      text += chunk;
      rest.at(-1)();
    };
    await copy(letters(), new Writable({ objectMode: true, write }));
    await copy(letters(), new streamx.Writable({ write }));
    assertEquals(text, "abcabc");
  });
});

describe("an old stream that was destroyed earlier", () => {
  it("is not taken for a whole source", needsBuffer, async () => {
    const { PassThrough } = await load(import("readable-stream"));
    const through2 = await load(import("through2"));
    for (const stream of [new PassThrough(), through2()]) {
      stream.on("error", () => {}).write("a");
      stream.destroy(boom);
      await pause();
      await assertRejects(() => readAll(stream), Error, "before its end");
    }
  });

  it("fails as a destination", needsBuffer, async () => {
    const stream = (await load(import("through2")))();
    stream.destroy();
    await pause();
    await assertRejects(() => copy(thenIdle(), stream), CopyError, "closed");
  });
});

describe("a child's output", () => {
  it("is an error once the runtime has discarded it", async () => {
    const child = spawn("seq", ["3"]);
    await once(child, "close");
    await assertRejects(
      () => collectAll(readLines(child.stdout)),
      Error,
      "lost",
    );
  });

  it("is empty if there was none, or if it has been read", async () => {
    const children = [spawn("true"), spawn("seq", ["3"]), spawn("seq", ["3"])];
    children[0].stdout.resume();
    children[1].stdout.on("data", () => {});
    const closed = children.map((child) => once(child, "close"));
    await Promise.all([readAll(children[2].stdout), ...closed]);
    for (const { stdout } of children) {
      assertEquals((await readAll(stdout)).length, 0);
    }
  });
});

describe("a failure of the source", () => {
  it("ends a copy from a web stream to a stalled destination", async () => {
    let controller, aborted;
    const source = new ReadableStream({
      start: (given) => (controller = given).enqueue("a"),
    });
    const write = () => (controller.error(boom), never());
    const destination = { write, close: () => aborted = true };
    await assertRejects(
      () => copy(source, destination, { close: true }),
      Error,
      "boom",
    );
    assertEquals(aborted, true);
  });

  it("is not inferred from a web stream being unlocked during a slow write", async () => {
    const write = (bytes) => pause(80).then(() => bytes.length);
    const source = toReader(streamOf(utf8("a"), 1));
    assertEquals(await copy(source, { write }, { close: true }), 1);
  });

  it("is reported when the session of an HTTP/2 upload is destroyed", async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const session = connect(`http://127.0.0.1:${server.address().port}`);
    session.request({ ":method": "POST" }).on("error", () => {}).write("a");
    const [upload] = await once(server, "stream");
    const write = (bytes) => (session.destroy(), bytes.length);
    try {
      await assertRejects(() => copy(upload, { writeSync: write }));
    } finally {
      upload.session?.destroy();
      server.close();
    }
  });
});
