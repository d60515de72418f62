// A key-value store in an append-only file, for one writer at a time. A crash can
// tear only the last record, which is then ignored, and cut off by the next write.
// A file that does not begin with a length and its CRC is no log, and is refused.
// Usage: deno run -RW examples/kv_log.ts FILE list | get KEY | set KEY VALUE | delete KEY
//
// A record is a length, the CRC-32C of that length, and the CRC-32C of the body,
// each a little-endian u32, and then the body. The body is a key and a value,
// each after its length as a varint. A deletion has no value.

import * as fs from "node:fs";
import process from "node:process";
import { ByteBuffer, crc32c, fprintf, invariant } from "@plinth/core";
import { runCommand } from "./command.ts";

function encode(fields: string[]): Uint8Array {
  const body = new ByteBuffer();
  for (const text of fields) body.writePrefixed("varint", text);
  const record = new ByteBuffer({ littleEndian: true });
  record.writeUint32(body.length).writeUint32(crc32c(record.bytes()));
  return record.writeUint32(crc32c(body.bytes())).writeBytes(body.bytes())
    .bytes();
}

/** A record's length, if it is whole. Without its CRC, damage could pass for a torn end. */
function readLength(log: ByteBuffer): number | undefined {
  const fields = log.readBuffer(Math.min(log.remaining, 8));
  if (fields.length < 8) return undefined;
  const crc = crc32c(fields.bytes().subarray(0, 4));
  const length = fields.readUint32();
  return fields.readUint32() === crc ? length : undefined;
}

/** The body of the next record, or `undefined` if the log ends in a torn one. */
function readBody(log: ByteBuffer): ByteBuffer | undefined {
  const start = log.position;
  const length = readLength(log);
  // Only a log can be torn. Anything else may be somebody's text.
  invariant(
    length !== undefined || start > 0,
    "the record at byte 0 is damaged, or this file is no log",
  );
  if (length !== undefined) {
    if (log.remaining < 4) return undefined;
    const bodyCrc = log.readUint32();
    if (length > log.remaining) return undefined;
    const body = log.readBuffer(length);
    if (crc32c(body.bytes()) === bodyCrc) return body;
  }
  // A crash can leave zeros where data never reached the disk.
  const torn = log.readBytes(log.remaining).every((byte) => byte === 0);
  invariant(
    torn,
    `the record at byte ${start} is damaged, and is not the last`,
  );
  return undefined;
}

/** The entries of a log, and the offset at which its whole records end. */
function load(path: string): { entries: Map<string, string>; end: number } {
  invariant(fs.statSync(path).isFile(), `${path} is a folder or a device`);
  const log = ByteBuffer.wrap(fs.readFileSync(path), { littleEndian: true });
  const entries = new Map<string, string>();
  let end = 0;
  for (let body; !log.eof && (body = readBody(log)); end = log.position) {
    const key = body.readString(body.readVarint());
    if (body.eof) entries.delete(key);
    else entries.set(key, body.readString(body.readVarint()));
  }
  if (end < log.length) {
    console.error("kv_log: ignoring a torn record at byte %d", end);
  }
  return { entries, end };
}

function append(path: string, fields: string[]): void {
  if (fs.existsSync(path)) fs.truncateSync(path, load(path).end);
  const file = fs.openSync(path, "a");
  try {
    fs.appendFileSync(file, encode(fields));
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

await runCommand("kv_log", async ([path, command, ...args]) => {
  const is = (name: string, count: number) =>
    command === name && args.length === count;
  if (is("set", 2) || is("delete", 1)) append(path, args);
  else if (is("get", 1)) {
    const value = load(path).entries.get(args[0]);
    invariant(value !== undefined, `no key ${JSON.stringify(args[0])}`);
    await fprintf(process.stdout, "%s\n", value);
  } else {
    invariant(
      is("list", 0),
      "usage: kv_log.ts FILE list | get KEY | set KEY VALUE | delete KEY",
    );
    for (const entry of load(path).entries) {
      await fprintf(process.stdout, "%s\n", JSON.stringify(entry));
    }
  }
});
