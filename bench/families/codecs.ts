import { Buffer } from "node:buffer";
import * as zlib from "node:zlib";
import { BitReader, BitWriter, ByteBuffer, crc32, crc32c } from "@plinth/core";
import { BitStream } from "bit-buffer";
import CRC32 from "crc-32";
import CRC32C from "crc-32/crc32c.js";
import { Inflate } from "pako";
import { SmartBuffer } from "smart-buffer";
import { decodeGzip } from "../../examples/decode_gzip.ts";
import { bytesOf } from "../corpora.ts";
import type { Case, Family } from "../family.ts";
import { noise, random, words } from "../inputs.ts";

/** Each record is a 32-bit id, a double, and a word after its length. */
const records: Case = {
  name: "Write and read 100,000 records with a word each",
  size: 100_000,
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
        Buffer() {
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

const numbers: Case = {
  name: "Read 200,000 little-endian records of four numbers",
  setup() {
    const bytes = noise(200_000 * 11);
    const buffer = Buffer.from(bytes.buffer);
    return {
      ours() {
        const input = ByteBuffer.wrap(bytes, { littleEndian: true });
        let sum = 0;
        while (!input.eof) {
          sum ^= input.readUint8() + input.readInt16() ^ input.readInt32() ^
            input.readUint32();
        }
        return sum;
      },
      peers: {
        Buffer() {
          let sum = 0;
          for (let at = 0; at < buffer.length; at += 11) {
            sum ^= buffer.readUInt8(at) + buffer.readInt16LE(at + 1) ^
              buffer.readInt32LE(at + 3) ^ buffer.readUInt32LE(at + 7);
          }
          return sum;
        },
      },
      limits: {
        "DataView by hand"() {
          const view = new DataView(bytes.buffer);
          let sum = 0;
          for (let at = 0; at < bytes.length; at += 11) {
            sum ^= view.getUint8(at) + view.getInt16(at + 1, true) ^
              view.getInt32(at + 3, true) ^ view.getUint32(at + 7, true);
          }
          return sum;
        },
      },
    };
  },
};

const messages: Case = {
  name: "Wrap and read 20,000 messages of 16 bytes",
  setup() {
    const bytes = noise(20_000 * 16);
    const list = Array.from(
      { length: 20_000 },
      (_, i) => Buffer.from(bytes.buffer, 16 * i, 16),
    );
    return {
      ours() {
        let sum = 0;
        for (const message of list) {
          const input = ByteBuffer.wrap(message);
          sum += input.readUint32() + input.readUint16() + input.readUint8();
        }
        return sum;
      },
      peers: {
        Buffer() {
          let sum = 0;
          for (const message of list) {
            sum += message.readUInt32BE(0) + message.readUInt16BE(4) +
              message.readUInt8(6);
          }
          return sum;
        },
        "smart-buffer"() {
          let sum = 0;
          for (const message of list) {
            const input = SmartBuffer.fromBuffer(message);
            sum += input.readUInt32BE() + input.readUInt16BE() +
              input.readUInt8();
          }
          return sum;
        },
      },
    };
  },
};

/** Most matches are short, as in deflated text, and one in sixteen is up to 258 bytes. */
const matches: Case = {
  name: "Expand 100,000 LZ77 matches",
  setup() {
    const next = random();
    const start = noise(32_768);
    const lengths = Int32Array.from(
      { length: 100_000 },
      () => 3 + next() % (next() % 16 ? 12 : 256),
    );
    const distances = lengths.map(() => 1 + next() % 2 ** (1 + next() % 15));
    const capacity = lengths.reduce((a, b) => a + b, start.length);
    return {
      ours() {
        const output = new ByteBuffer({ capacity }).writeBytes(start);
        for (let i = 0; i < lengths.length; i++) {
          output.copyBack(distances[i], lengths[i]);
        }
        return output.bytes();
      },
      limits: {
        "unchecked loop"() {
          const output = new Uint8Array(capacity);
          output.set(start);
          for (let i = 0, at = start.length; i < lengths.length; i++) {
            const distance = distances[i];
            for (const end = at + lengths[i]; at < end; at++) {
              output[at] = output[at - distance];
            }
          }
          return output;
        },
      },
    };
  },
};

type Order = "msb" | "lsb";
const ORDERS: Order[] = ["msb", "lsb"];

function widthsOf(count: number): Uint8Array {
  return noise(count).map((n) => 1 + n % 13);
}

function streamOf(buffer: ArrayBuffer | Buffer, order: Order): BitStream {
  const stream = new BitStream(buffer);
  stream.bigEndian = order === "msb";
  return stream;
}

const readFields = (order: Order): Case => ({
  name: `Read 300,000 fields of 1 to 13 bits, ${order} first`,
  size: 300_000,
  setup(size) {
    const [widths, bytes] = [widthsOf(size), noise(2 * size)];
    return {
      ours() {
        const reader = new BitReader(bytes, { order });
        let sum = 0;
        for (let i = 0; i < size; i++) sum = sum + reader.read(widths[i]) | 0;
        return sum;
      },
      peers: {
        "bit-buffer"() {
          const stream = streamOf(bytes.buffer, order);
          let sum = 0;
          for (let i = 0; i < size; i++) {
            sum = sum + stream.readBits(widths[i]) | 0;
          }
          return sum;
        },
      },
    };
  },
});

/** The peer cannot grow, so it is told the size. */
const writeFields = (order: Order): Case => ({
  name: `Write 300,000 fields of 1 to 13 bits, ${order} first`,
  size: 300_000,
  setup(size) {
    const next = random();
    const widths = widthsOf(size);
    const values = Int32Array.from(widths, (width) => next() % 2 ** width);
    const total = Math.ceil(widths.reduce((a, b) => a + b) / 8);
    return {
      ours() {
        const writer = new BitWriter({ order });
        for (let i = 0; i < size; i++) writer.write(values[i], widths[i]);
        return writer.bytes();
      },
      peers: {
        "bit-buffer"() {
          const bytes = new Uint8Array(total);
          const stream = streamOf(bytes.buffer, order);
          for (let i = 0; i < size; i++) stream.writeBits(values[i], widths[i]);
          return bytes;
        },
      },
    };
  },
});

const HEADERS = 20_000;
/** The first eight bytes of an IPv4 header. */
const HEADER_WIDTHS = [4, 4, 8, 16, 16, 3, 13];

const readHeaders: Case = {
  name: "Read 20,000 headers of 7 fields",
  setup() {
    const bytes = noise(20 * HEADERS);
    const packets = Array.from(
      { length: HEADERS },
      (_, i) => Buffer.from(bytes.buffer, 20 * i, 20),
    );
    return {
      ours() {
        let sum = 0;
        for (const packet of packets) {
          const reader = new BitReader(packet);
          for (const width of HEADER_WIDTHS) sum += reader.read(width);
        }
        return sum;
      },
      peers: {
        "bit-buffer"() {
          let sum = 0;
          for (const packet of packets) {
            const stream = streamOf(packet, "msb");
            for (const width of HEADER_WIDTHS) sum += stream.readBits(width);
          }
          return sum;
        },
      },
    };
  },
};

/** The peer is told the size, and takes its memory from `Buffer`'s pool. */
const writeHeaders: Case = {
  name: "Write 20,000 headers of 7 fields",
  setup: () => ({
    ours() {
      let sum = 0;
      for (let i = 0; i < HEADERS; i++) {
        const writer = new BitWriter();
        for (const width of HEADER_WIDTHS) {
          writer.write(i % (1 << width), width);
        }
        sum += writer.bytes()[i & 7];
      }
      return sum;
    },
    peers: {
      "bit-buffer"() {
        let sum = 0;
        for (let i = 0; i < HEADERS; i++) {
          const bytes = Buffer.allocUnsafe(8);
          const stream = streamOf(bytes, "msb");
          for (const width of HEADER_WIDTHS) {
            stream.writeBits(i % (1 << width), width);
          }
          sum += bytes[i & 7];
        }
        return sum;
      },
    },
  }),
};

/** Both sides check the CRC, and hand over their output in pieces, as it comes. */
const gunzip = (name: string, load: () => Uint8Array[]): Case => ({
  name,
  setup() {
    const files = load();
    const packed = files.map((file) => new Uint8Array(zlib.gzipSync(file)));
    const output = new Uint8Array(
      files.reduce((sum, file) => sum + file.length, 0),
    );
    let length = 0;
    const store = (piece: Uint8Array) => {
      output.set(piece, length);
      length += piece.length;
    };
    return {
      before: () => length = 0,
      answer: () => output.slice(0, length),
      ours() {
        for (const file of packed) {
          for (const piece of decodeGzip(file)) store(piece);
        }
      },
      peers: {
        pako() {
          for (const file of packed) {
            const inflate = new Inflate();
            inflate.onData = store;
            inflate.push(file, true);
          }
        },
      },
      limits: {
        "zlib in C"() {
          for (const file of packed) store(zlib.gunzipSync(file));
        },
      },
    };
  },
});

const GUNZIP_CASES = [
  gunzip("Russian", () => [bytesOf("Russian")]),
  gunzip("code", () => [bytesOf("code")]),
  gunzip("100 English texts of 4 KiB", () => {
    const text = bytesOf("English");
    return Array.from(
      { length: 100 },
      (_, i) => text.subarray(4096 * i, 4096 * (i + 1)),
    );
  }),
];

type Checksum = (bytes: Uint8Array) => number;

/** Pages and small records, each with a checksum of its own. */
function checksums(ours: Checksum, peers: Record<string, Checksum>): Case[] {
  const inputs: [string, number, number, number][] = [
    ["500 pages of 4 KiB", 500, 4096, 4096],
    ["10,000 records of 20 to 200 bytes", 10_000, 20, 200],
  ];
  return inputs.map(([name, count, min, max]) => ({
    name,
    setup() {
      const [next, bytes] = [random(), noise(count * max)];
      const part = (at: number) =>
        bytes.subarray(at, at + min + next() % (max - min + 1));
      const parts = Array.from({ length: count }, (_, i) => part(i * max));
      const over = (checksum: Checksum) => () => {
        let all = 0;
        for (const part of parts) all ^= checksum(part);
        return all;
      };
      return {
        ours: over(ours),
        peers: Object.fromEntries(
          Object.entries(peers).map(([who, peer]) => [who, over(peer)]),
        ),
      };
    },
  }));
}

export const families: Family[] = [
  {
    id: "buffer",
    title: "ByteBuffer, records and matches",
    cases: [records, numbers, messages, matches],
  },
  {
    id: "bit-reader",
    title: "BitReader, 1 to 13 bits",
    cases: ORDERS.map(readFields),
  },
  {
    id: "bit-writer",
    title: "BitWriter, 1 to 13 bits",
    cases: ORDERS.map(writeFields),
  },
  {
    id: "bit-headers",
    title: "A BitReader or BitWriter for each header",
    cases: [readHeaders, writeHeaders],
  },
  {
    id: "gunzip",
    title: "The gunzip example",
    cases: GUNZIP_CASES,
  },
  {
    id: "crc32",
    title: "crc32",
    cases: checksums(crc32, { "node:zlib": zlib.crc32, "crc-32": CRC32.buf }),
  },
  {
    id: "crc32c",
    title: "crc32c",
    cases: checksums(crc32c, { "crc-32": CRC32C.buf }),
  },
];
