import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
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
import { pipeline } from "node:stream/promises";
import { ByteBuffer, copy } from "@plinth/core/io";
import { SmartBuffer } from "smart-buffer";
import { noise, words } from "../inputs.ts";
import type { Contest, Workload } from "../workload.ts";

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

/** Node's file handles become a Reader and a Writer in one line each. */
async function copyOnNode(from: string, to: string, blocking: boolean) {
  const [source, target] = [await open(from), await open(to, "w")];
  await copy(
    {
      read: async (bytes: Uint8Array) =>
        (await source.read(bytes, 0, bytes.length)).bytesRead || null,
    },
    blocking ? { writeSync: (bytes) => writeSync(target.fd, bytes) } : {
      write: async (bytes: Uint8Array) =>
        (await target.write(bytes)).bytesWritten,
    },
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

/** No peer blocks the event loop, so a copy that does is held to no target. */
const fileCopy = (name: string, blocking: boolean): Workload => ({
  name,
  target: blocking ? undefined : 1.7,
  size: 256 * MIB,
  setup(size) {
    const { from, to, ...rest } = twoFiles(size);
    const piped = (highWaterMark?: number) => () =>
      pipeline(
        createReadStream(from, { highWaterMark }),
        createWriteStream(to, { highWaterMark }),
      );
    const peers: Contest["peers"] = {
      "pipeline": piped(),
      "pipeline, 1 MiB chunks": piped(MIB),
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

/** Each record is a 32-bit id, a double, and a word after its length. */
const records: Workload = {
  name: "ByteBuffer, write and read a million small records",
  target: 2,
  size: 1_000_000,
  setup(size) {
    const names = words(size);
    const total = names.reduce((sum, name) => sum + 13 + name.length, 0);
    return {
      ours() {
        const buffer = new ByteBuffer({ capacity: total });
        for (let i = 0; i < size; i++) {
          buffer.writeUint32(i).writeFloat64(i / 2).writeUint8(names[i].length)
            .writeString(names[i]);
        }
        buffer.position = 0;
        let sum = 0;
        for (let i = 0; i < size; i++) {
          sum += buffer.readUint32() + buffer.readFloat64() +
            buffer.readString(buffer.readUint8()).charCodeAt(0);
        }
        return sum;
      },
      peers: {
        "presized Buffer"() {
          const buffer = Buffer.allocUnsafe(total);
          for (let i = 0, at = 0; i < size; i++) {
            at = buffer.writeUInt8(
              names[i].length,
              buffer.writeDoubleBE(i / 2, buffer.writeUInt32BE(i, at)),
            );
            at += buffer.write(names[i], at);
          }
          let sum = 0;
          for (let i = 0, at = 0; i < size; i++) {
            sum += buffer.readUInt32BE(at) + buffer.readDoubleBE(at + 4) +
              buffer.toString("utf8", at + 13, at += 13 + buffer[at + 12])
                .charCodeAt(0);
          }
          return sum;
        },
        "smart-buffer"() {
          const buffer = SmartBuffer.fromSize(total);
          for (let i = 0; i < size; i++) {
            buffer.writeUInt32BE(i).writeDoubleBE(i / 2).writeUInt8(
              names[i].length,
            ).writeString(names[i]);
          }
          let sum = 0;
          for (let i = 0; i < size; i++) {
            sum += buffer.readUInt32BE() + buffer.readDoubleBE() +
              buffer.readString(buffer.readUInt8()).charCodeAt(0);
          }
          return sum;
        },
      },
    };
  },
};

/** The system's own copy, which never leaves the kernel, shows what the machine allows. */
const besideCopyFile: Workload = {
  name: "copy, 256 MiB beside copyFile",
  size: 256 * MIB,
  setup(size) {
    const { from, to, ...rest } = twoFiles(size);
    return {
      ours: () => copyFiles(from, to, false),
      peers: { copyFile: () => copyFile(from, to) },
      ...rest,
    };
  },
};

export const workloads: Workload[] = [
  records,
  fileCopy("copy, 256 MiB from file to file", false),
  fileCopy("copy, 256 MiB with blocking writes", true),
  besideCopyFile,
];
