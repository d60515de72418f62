// A decoder of LZ4 blocks. Both sides are told the size of the output. lz4js checks
// no bounds, where `ByteBuffer` refuses a cut block or a distance past the start.

import { ByteBuffer } from "@plinth/core";
import lz4 from "lz4js";
import { bytesOf, type Corpus } from "../../corpora.ts";
import type { Case } from "../../family.ts";
import { inChunks } from "../../inputs.ts";

/** A length of 15 goes on in further bytes, for as long as those are 255. */
function readLength(input: ByteBuffer, length: number): number {
  if (length < 15) return length;
  for (let byte = 255; byte === 255; length += byte) byte = input.readUint8();
  return length;
}

function decompress(block: Uint8Array, size: number): Uint8Array {
  const input = ByteBuffer.wrap(block, { littleEndian: true });
  const output = new ByteBuffer({ capacity: size, maxCapacity: size });
  while (true) {
    const token = input.readUint8();
    output.writeFrom(input, readLength(input, token >> 4));
    if (input.eof) return output.bytes();
    output.copyBack(input.readUint16(), readLength(input, token & 15) + 4);
  }
}

function compress(bytes: Uint8Array): { block: Uint8Array; size: number } {
  const block = new Uint8Array(lz4.compressBound(bytes.length));
  const table = new Uint32Array(1 << 16);
  const length = lz4.compressBlock(bytes, block, 0, bytes.length, table);
  return { block: block.slice(0, length), size: bytes.length };
}

function inBlocks(name: Corpus): Case {
  return {
    name: `${name}, in blocks of 64 KiB`,
    setup() {
      const blocks = inChunks(bytesOf(name)).map(compress);
      return {
        ours: () => blocks.map(({ block, size }) => decompress(block, size)),
        peers: {
          lz4js: () =>
            blocks.map(({ block, size }) => {
              const output = new Uint8Array(size);
              lz4.decompressBlock(block, output, 0, block.length, 0);
              return output;
            }),
        },
      };
    },
  };
}

export const lz4Cases: Case[] = (["English", "code", "Russian"] as const).map(
  inBlocks,
);
