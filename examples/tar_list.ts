// Lists a .tar.gz as `tar tzf` does, in constant memory. It knows the long names and
// large sizes of GNU tar and of POSIX's pax.
// Usage: deno run -R examples/tar_list.ts FILE, or - for standard input

import { createReadStream } from "node:fs";
import process from "node:process";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import {
  alignUp,
  BufferedReader,
  ByteBuffer,
  copy,
  decode,
  EndOfDataError,
  fprintf,
  fromCString,
  invariant,
  parseInteger,
  scanInteger,
  sprintf,
  StructLayout,
} from "@plinth/core";

const BLOCK = 512;
const Header = new StructLayout({
  name: ["char", 100],
  modeAndOwner: ["u8", 24],
  size: ["u8", 12],
  time: ["u8", 12],
  checksum: ["u8", 8],
  type: ["char", 1],
  link: ["u8", 100],
  magic: ["char", 8],
  ownerAndDevice: ["u8", 80],
  prefix: ["char", 155],
});

const sumOf = (bytes: Uint8Array) => bytes.reduce((sum, byte) => sum + byte, 0);

/** A number is octal text, or big-endian after a byte of 0x80. */
function numberIn(field: Uint8Array): number {
  return field[0] === 0x80
    ? field.subarray(1).reduce((sum, byte) => sum * 256 + byte)
    : Number(scanInteger(field, 8).value);
}

/** The records of a pax header: each is "LENGTH KEY=VALUE\n", and counts itself. */
function* paxRecords(data: Uint8Array): Generator<[string, string]> {
  for (const records = ByteBuffer.wrap(data); !records.eof;) {
    const length = Number(scanInteger(data.subarray(records.position)).value);
    const match = records.readString(length).match(/^\d+ (.*?)=(.*)\n$/s);
    invariant(match !== null, "a pax header is damaged");
    yield [match[1], match[2]];
  }
}

async function exactly(reader: BufferedReader, count: number) {
  const bytes = await reader.readBytes(count);
  if (bytes === null) throw new EndOfDataError("the archive has no end mark");
  return bytes;
}

async function* names(reader: BufferedReader): AsyncGenerator<string> {
  // What the headers before an entry have said of it.
  let extended = new Map<string, string>();
  for (let block; sumOf(block = await exactly(reader, BLOCK)) > 0;) {
    const { name, type, magic, prefix, checksum, size } = Header.read(block);
    // The checksum counts its own field as spaces.
    const sum = sumOf(block) - sumOf(checksum) + 8 * 0x20;
    invariant(
      sum === numberIn(checksum),
      "a header is damaged, or this is no tar",
    );
    let length = numberIn(size);
    if (type === "L" || type === "x") {
      const data = await exactly(reader, length);
      if (type === "x") extended = new Map([...extended, ...paxRecords(data)]);
      else extended.set("path", decode(fromCString(data)));
      await reader.skip(alignUp(length, BLOCK) - length);
      continue;
    }
    if (type !== "K" && type !== "g") {
      yield extended.get("path") ??
        (magic === "ustar" && prefix !== "" ? `${prefix}/${name}` : name);
      length = parseInteger(extended.get("size") ?? `${length}`);
      extended.clear();
    }
    await reader.skip(alignUp(length, BLOCK));
  }
}

/** Keeps a name on one line, with tar's escapes. */
function quoted(name: string): string {
  return name.replace(/[^ -[\]-~\xa0-\uffff]/g, (c) => {
    const letter = "abtnvfr\\"["\x07\b\t\n\v\f\r\\".indexOf(c)];
    return `\\${letter ?? sprintf("%03o", c.charCodeAt(0))}`;
  });
}

const path = process.argv[2];
try {
  invariant(path !== undefined, "usage: tar_list.ts FILE");
  const file = path === "-" ? process.stdin : createReadStream(path);
  const reader = new BufferedReader(pipeline(file, createGunzip(), () => {}));
  for await (const name of names(reader)) {
    await fprintf(process.stdout, "%s\n", quoted(name));
  }
  // gzip's own checksum comes last.
  await copy(reader, { writeSync: (bytes: Uint8Array) => bytes.length });
} catch (error) {
  const { code, message } = error as Error & { code?: string };
  const cut = error instanceof EndOfDataError || code === "Z_BUF_ERROR";
  console.error("tar_list: %s", cut ? `${path} is truncated` : message);
  process.exit(1);
}
