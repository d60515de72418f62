// Each case reads or writes an array of structs. restructure keeps one stream
// for the whole array, its fastest form. Code written by hand for one struct on
// a DataView, with no checks, is the limit.

import { StructLayout } from "@plinth/core/memory";
import * as r from "restructure";
import type { Case } from "../../family.ts";
import { random } from "../../inputs.ts";

/** One struct, described for each contestant. */
interface Shape<T> {
  layout: {
    size: number;
    read(bytes: Uint8Array, offset: number): T;
    write(bytes: Uint8Array, offset: number, value: T): void;
  };
  peer: {
    decode(stream: unknown): T;
    encode(stream: unknown, value: T): void;
  };
  sample(next: () => number): T;
  read(view: DataView, at: number): T;
  write(view: DataView, at: number, value: T): void;
}

/** A packet header: big-endian integers with no padding. */
function tcpHeader() {
  const layout = new StructLayout({
    source: "u16",
    target: "u16",
    sequence: "u32",
    ack: "u32",
    offset: "u8",
    flags: "u8",
    window: "u16",
    checksum: "u16",
    urgent: "u16",
  }, { packed: true, littleEndian: false });
  return {
    layout,
    peer: new r.Struct({
      source: r.uint16be,
      target: r.uint16be,
      sequence: r.uint32be,
      ack: r.uint32be,
      offset: r.uint8,
      flags: r.uint8,
      window: r.uint16be,
      checksum: r.uint16be,
      urgent: r.uint16be,
    }),
    sample: (next) =>
      layout.read(new Uint8Array(Uint32Array.from({ length: 5 }, next).buffer)),
    read: (view, at) => ({
      source: view.getUint16(at),
      target: view.getUint16(at + 2),
      sequence: view.getUint32(at + 4),
      ack: view.getUint32(at + 8),
      offset: view.getUint8(at + 12),
      flags: view.getUint8(at + 13),
      window: view.getUint16(at + 14),
      checksum: view.getUint16(at + 16),
      urgent: view.getUint16(at + 18),
    }),
    write(view, at, value) {
      view.setUint16(at, value.source);
      view.setUint16(at + 2, value.target);
      view.setUint32(at + 4, value.sequence);
      view.setUint32(at + 8, value.ack);
      view.setUint8(at + 12, value.offset);
      view.setUint8(at + 13, value.flags);
      view.setUint16(at + 14, value.window);
      view.setUint16(at + 16, value.checksum);
      view.setUint16(at + 18, value.urgent);
    },
  } satisfies Shape<ReturnType<typeof layout.read>>;
}

/** A C struct with padding, text and another struct inside. */
function item() {
  const layout = new StructLayout({
    kind: "u8",
    id: "i32",
    score: "f64",
    tag: ["char", 8],
    at: new StructLayout({ x: "f32", y: "f32" }),
  });
  return {
    layout,
    peer: new r.Struct({
      kind: r.uint8,
      padding: new r.Reserved(r.uint8, 3),
      id: r.int32le,
      score: r.doublele,
      tag: new r.String(8),
      at: new r.Struct({ x: r.floatle, y: r.floatle }),
    }),
    sample: (next) => ({
      kind: next() % 256,
      id: next() | 0,
      score: next() / 7,
      tag: next().toString(16).padStart(8, "0"),
      at: { x: next() % 4096 / 8, y: next() % 4096 / 8 },
    }),
    read(view, at) {
      let tag = "";
      for (let i = 0; i < 8; i++) {
        tag += String.fromCharCode(view.getUint8(at + 16 + i));
      }
      return {
        kind: view.getUint8(at),
        id: view.getInt32(at + 4, true),
        score: view.getFloat64(at + 8, true),
        tag,
        at: {
          x: view.getFloat32(at + 24, true),
          y: view.getFloat32(at + 28, true),
        },
      };
    },
    write(view, at, value) {
      view.setUint32(at, value.kind, true);
      view.setInt32(at + 4, value.id, true);
      view.setFloat64(at + 8, value.score, true);
      for (let i = 0; i < 8; i++) {
        view.setUint8(at + 16 + i, value.tag.charCodeAt(i));
      }
      view.setFloat32(at + 24, value.at.x, true);
      view.setFloat32(at + 28, value.at.y, true);
    },
  } satisfies Shape<ReturnType<typeof layout.read>>;
}

function casesOf<T>(name: string, makeShape: () => Shape<T>): Case[] {
  const prepare = (count: number) => {
    const shape = makeShape();
    const { size } = shape.layout;
    const next = random();
    const values = Array.from({ length: count }, () => shape.sample(next));
    const bytes = new Uint8Array(count * size);
    return { ...shape, size, values, bytes, view: new DataView(bytes.buffer) };
  };
  return [{
    name: `read ${name}`,
    size: 2000,
    setup(count) {
      const prepared = prepare(count);
      const { layout, peer, read, write, size, values, bytes, view } = prepared;
      values.forEach((value, i) => write(view, i * size, value));
      return {
        ours: () => values.map((_, i) => layout.read(bytes, i * size)),
        peers: {
          restructure() {
            const stream = new r.DecodeStream(bytes);
            return values.map(() => peer.decode(stream));
          },
        },
        limits: {
          "DataView by hand": () => values.map((_, i) => read(view, i * size)),
        },
      };
    },
  }, {
    name: `write ${name}`,
    size: 2000,
    setup(count) {
      const { layout, peer, write, size, values, bytes, view } = prepare(count);
      return {
        ours: () => values.forEach((v, i) => layout.write(bytes, i * size, v)),
        peers: {
          restructure() {
            const stream = new r.EncodeStream(bytes);
            values.forEach((value) => peer.encode(stream, value));
          },
        },
        limits: {
          "DataView by hand": () =>
            values.forEach((value, i) => write(view, i * size, value)),
        },
        before: () => void bytes.fill(0xff),
        answer: () => bytes.slice(),
      };
    },
  }];
}

export const structCases: Case[] = [
  ...casesOf("a TCP header", tcpHeader),
  ...casesOf("a C struct with text and a point", item),
];
