// Lists a .tar.gz as `tar tzf` does, in constant memory. It knows the long names,
// large sizes and sparse files of GNU tar and of POSIX's pax.
// Usage: deno run -R examples/tar_list.ts FILE, or - for standard input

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
  endsWith,
  equals,
  fprintf,
  fromCString,
  indexOf,
  invariant,
  join,
  parseInteger,
  scanInteger,
  sprintf,
  StructLayout,
} from "@plinth/core";
import { openInput, runCommand } from "./command.ts";

const BLOCK = 512;
const Header = new StructLayout({
  name: ["u8", 100],
  modeAndOwner: ["u8", 24],
  size: ["u8", 12],
  time: ["u8", 12],
  checksum: ["u8", 8],
  type: ["char", 1],
  link: ["u8", 100],
  magic: ["char", 8],
  ownerAndDevice: ["u8", 80],
  prefix: ["u8", 155],
});

/** Where a sparse file's header, and each block of its map, says that a block follows. */
const [HEADER_HAS_MORE, MAP_HAS_MORE] = [482, 504];

/** What earlier headers say of an entry, by pax's keys. Names need not be UTF-8. */
type Attributes = Record<string, Uint8Array | undefined>;

const sumOf = (bytes: Uint8Array) => bytes.reduce((sum, byte) => sum + byte, 0);

/** A number is octal text, or big-endian after a byte of 0x80. */
function numberIn(field: Uint8Array): number {
  return field[0] === 0x80
    ? field.subarray(1).reduce((sum, byte) => sum * 256 + byte)
    : Number(scanInteger(field, 8).value);
}

/** Adds the records of a pax header. Each is "LENGTH KEY=VALUE\n", and counts itself. */
function readPax(data: Uint8Array, attributes: Attributes): void {
  for (const records = ByteBuffer.wrap(data); !records.eof;) {
    const length = Number(scanInteger(data.subarray(records.position)).value);
    invariant(
      length > 0 && length <= records.remaining,
      "a pax header is damaged",
    );
    const record = records.readBytes(length);
    const [space, sign] = [indexOf(record, " "), indexOf(record, "=")];
    invariant(
      0 < space && space < sign && endsWith(record, "\n"),
      "a pax header is damaged",
    );
    attributes[decode(record.subarray(space + 1, sign))] = record.subarray(
      sign + 1,
      -1,
    );
  }
}

async function exactly(reader: BufferedReader, count: number) {
  const bytes = await reader.readBytes(count);
  if (bytes === null) throw new EndOfDataError("the archive has no end mark");
  return bytes;
}

function readHeader(block: Uint8Array) {
  const header = Header.read(block);
  const { name, prefix, magic, checksum, size } = header;
  // The checksum counts its own field as spaces, and old tars added signed bytes.
  const sum = sumOf(block) - sumOf(checksum) + 8 * 0x20;
  const signedSum = sum - 256 * block.filter((byte) => byte > 127).length;
  invariant(
    [sum, signedSum].includes(numberIn(checksum)),
    "a header is damaged, or this is no tar",
  );
  const parts = magic === "ustar" && prefix[0] !== 0 ? [prefix, name] : [name];
  const path = join(parts.map((part) => fromCString(part)), "/");
  return { path, type: header.type, magic, size: numberIn(size) };
}

async function* names(reader: BufferedReader): AsyncGenerator<Uint8Array> {
  const global: Attributes = Object.create(null);
  let next: Attributes = Object.create(global);
  for (let block; sumOf(block = await exactly(reader, BLOCK)) > 0;) {
    const { path, type, magic, size } = readHeader(block);
    if (["L", "K", "x", "X", "g"].includes(type)) {
      const data = await exactly(reader, size);
      if (type === "L") next.longName = fromCString(data);
      else if (type !== "K") readPax(data, type === "g" ? global : next);
      await reader.skip(alignUp(size, BLOCK) - size);
      continue;
    }
    if (global["GNU.volume.label"]) yield global["GNU.volume.label"];
    delete global["GNU.volume.label"];
    yield next["GNU.sparse.name"] ?? next.path ?? next.longName ?? path;
    if (type === "S") {
      invariant(magic === "ustar  ", "a sparse file is not in GNU's format");
      let more = block[HEADER_HAS_MORE];
      while (more) more = (await exactly(reader, BLOCK))[MAP_HAS_MORE];
    }
    // A hard link or a directory has no data, whatever size its header gives.
    const length = next.size
      ? parseInteger(next.size)
      : type === "1"
      ? 0
      : size;
    if (type !== "5") await reader.skip(alignUp(length, BLOCK));
    next = Object.create(global);
  }
}

const UNPRINTABLE = /[\\\p{Cc}\p{Cn}\p{Zl}\p{Zp}]/u;

/** Keeps a name on one line, with tar's escapes for bytes that are no printable UTF-8. */
function quoted(name: Uint8Array): string {
  let text = "";
  for (let at = 0; at < name.length;) {
    // The leading ones of a character's first byte count its bytes.
    const bytes = name.subarray(at, at + (Math.clz32(~name[at] << 24) || 1));
    const character = decode(bytes);
    if (equals(bytes, character) && !UNPRINTABLE.test(character)) {
      text += character;
      at += bytes.length;
    } else {
      const letter = "abtnvfr\\"["\x07\b\t\n\v\f\r\\".indexOf(character)];
      text += `\\${letter ?? sprintf("%03o", name[at])}`;
      at++;
    }
  }
  return text;
}

await runCommand("tar_list", async (args) => {
  invariant(args.length === 1, "usage: tar_list.ts FILE");
  const [path] = args;
  const reader = new BufferedReader(
    pipeline(openInput(path), createGunzip(), () => {}),
  );
  try {
    for await (const name of names(reader)) {
      await fprintf(process.stdout, "%s\n", quoted(name));
    }
    // gzip's own checksum comes last.
    await copy(reader, { writeSync: (bytes: Uint8Array) => bytes.length });
  } catch (error) {
    const { code } = error as { code?: string };
    const cut = error instanceof EndOfDataError || code === "Z_BUF_ERROR";
    invariant(!cut, `${path} is truncated`);
    throw error;
  }
});
