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
import { copy } from "@plinth/core/io";
import { noise } from "../inputs.ts";
import type { Case, Contest, Family } from "../family.ts";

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

const fileCopy = (name: string, blocking: boolean): Case => ({
  name,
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

/** The system's own copy, which never leaves the kernel, shows what the machine allows. */
const besideCopyFile: Case = {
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

const cases: Case[] = [
  fileCopy("copy, 256 MiB from file to file", false),
  fileCopy("copy, 256 MiB with blocking writes", true),
  besideCopyFile,
];

export const families: Family[] = [{
  id: "copy",
  title: "copy, file to file",
  cases,
}];
