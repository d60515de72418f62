// A Protocol Buffers codec for one recursive message, with no generated code:
//
//   message Package {
//     string name = 1;
//     string version = 2;
//     string summary = 3;
//     int64 modified = 4;
//     repeated uint32 file_sizes = 5;
//     repeated Package dependencies = 6;
//   }
//
// Each field starts with a varint tag: its number, and its wire type in the low
// three bits. As in proto3, a field that has its default value is left out.

import { ByteBuffer, invariant } from "@plinth/core";

export interface Package {
  name: string;
  version: string;
  summary: string;
  modified: number;
  fileSizes: number[];
  dependencies: Package[];
}

const VARINT = 0, I64 = 1, LEN = 2, GROUP = 3, GROUP_END = 4, I32 = 5;
const MAX_DEPTH = 100;

export function encode(message: Package): Uint8Array {
  const output = new ByteBuffer();
  write(output, message);
  return output.bytes();
}

/** Throws an `EndOfDataError` for input that is cut within a field. */
export function decode(bytes: Uint8Array): Package {
  return read(ByteBuffer.wrap(bytes), 0);
}

/** For many messages, keep one buffer: `reset` it, `write`, and copy its bytes. */
export function write(out: ByteBuffer, message: Package): void {
  const { name, version, summary, modified, fileSizes, dependencies } = message;
  if (name) out.writeVarint(1 << 3 | LEN).writePrefixed("varint", name);
  if (version) out.writeVarint(2 << 3 | LEN).writePrefixed("varint", version);
  if (summary) out.writeVarint(3 << 3 | LEN).writePrefixed("varint", summary);
  if (modified) out.writeVarint(4 << 3 | VARINT).writeInt64Varint(modified);
  if (fileSizes.length > 0) {
    out.writeVarint(5 << 3 | LEN).writePrefixed("varint", () => {
      for (const size of fileSizes) out.writeVarint(size);
    });
  }
  for (const item of dependencies) {
    out.writeVarint(6 << 3 | LEN);
    out.writePrefixed("varint", () => write(out, item));
  }
}

function read(input: ByteBuffer, depth: number): Package {
  invariant(depth <= MAX_DEPTH, "the input is nested too deeply");
  let name = "", version = "", summary = "", modified = 0;
  const fileSizes = [], dependencies = [];
  while (!input.eof) {
    const tag = input.readVarint();
    if (tag === (1 << 3 | LEN)) name = readText(input);
    else if (tag === (2 << 3 | LEN)) version = readText(input);
    else if (tag === (3 << 3 | LEN)) summary = readText(input);
    else if (tag === (4 << 3 | VARINT)) modified = input.readInt64Varint();
    else if (tag === (5 << 3 | VARINT)) fileSizes.push(input.readVarint());
    else if (tag === (5 << 3 | LEN)) {
      const packed = input.readBuffer(input.readVarint());
      while (!packed.eof) fileSizes.push(packed.readVarint());
    } else if (tag === (6 << 3 | LEN)) {
      dependencies.push(read(input.readBuffer(input.readVarint()), depth + 1));
    } else skip(input, tag, depth);
  }
  return { name, version, summary, modified, fileSizes, dependencies };
}

const readText = (input: ByteBuffer) => input.readString(input.readVarint());

/** Moves past an unknown field. */
function skip(input: ByteBuffer, tag: number, depth: number): void {
  invariant(tag >= 8 && tag < 2 ** 32, "a field's number is out of range");
  const type = tag & 7;
  if (type === VARINT) input.readBigVarint();
  else if (type === LEN) input.skip(input.readVarint());
  else if (type === I64 || type === I32) input.skip(type === I64 ? 8 : 4);
  else {
    invariant(type === GROUP, `wire type ${type} starts no field`);
    invariant(depth < MAX_DEPTH, "the input is nested too deeply");
    const end = tag - GROUP + GROUP_END;
    while ((tag = input.readVarint()) !== end) skip(input, tag, depth + 1);
  }
}
