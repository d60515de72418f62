// A key-value store in an append-only file, for one writer at a time. A crash can
// tear only the last record, which is then ignored, and cut off by the next write.
// Usage: deno run -RW examples/kv_log.ts FILE list | get KEY | set KEY VALUE | delete KEY
//
// A record is a length, the CRC-32C of that length, and the CRC-32C of the body,
// each a little-endian u32, and then the body. The body is a key and a value,
// each after its length as a varint. A deletion has no value.

import * as fs from "node:fs";
import process from "node:process";
import { ByteBuffer, crc32c, invariant } from "@plinth/core";

const HEADER_SIZE = 12;

function encode(fields: string[]): Uint8Array {
  const body = new ByteBuffer();
  for (const text of fields) body.writePrefixed("varint", text);
  const record = new ByteBuffer({ littleEndian: true });
  record.writeUint32(body.length).writeUint32(crc32c(record.bytes()));
  return record.writeUint32(crc32c(body.bytes())).writeBytes(body.bytes())
    .bytes();
}

/** The body of the next record, or `undefined` if the log ends in a torn one. */
function readBody(log: ByteBuffer): ByteBuffer | undefined {
  if (log.remaining < HEADER_SIZE) return undefined;
  const start = log.position;
  const lengthField = log.readBuffer(4);
  // Without its own CRC, a damaged length could pass for a torn end.
  if (log.readUint32() === crc32c(lengthField.bytes())) {
    const length = lengthField.readUint32();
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
  const log = ByteBuffer.wrap(fs.readFileSync(path), { littleEndian: true });
  const entries = new Map<string, string>();
  let end = 0;
  for (let body; (body = readBody(log)); end = log.position) {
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

const [path, command, ...args] = process.argv.slice(2);
const is = (name: string, count: number) =>
  command === name && args.length === count;
try {
  if (is("set", 2) || is("delete", 1)) append(path, args);
  else if (is("get", 1)) {
    const value = load(path).entries.get(args[0]);
    invariant(value !== undefined, `no key ${JSON.stringify(args[0])}`);
    console.log("%s", value);
  } else {
    invariant(
      is("list", 0),
      "usage: kv_log.ts FILE list | get KEY | set KEY VALUE | delete KEY",
    );
    for (const entry of load(path).entries) {
      console.log("%s", JSON.stringify(entry));
    }
  }
} catch (error) {
  console.error("kv_log: %s", (error as Error).message);
  process.exitCode = 1;
}
