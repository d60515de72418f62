// Every kind of source against every kind of destination, with real parts.

import { Buffer } from "node:buffer";
import {
  createReadStream,
  createWriteStream,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { connect, createServer } from "node:net";
import { gunzipSync, gzipSync } from "node:zlib";
import { copy } from "@plinth/core/io";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { needsDeno } from "../support.ts";
import {
  assertSameBytes,
  collector,
  readerOf,
  recycled,
  sample,
  withFolder,
} from "./parts.ts";

const DATA = sample(400_003);
const LOOPBACK = "127.0.0.1";

/** Starts `server` on a free loopback port, until the test's clean-up. */
async function listen(server, later) {
  await new Promise((resolve) => server.listen(0, LOOPBACK, resolve));
  later(() =>
    new Promise((
      resolve,
    ) => (server.close(resolve), server.closeAllConnections?.()))
  );
  return server.address().port;
}

function closing(resource, later) {
  later(() => resource.close());
  return resource;
}

const sending = (later) =>
  listen(createServer((socket) => socket.end(DATA)), later);

async function receiving(later) {
  const server = createServer();
  const received = new Promise((resolve) =>
    server.on("connection", (socket) => {
      const chunks = [];
      socket.on("data", (chunk) => chunks.push(chunk)).on(
        "end",
        () => resolve(Buffer.concat(chunks)),
      );
    })
  );
  return { port: await listen(server, later), received };
}

const SOURCES = {
  "a Reader with short reads": () => readerOf(DATA, 7001),
  "a ReaderSync": () => ({ readSync: readerOf(DATA).readSync }),
  "a generator that reuses its buffer": () => recycled(DATA, 30_000),
  "a DecompressionStream": () =>
    new Blob([gzipSync(DATA)]).stream().pipeThrough(
      new DecompressionStream("gzip"),
    ),
  "a Node file stream": (path) => createReadStream(path),
  "a Node socket": async (_, later) => connect(await sending(later), LOOPBACK),
  "a fetch body": async (_, later) => {
    const port = await listen(
      createHttpServer((_, response) => response.end(DATA)),
      later,
    );
    return (await fetch(`http://${LOOPBACK}:${port}/`)).body;
  },
  "a Deno.FsFile": (path, later) => closing(Deno.openSync(path), later),
  "a Deno.Conn": async (_, later) =>
    closing(
      await Deno.connect({ hostname: LOOPBACK, port: await sending(later) }),
      later,
    ),
};

/** Each gives the destination, and a function that closes it and gives its bytes. */
const DESTINATIONS = {
  "a Writer with short writes": () => {
    const writer = collector(9001);
    return [writer, writer.bytes];
  },
  "a WriterSync": () => {
    const { writeSync, bytes } = collector();
    return [{ writeSync }, bytes];
  },
  "a WritableStream that keeps its chunks": () => {
    const chunks = [];
    return [
      new WritableStream({ write: (chunk) => void chunks.push(chunk) }),
      () => Buffer.concat(chunks),
    ];
  },
  "a CompressionStream": () => {
    const { readable, writable } = new CompressionStream("gzip");
    const compressed = new Response(readable).arrayBuffer();
    return [
      writable,
      async () => (await writable.close(), gunzipSync(await compressed)),
    ];
  },
  "a Node file stream": (path) => {
    const stream = createWriteStream(path);
    return [
      stream,
      () =>
        new Promise((resolve) =>
          stream.end().on("close", () => resolve(readFileSync(path)))
        ),
    ];
  },
  "a Node socket": async (_, later) => {
    const { port, received } = await receiving(later);
    const socket = connect(port, LOOPBACK);
    return [socket, () => (socket.end(), received)];
  },
  "a Deno.FsFile": (
    path,
    later,
  ) => [closing(Deno.createSync(path), later), () => readFileSync(path)],
  "a Deno.Conn": async (_, later) => {
    const { port, received } = await receiving(later);
    const connection = await Deno.connect({ hostname: LOOPBACK, port });
    return [connection, () => (connection.close(), received)];
  },
};

for (const [from, openSource] of Object.entries(SOURCES)) {
  describe(`copy from ${from}`, () => {
    for (const [to, openDestination] of Object.entries(DESTINATIONS)) {
      it(`to ${to}`, {
        ignore: needsDeno.ignore && (from + to).includes("Deno"),
      }, () =>
        withFolder(async (folder) => {
          const cleanUps = [];
          const later = (cleanUp) => cleanUps.unshift(cleanUp);
          try {
            writeFileSync(`${folder}/in`, DATA);
            const source = await openSource(`${folder}/in`, later);
            const [destination, finish] = await openDestination(
              `${folder}/out`,
              later,
            );
            assertEquals(await copy(source, destination), DATA.length);
            assert(!source.locked && !destination.locked);
            assertSameBytes(await finish(), DATA);
          } finally {
            for (const cleanUp of cleanUps) await cleanUp();
          }
        }));
    }
  });
}
