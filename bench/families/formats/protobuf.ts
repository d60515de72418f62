// The codec of examples/protobuf.ts, beside the code that protobufjs generates and
// code in the form that pbf generates. Each side keeps its writer or its buffer,
// and gives messages that outlast the next call.

import { Buffer } from "node:buffer";
import { ByteBuffer } from "@plinth/core";
import { PbfReader, PbfWriter } from "pbf";
import protobuf from "protobufjs";
import {
  decode,
  encode,
  type Package,
  write,
} from "../../../examples/protobuf.ts";
import { bundledPackages } from "../../corpora.ts";
import type { Case } from "../../family.ts";

const SCHEMA = `syntax = "proto3";
message Package {
  string name = 1;
  string version = 2;
  string summary = 3;
  int64 modified = 4;
  repeated uint32 file_sizes = 5;
  repeated Package dependencies = 6;
}`;

const generated = () => protobuf.parse(SCHEMA).root.lookupType("Package");

function writeByPbf(message: Package, pbf: PbfWriter): void {
  if (message.name) pbf.writeStringField(1, message.name);
  if (message.version) pbf.writeStringField(2, message.version);
  if (message.summary) pbf.writeStringField(3, message.summary);
  if (message.modified) pbf.writeVarintField(4, message.modified);
  pbf.writePackedVarint(5, message.fileSizes);
  for (const item of message.dependencies) {
    pbf.writeMessage(6, writeByPbf, item);
  }
}

function readByPbf(pbf: PbfReader, end?: number): Package {
  const message = leaf("", "");
  for (let field; (field = pbf.nextField(end));) {
    if (field === 1) message.name = pbf.readString();
    else if (field === 2) message.version = pbf.readString();
    else if (field === 3) message.summary = pbf.readString();
    else if (field === 4) message.modified = pbf.readVarint(true);
    else if (field === 5) pbf.readPackedVarint(message.fileSizes);
    else if (field === 6) {
      message.dependencies.push(readByPbf(pbf, pbf.readVarint() + pbf.pos));
    }
  }
  return message;
}

function leaf(name: string, version: string): Package {
  return {
    name,
    version,
    summary: "",
    modified: 0,
    fileSizes: [],
    dependencies: [],
  };
}

/** Each package, with dependencies in full to `depth`, and then as names and ranges. */
function messagesOf(depth: number): Package[] {
  const all = bundledPackages();
  const byName = new Map(all.map((item) => [item.name, item]));
  function expand(name: string, range: string, depth: number): Package {
    const item = byName.get(name);
    if (item === undefined || depth === 0) return leaf(name, range);
    const { version, description = "", dependencies = {} } = item;
    return {
      name,
      version,
      summary: description,
      modified: item.modified,
      fileSizes: item.fileSizes,
      dependencies: Object.entries(dependencies).map(([name, range]) =>
        expand(name, range, depth - 1)
      ),
    };
  }
  return all.map(({ name }) => expand(name, "", depth));
}

const INPUTS: Record<string, () => Package[]> = {
  "each of npm's packages": () => messagesOf(1),
  "trees of three levels of dependencies": () =>
    messagesOf(3).filter(({ dependencies }) => dependencies.length > 0),
};

const encodeCases = Object.entries(INPUTS).map(([name, make]): Case => ({
  name: `encode ${name}`,
  setup() {
    const [messages, type] = [make(), generated()];
    const [out, pbf] = [new ByteBuffer(), new PbfWriter()];
    const writer = protobuf.Writer.create();
    return {
      ours: () =>
        messages.map((message) => {
          out.reset();
          write(out, message);
          return out.bytes().slice();
        }),
      peers: {
        protobufjs: () =>
          messages.map((message) =>
            type.encode(message, writer.reset()).finish()
          ),
        pbf: () =>
          messages.map((message) => {
            pbf.pos = 0;
            writeByPbf(message, pbf);
            return pbf.buf.slice(0, pbf.pos);
          }),
      },
      answer: (all) => (all as Uint8Array[]).map((bytes) => [...bytes]),
    };
  },
}));

/** A message of any decoder as plain data. protobufjs gives a `Long` for an `int64`. */
function plain(message: Package): Package {
  return {
    ...leaf(message.name, message.version),
    summary: message.summary,
    modified: Number(message.modified),
    fileSizes: [...message.fileSizes],
    dependencies: message.dependencies.map(plain),
  };
}

const decodeCases = Object.entries(INPUTS).map(([name, make]): Case => ({
  name: `decode ${name}`,
  setup() {
    const type = generated();
    // protobufjs has a reader of its own for a Buffer, so it is timed on both kinds.
    const arrays = make().map((message) => encode(message).slice());
    const buffers = arrays.map((bytes) => Buffer.from(bytes));
    return {
      ours: () => arrays.map((bytes) => decode(bytes)),
      peers: {
        protobufjs: () => buffers.map((bytes) => type.decode(bytes)),
        "protobufjs on arrays": () => arrays.map((bytes) => type.decode(bytes)),
        pbf: () => arrays.map((bytes) => readByPbf(new PbfReader(bytes))),
      },
      answer: (all) => (all as Package[]).map(plain),
    };
  },
}));

export const protobufCases: Case[] = [...encodeCases, ...decodeCases];
