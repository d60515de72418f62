// A MessagePack codec for the values of JSON. Each side keeps its encoder or its
// buffer, and gives messages that outlast the next call.

import { Buffer } from "node:buffer";
import { Decoder, Encoder } from "@msgpack/msgpack";
import { ByteBuffer, byteLength } from "@plinth/core";
import { Packr } from "msgpackr";
import { bundledPackages } from "../../corpora.ts";
import type { Case } from "../../family.ts";

/** Writes the header of an array or a map, whose short form starts at `fixed`. */
function writeCount(out: ByteBuffer, n: number, fixed: number, wide: number) {
  if (n < 16) out.writeUint8(fixed | n);
  else if (n < 0x10000) out.writeUint8(wide).writeUint16(n);
  else out.writeUint8(wide + 1).writeUint32(n);
}

function writeNumber(out: ByteBuffer, n: number): void {
  if (!Number.isInteger(n) || n < -(2 ** 31) || n >= 2 ** 32) {
    out.writeUint8(0xcb).writeFloat64(n);
  } else if (n >= -32 && n < 0x80) out.writeInt8(n);
  else if (n >= 0x10000) out.writeUint8(0xce).writeUint32(n);
  else if (n >= 0x100) out.writeUint8(0xcd).writeUint16(n);
  else if (n >= 0) out.writeUint8(0xcc).writeUint8(n);
  else if (n >= -0x80) out.writeUint8(0xd0).writeInt8(n);
  else if (n >= -0x8000) out.writeUint8(0xd1).writeInt16(n);
  else out.writeUint8(0xd2).writeInt32(n);
}

function writeText(out: ByteBuffer, text: string): void {
  const size = byteLength(text);
  if (size < 32) out.writeUint8(0xa0 | size);
  else if (size < 0x100) out.writeUint8(0xd9).writeUint8(size);
  else if (size < 0x10000) out.writeUint8(0xda).writeUint16(size);
  else out.writeUint8(0xdb).writeUint32(size);
  out.writeString(text);
}

function write(out: ByteBuffer, value: unknown): ByteBuffer {
  if (typeof value === "string") writeText(out, value);
  else if (typeof value === "number") writeNumber(out, value);
  else if (typeof value === "boolean") out.writeUint8(value ? 0xc3 : 0xc2);
  else if (value === null) out.writeUint8(0xc0);
  else if (Array.isArray(value)) {
    writeCount(out, value.length, 0x90, 0xdc);
    for (const item of value) write(out, item);
  } else {
    const record = value as Record<string, unknown>;
    const keys = Object.keys(record);
    writeCount(out, keys.length, 0x80, 0xde);
    for (const key of keys) {
      writeText(out, key);
      write(out, record[key]);
    }
  }
  return out;
}

function readList(input: ByteBuffer, count: number): unknown[] {
  const list = [];
  while (count-- > 0) list.push(read(input));
  return list;
}

function readRecord(input: ByteBuffer, count: number): object {
  const record: Record<string, unknown> = {};
  while (count-- > 0) {
    const key = read(input) as string;
    if (key === "__proto__") throw new SyntaxError("A key is __proto__");
    record[key] = read(input);
  }
  return record;
}

function read(input: ByteBuffer): unknown {
  const type = input.readUint8();
  if (type < 0x80) return type;
  if (type < 0x90) return readRecord(input, type & 15);
  if (type < 0xa0) return readList(input, type & 15);
  if (type < 0xc0) return input.readString(type & 31);
  if (type >= 0xe0) return type - 0x100;
  if (type === 0xc0) return null;
  if (type === 0xc2 || type === 0xc3) return type === 0xc3;
  if (type === 0xcb) return input.readFloat64();
  if (type >= 0xcc && type <= 0xce) return input.readUint(1 << type - 0xcc);
  if (type >= 0xd0 && type <= 0xd2) return input.readInt(1 << type - 0xd0);
  if (type >= 0xd9 && type <= 0xdb) {
    return input.readString(input.readUint(1 << type - 0xd9));
  }
  if (type >= 0xde) return readRecord(input, input.readUint(2 << (type & 1)));
  if (type >= 0xdc) return readList(input, input.readUint(2 << (type & 1)));
  throw new SyntaxError(`Type 0x${type.toString(16)} is not one of JSON's`);
}

/** A summary of each package, in about 70 bytes. */
function summaries(): object[] {
  return bundledPackages().map((item) => ({
    name: item.name,
    version: item.version,
    license: item.license ?? null,
    size: item.fileSizes.reduce((a, b) => a + b),
    time: item.modified,
  }));
}

/** With these options msgpackr writes standard MessagePack, in its shortest form. */
const newPackr = () => new Packr({ useRecords: false, variableMapSize: true });

export const msgpackCases: Case[] = [{
  name: "encode summaries of 70 bytes",
  setup() {
    const values = summaries();
    const [out, encoder, packr] = [new ByteBuffer(), new Encoder(), newPackr()];
    return {
      ours: () =>
        values.map((item) => {
          out.reset();
          return write(out, item).bytes().slice();
        }),
      peers: {
        "@msgpack/msgpack": () => values.map((item) => encoder.encode(item)),
        msgpackr: () => values.map((item) => packr.pack(item)),
      },
      answer: (all) => (all as Uint8Array[]).map((bytes) => [...bytes]),
    };
  },
}, {
  name: "decode summaries of 70 bytes",
  setup() {
    const [decoder, packr] = [new Decoder(), newPackr()];
    const all = summaries().map((item) => Buffer.from(packr.pack(item)));
    return {
      ours: () => all.map((bytes) => read(ByteBuffer.wrap(bytes))),
      peers: {
        "@msgpack/msgpack": () => all.map((bytes) => decoder.decode(bytes)),
        msgpackr: () => all.map((bytes) => packr.unpack(bytes)),
      },
    };
  },
}];
