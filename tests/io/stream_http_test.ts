// Uploads and downloads through node:http, on loopback.

import { once } from "node:events";
import { createReadStream, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import {
  BufferedReader,
  copy,
  CopyError,
  readAll,
  readLines,
  writeAll,
} from "@plinth/core/io";
import { decode, repeat } from "@plinth/core/strings";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  assertSameBytes,
  collector,
  sample,
  thenIdle,
  withFolder,
} from "./parts.ts";

const host = "127.0.0.1";
const DATA = sample(300_000);

/** Runs `client` against `handle`, and gives the results of both. */
async function exchange(handle, client) {
  const server = createServer().listen(0, host);
  await once(server, "listening");
  try {
    return await Promise.all([
      new Promise((resolve) =>
        server.on("request", (...ends) => resolve(handle(...ends)))
      ),
      client(server.address().port),
    ]);
  } finally {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
}

async function send(port, body) {
  const sent = request({
    host,
    port,
    method: "POST",
    agent: false,
    headers: { connection: "keep-alive" },
  }).end(body);
  return (await once(sent.on("error", () => {}), "response"))[0];
}

/** Sends a request's text, and hangs up once anything comes back. */
async function hangUp(port, text = "GET / HTTP/1.1\r\nHost: a\r\n\r\n") {
  const socket = connect(port, host);
  socket.write(text);
  await once(socket, "data");
  socket.destroy();
}

describe("a client gets its answer when the handler stops reading by", () => {
  const WAYS = {
    "maxLength": (body) =>
      assertRejects(() => readAll(body, { maxLength: 10 }), RangeError),
    "leaving readLines": async (body) => {
      for await (const _ of readLines(body)) break;
    },
    "a limit": (body) => copy(body, collector(), { limit: 10 }),
    "a failure with close": (body) =>
      assertRejects(
        () => copy(body, collector(9, undefined, 9), { close: true }),
        CopyError,
      ),
    "cancelling a BufferedReader": (body) => new BufferedReader(body).cancel(),
  };
  for (const [name, stop] of Object.entries(WAYS)) {
    it(name, async () => {
      const [, answer] = await exchange(async (body, response) => {
        await stop(body);
        response.writeHead(413).end("too large");
      }, async (port) => {
        const response = await send(port, repeat("a line\n", 100_000));
        return [response.statusCode, decode(await readAll(response))];
      });
      assertEquals(answer, [413, "too large"]);
    });
  }
});

describe("copy over HTTP", () => {
  it("sends and echoes a body with close", async () => {
    const [count, echoed] = await exchange(
      (body, response) => copy(body, response, { close: true }),
      async (port) => {
        const sent = request({ host, port, method: "POST", agent: false });
        const echo = once(sent, "response").then(([response]) =>
          readAll(response)
        );
        await copy(new Blob([DATA]), sent, { close: true });
        return await echo;
      },
    );
    assertEquals(count, DATA.length);
    assertSameBytes(echoed, DATA);
  });

  it("ends when the client leaves while the source is idle", async () => {
    await exchange(async (_, response) => {
      await assertRejects(
        () => copy(thenIdle(DATA.subarray(0, 9)), response),
        CopyError,
      );
      await assertRejects(() => copy(thenIdle(), response), CopyError);
    }, hangUp);
  });

  it("closes the file when the client leaves a download", () =>
    withFolder(async (folder) => {
      writeFileSync(`${folder}/large`, new Uint8Array(30_000_000));
      const file = createReadStream(`${folder}/large`);
      await exchange(
        (_, response) =>
          assertRejects(() => copy(file, response, { close: true }), CopyError),
        hangUp,
      );
      assert(file.closed);
    }));

  it("does not count a write that the closing of its socket cut short", async () => {
    await exchange(async (_, response) => {
      const error = await assertRejects(() => {
        const written = writeAll(response.socket, new Uint8Array(30_000_000));
        response.socket.destroy();
        return written;
      }, CopyError);
      assertEquals(error.copied, 0);
    }, (port) => send(port).catch(() => {}));
  });

  it("does not take a cut upload for a whole one", async () => {
    await exchange(
      (
        body,
        response,
      ) => (response.write("go on"), assertRejects(() => readAll(body), Error)),
      (port) =>
        hangUp(
          port,
          "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nabc",
        ),
    );
  });

  it("does not pass a failed download off as a whole one", async () => {
    let fail;
    const failed = new Promise((_, reject) => fail = reject);
    const source = (async function* () {
      yield DATA.subarray(0, 9);
      await failed;
    })();
    await exchange(
      (_, response) =>
        assertRejects(
          () => copy(source, response, { close: true }),
          Error,
          "disk",
        ),
      async (port) => {
        const response = await send(port);
        fail(new Error("disk"));
        await assertRejects(() => readAll(response), Error);
      },
    );
  });

  it("closes a response that a client stops reading", async () => {
    await exchange(
      (_, response) => (response.write(DATA), once(response, "close")),
      async (port) => await copy(await send(port), collector(), { limit: 5 }),
    );
  });
});
