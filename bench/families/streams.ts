import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  appendFileSync,
  createReadStream,
  createWriteStream,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeSync,
} from "node:fs";
import { copyFile, open } from "node:fs/promises";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { BufferedReader, ByteBuffer, copy, readLines } from "@plinth/core/io";
import {
  EndOfStreamError,
  fromStream,
  fromWebStream,
  type ITokenizer,
} from "strtok3";
import { bytesOf } from "../corpora.ts";
import type { Case, Family, Run } from "../family.ts";
import { inChunks, noise, random, words } from "../inputs.ts";
import { uploads } from "./uploads.ts";

const MIB = 1 << 20;

async function copyOnDeno(from: string, to: string, blocking: boolean) {
  const [source, target] = [await Deno.open(from), await Deno.create(to)];
  await copy(
    source,
    blocking ? { writeSync: (bytes) => target.writeSync(bytes) } : target,
  );
  source.close();
  target.close();
}

async function copyOnNode(from: string, to: string, blocking: boolean) {
  const [source, target] = [await open(from), await open(to, "w")];
  await copy(
    source,
    blocking ? { writeSync: (bytes) => writeSync(target.fd, bytes) } : target,
  );
  await Promise.all([source.close(), target.close()]);
}

const onDeno = typeof Deno !== "undefined";
const copyFiles = onDeno ? copyOnDeno : copyOnNode;

/** A file of `size` bytes, a path to copy it to, and the checking and clearing of that. */
function twoFiles(size: number) {
  const folder = mkdtempSync(`${tmpdir()}/plinth-`);
  const [from, to] = [`${folder}/from`, `${folder}/to`];
  const block = noise(MIB);
  for (let i = 0; i < size / MIB; i++) appendFileSync(from, block.with(0, i));
  return {
    from,
    to,
    before: () => rmSync(to, { force: true }),
    answer: () => createHash("sha1").update(readFileSync(to)).digest("hex"),
    teardown: () => rmSync(folder, { recursive: true }),
  };
}

const fileCopy = (name: string, blocking: boolean): Case => ({
  name,
  size: 32 * MIB,
  setup(size) {
    const { from, to, ...rest } = twoFiles(size);
    const options = { highWaterMark: MIB };
    const peers: Record<string, Run> = {
      copyFile: () => copyFile(from, to),
      "pipeline, 1 MiB chunks": () =>
        pipeline(
          createReadStream(from, options),
          createWriteStream(to, options),
        ),
    };
    if (onDeno) {
      peers.pipeTo = async () =>
        (await Deno.open(from)).readable.pipeTo(
          (await Deno.create(to)).writable,
        );
    }
    return {
      ours: () => copyFiles(from, to, blocking),
      peers,
      ...rest,
    };
  },
});

const chunksOf = (data: Uint8Array): Buffer[] =>
  inChunks(data).map((chunk) => Buffer.from(chunk));

function nodeStream(chunks: Buffer[]): Readable {
  let next = 0;
  return new Readable({
    read() {
      this.push(chunks[next++] ?? null);
    },
  });
}

function webStream(chunks: Buffer[]): ReadableStream<Uint8Array> {
  let next = 0;
  return new ReadableStream({
    pull: (controller) =>
      next < chunks.length
        ? controller.enqueue(chunks[next++])
        : controller.close(),
  });
}

/** Counts the lines and their characters. */
const lineCase = (
  name: string,
  text: (size: number) => Uint8Array,
  size?: number,
): Case => ({
  name,
  size,
  setup(size) {
    const chunks = chunksOf(text(size));
    return {
      async ours() {
        let [count, length] = [0, 0];
        for await (const line of readLines(nodeStream(chunks))) {
          count++;
          length += line.length;
        }
        return [count, length];
      },
      peers: {
        // Its events are faster than its iterator.
        async readline() {
          let [count, length] = [0, 0];
          const input = nodeStream(chunks);
          const lines = createInterface({ input, crlfDelay: Infinity }).on(
            "line",
            (line) => {
              count++;
              length += line.length;
            },
          );
          await once(lines, "close");
          return [count, length];
        },
      },
    };
  },
});

function shortLines(count: number): Uint8Array {
  const lines = words(count).map((word, i) => `${word};${i * 7919 % 1e8}\n`);
  return new TextEncoder().encode(lines.join(""));
}

/** `count` frames: a 16-bit length, then a body of `mean` bytes on average. */
function frames(count: number, mean: number): Uint8Array {
  const [output, next, body] = [new ByteBuffer(), random(), noise(2 * mean)];
  for (let i = 0; i < count; i++) {
    const length = 1 + next() % (2 * mean - 1);
    output.writeUint16(length).writeSync(body.subarray(0, length));
  }
  return output.bytes();
}

/** strtok3 at its fastest: into arrays that it reuses, where ours can be kept. */
async function sumFrames(tokenizer: ITokenizer, most: number): Promise<number> {
  const [head, body] = [new Uint8Array(2), new Uint8Array(most)];
  let sum = 0;
  try {
    for (;;) {
      await tokenizer.readBuffer(head);
      const length = head[0] << 8 | head[1];
      await tokenizer.readBuffer(body, { length });
      sum += length + body[length - 1];
    }
  } catch (error) {
    if (error instanceof EndOfStreamError) return sum;
    throw error;
  }
}

const frameCase = (
  count: number,
  mean: number,
  kind: "Node" | "web",
): Case => ({
  name: `frames of about ${mean + 2} bytes, from a ${kind} stream`,
  size: count,
  setup(size) {
    const chunks = chunksOf(frames(size, mean));
    return {
      async ours() {
        const reader = new BufferedReader(
          kind === "web" ? webStream(chunks) : nodeStream(chunks),
        );
        let sum = 0;
        for (let head; (head = await reader.readBytes(2)) !== null;) {
          const body = (await reader.readBytes(head[0] << 8 | head[1]))!;
          sum += body.length + body[body.length - 1];
        }
        return sum;
      },
      peers: {
        strtok3: async () =>
          await sumFrames(
            kind === "web"
              ? fromWebStream(webStream(chunks) as never)
              : await fromStream(nodeStream(chunks)),
            2 * mean,
          ),
      },
    };
  },
});

export const families: Family[] = [{
  id: "readLines",
  title: "readLines",
  cases: [
    lineCase("lines of about 15 bytes", shortLines, 100_000),
    lineCase("English", () => bytesOf("English")),
    lineCase("Chinese", () => bytesOf("Chinese")),
  ],
}, {
  id: "frames",
  title: "Length-prefixed frames from a stream",
  cases: [
    frameCase(20_000, 23, "Node"),
    frameCase(20_000, 23, "web"),
    frameCase(4000, 998, "Node"),
  ],
}, {
  id: "copy",
  title: "copy, file to file",
  cases: [
    fileCopy("32 MiB", false),
    fileCopy("32 MiB, with blocking writes", true),
  ],
}, uploads];
