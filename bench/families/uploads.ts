// A multipart upload through the example's parser, beside busboy. Both are measured
// in processor time, which counts the threads that write files too.

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createWriteStream, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { open } from "node:fs/promises";
import { createServer } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { tmpdir } from "node:os";
import process from "node:process";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import { storeFiles } from "../../examples/multipart.ts";
import type { Case, Family } from "../family.ts";
import { inChunks, noise } from "../inputs.ts";

const BOUNDARY = "----WebKitFormBoundary7MA4YWxkTrZu0gW";
const TYPE = `multipart/form-data; boundary=${BOUNDARY}`;

function clock(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A body of `count` files of `size` bytes each. */
function bodyOf(count: number, size: number): Buffer {
  const content = Buffer.alloc(size, noise(Math.min(size, 1_000_003)));
  const parts = Array.from({ length: count }, (_, n) => [
    Buffer.from(
      `--${BOUNDARY}\r\nContent-Disposition: form-data; name="file"; ` +
        `filename="${n}"\r\nContent-Type: application/octet-stream\r\n\r\n`,
    ),
    content,
    Buffer.from("\r\n"),
  ]);
  return Buffer.concat([...parts.flat(), Buffer.from(`--${BOUNDARY}--\r\n`)]);
}

/** Gives each file to `take`, and waits for all of them. */
async function withBusboy(
  body: Readable,
  take: (file: Readable) => unknown,
): Promise<void> {
  const taken: unknown[] = [];
  const parser = busboy({ headers: { "content-type": TYPE } });
  parser.on("file", (_name: string, file: Readable) => taken.push(take(file)));
  await once(body.pipe(parser), "close");
  await Promise.all(taken);
}

type Parse = (body: Readable) => Promise<unknown>;

/** A server, and a client in this process, which costs every contestant the same. */
async function loopback(body: Buffer) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const head =
    `POST / HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${body.length}\r\n\r\n`;
  return {
    async send(parse: Parse): Promise<void> {
      const client = connect(
        (server.address() as AddressInfo).port,
        "127.0.0.1",
      );
      client.write(head);
      client.write(body);
      const [request, response] = await once(server, "request");
      await parse(request);
      response.end();
      await once(client.resume(), "close");
    },
    close: () => void server.close(),
  };
}

/** A stream of chunks that lie in memory, so that little but the parser is measured. */
function inMemory(body: Buffer) {
  const chunks = inChunks(body);
  return {
    async send(parse: Parse): Promise<void> {
      let next = 0;
      const stream = new Readable({
        read: () => void stream.push(chunks[next++] ?? null),
      });
      await parse(stream);
    },
    close() {},
  };
}

const stored: Case = {
  name: "a file of 64 MB, from loopback to disk",
  async setup() {
    const { send, close } = await loopback(bodyOf(1, 64e6));
    const folder = mkdtempSync(`${tmpdir()}/plinth-`);
    const path = `${folder}/file`;
    const store = (file: Readable) => pipeline(file, createWriteStream(path));
    return {
      ours: () => send((body) => storeFiles(body, TYPE, () => open(path, "w"))),
      peers: { busboy: () => send((body) => withBusboy(body, store)) },
      clock,
      before: () => rmSync(path, { force: true }),
      answer: () => createHash("sha1").update(readFileSync(path)).digest("hex"),
      teardown() {
        close();
        rmSync(folder, { recursive: true });
      },
    };
  },
};

/** The files' bytes are counted, and not stored. */
const counted = (
  name: string,
  body: () => Buffer,
  transport: typeof loopback | typeof inMemory,
): Case => ({
  name,
  async setup() {
    const { send, close } = await transport(body());
    let total = 0;
    const writeSync = ({ length }: Uint8Array) => (total += length, length);
    const count = (file: Readable) => file.on("data", writeSync);
    return {
      ours: () => send((body) => storeFiles(body, TYPE, () => ({ writeSync }))),
      peers: { busboy: () => send((body) => withBusboy(body, count)) },
      clock,
      before: () => total = 0,
      answer: () => total,
      teardown: close,
    };
  },
});

export const uploads: Family = {
  id: "upload",
  title: "A multipart upload, in processor time",
  cases: [
    counted(
      "1,000 files of 20 kB, from loopback, counted",
      () => bodyOf(1000, 20_000),
      loopback,
    ),
    counted(
      "a file of 64 MB, from memory, counted",
      () => bodyOf(1, 64e6),
      inMemory,
    ),
    stored,
  ],
};
