// Searches and comparisons that the families of search.ts do not cover.

import { Buffer } from "node:buffer";
import { Heap } from "@plinth/core/memory";
import {
  compare,
  duplicate,
  indexOf,
  indexOfIgnoreCase,
  lastIndexOf,
  split,
} from "@plinth/core/strings";
import StreamSearch from "streamsearch";
import { bytesOf, textOf } from "../corpora.ts";
import type { Case } from "../family.ts";
import { noise } from "../inputs.ts";
import { NEEDLES } from "../needles.ts";

const decoder = new TextDecoder();

const bufferOf = (bytes: Uint8Array) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function streamSearch(haystack: Buffer, needle: Buffer): number {
  const search = new StreamSearch(needle, () => {});
  search.maxMatches = 1;
  return search.push(haystack) - needle.length;
}

/** One search for the last 16 bytes of the haystack. */
const lastBytes = (name: string, make: () => Uint8Array): Case => ({
  name: `indexOf, 16 bytes in ${name}`,
  setup() {
    const haystack = make();
    const buffer = bufferOf(haystack);
    const needle = Buffer.from(haystack.subarray(-16));
    return {
      ours: () => indexOf(haystack, needle),
      peers: {
        Buffer: () => buffer.indexOf(needle),
        streamsearch: () => streamSearch(buffer, needle),
      },
    };
  },
});

function plainSplit(bytes: Uint8Array, byte: number): Uint8Array[] {
  const parts = [];
  let start = 0;
  for (let end; (end = bytes.indexOf(byte, start)) >= 0; start = end + 1) {
    parts.push(bytes.subarray(start, end));
  }
  parts.push(bytes.subarray(start));
  return parts;
}

export const OTHER_CASES: Case[] = [
  lastBytes(
    "English in a Heap",
    () => duplicate(bytesOf("English"), { allocator: new Heap(2 << 20) }),
  ),
  lastBytes(
    "DNA",
    () => noise(1 << 20).map((n) => "ACGT".charCodeAt(n & 3)),
  ),
  {
    name: "lastIndexOf, the first 16 bytes of English",
    setup() {
      const haystack = bufferOf(bytesOf("English"));
      const needle = Buffer.from(haystack.subarray(0, 16));
      return {
        ours: () => lastIndexOf(haystack, needle),
        peers: {
          Buffer: () => haystack.lastIndexOf(needle),
          "decode + indexOf": () =>
            decoder.decode(haystack).lastIndexOf(decoder.decode(needle)),
        },
      };
    },
  },
  {
    name: "indexOfIgnoreCase, a word at the end of code",
    setup() {
      // The code is ASCII, so a string's index is the byte index that is asked for.
      const word = NEEDLES["an absent word"](textOf("code"));
      const haystack = Buffer.from(textOf("code") + word.toUpperCase());
      const regExp = new RegExp(word, "i");
      return {
        ours: () => indexOfIgnoreCase(haystack, word),
        peers: {
          "decode + RegExp": () => decoder.decode(haystack).search(regExp),
        },
      };
    },
  },
  {
    name: "split, 2,000 lines into words",
    setup() {
      const lines = plainSplit(bytesOf("English"), 0x0a).slice(0, 2000);
      // Keeping every view would measure the garbage collector.
      const sizes = (cut: typeof plainSplit) =>
        lines.map((line) => cut(line, 0x20).length);
      return {
        ours: () => sizes(split),
        peers: { "indexOf + subarray": () => sizes(plainSplit) },
      };
    },
  },
  {
    name: "compare, 1 MiB",
    size: 1 << 20,
    setup(size) {
      const a = noise(size);
      const b = a.with(size - 1, ~a[size - 1]);
      const [x, y] = [a, b].map(bufferOf);
      return {
        ours: () => compare(a, b),
        peers: { Buffer: () => Buffer.compare(x, y) },
      };
    },
  },
];
