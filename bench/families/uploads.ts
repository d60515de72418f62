// A multipart upload through the example's parser, beside busboy. Both are measured
// in processor time, which counts the threads that write files too.

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createWriteStream, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { open } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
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

/** The client runs in this process too, and costs both the same. */
const overLoopback: Case = {
  name: "a file of 200 MB, from loopback to disk",
  async setup() {
    const body = bodyOf(1, 200e6);
    const folder = mkdtempSync(`${tmpdir()}/plinth-`);
    const path = `${folder}/file`;
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const upload = async (
      store: (request: IncomingMessage) => Promise<void>,
    ) => {
      const client = connect(
        (server.address() as AddressInfo).port,
        "127.0.0.1",
      );
      client.write(
        `POST / HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${body.length}\r\n\r\n`,
      );
      client.write(body);
      const [request, response] = await once(server, "request");
      await store(request);
      response.end();
      await once(client.resume(), "close");
    };
    return {
      ours: () =>
        upload((request) => storeFiles(request, TYPE, () => open(path, "w"))),
      peers: {
        busboy: () =>
          upload((request) =>
            withBusboy(
              request,
              (file) => pipeline(file, createWriteStream(path)),
            )
          ),
      },
      clock,
      before: () => rmSync(path, { force: true }),
      answer: () => createHash("sha1").update(readFileSync(path)).digest("hex"),
      teardown() {
        server.close();
        rmSync(folder, { recursive: true });
      },
    };
  },
};

/** The parser alone: the body lies in memory, and the files' bytes are counted. */
const parsing = (name: string, count: number, size: number): Case => ({
  name,
  setup() {
    const chunks = inChunks(bodyOf(count, size));
    const counted = (
      parse: (
        body: Readable,
        add: (chunk: Uint8Array) => number,
      ) => Promise<void>,
    ) =>
    async () => {
      let [next, total] = [0, 0];
      const body = new Readable({
        read: () => void body.push(chunks[next++] ?? null),
      });
      await parse(body, ({ length }) => (total += length, length));
      return total;
    };
    return {
      ours: counted((body, writeSync) =>
        storeFiles(body, TYPE, () => ({ writeSync }))
      ),
      peers: {
        busboy: counted((body, add) =>
          withBusboy(body, (file) => file.on("data", add))
        ),
      },
      clock,
    };
  },
});

export const uploads: Family = {
  id: "upload",
  title: "A multipart upload, in processor time",
  cases: [
    overLoopback,
    parsing("a file of 200 MB, parsed only", 1, 200e6),
    parsing("1,000 files of 20 kB, parsed only", 1000, 20_000),
  ],
};
