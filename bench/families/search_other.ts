// Searches that the real texts do not cover, on made-up inputs.

import { Buffer } from "node:buffer";
import { Heap } from "@plinth/core/memory";
import {
  compare,
  count,
  duplicate,
  equals,
  indexOf,
  indexOfIgnoreCase,
  lastIndexOf,
  split,
} from "@plinth/core/strings";
import { ENGLISH, noise, prose } from "../inputs.ts";
import type { Case, Contest } from "../family.ts";
import StreamSearch from "streamsearch";

const MIB_8 = 8 << 20;
const decoder = new TextDecoder();
const encoder = new TextEncoder();

/** `size` bytes of prose that end between characters. */
function text(size: number): Uint8Array {
  const bytes = prose(Math.ceil(size / 4), ENGLISH).slice(0, size);
  return bytes.fill(0x20, bytes.lastIndexOf(0x20));
}

const bufferOf = (bytes: Uint8Array) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const inHeap = (bytes: Uint8Array) =>
  duplicate(bytes, { allocator: new Heap(bytes.length + 64) });

/** Spoils each occurrence of `needle`, and plants one at `at`. */
function plant(
  haystack: Uint8Array,
  needle: Uint8Array,
  at: number,
): Uint8Array {
  const buffer = bufferOf(haystack);
  for (let i; (i = buffer.indexOf(needle)) >= 0;) {
    buffer.fill(0x20, i, i + needle.length);
  }
  buffer.fill(0x20, Math.max(at - 2, 0), at + needle.length + 2).set(
    needle,
    at,
  );
  return haystack;
}

/** The loop that one would write by hand, moving by `step`, 1 or -1. */
export function plainIndexOf(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  step: number,
): number {
  const first = needle[0];
  for (
    let i = from, last = haystack.length - needle.length;
    i >= 0 && i <= last;
    i += step
  ) {
    if (haystack[i] !== first) continue;
    let k = 1;
    while (k < needle.length && haystack[i + k] === needle[k]) k++;
    if (k === needle.length) return i;
  }
  return -1;
}

function streamSearch(haystack: Buffer, needle: Buffer): number {
  const search = new StreamSearch(needle, () => {});
  search.maxMatches = 1;
  return search.push(haystack) - needle.length;
}

/** One search for a needle that stands once, near the end. */
function firstMatch(
  name: string,
  word: string,
  make: (size: number) => Uint8Array,
  ascii = true,
): Case {
  return {
    name,
    size: MIB_8,
    setup(size) {
      const needle = Buffer.from(word);
      const haystack = plant(make(size), needle, size - 100);
      const buffer = bufferOf(haystack);
      const peers: Contest["peers"] = {
        "Buffer": () => buffer.indexOf(needle),
        "streamsearch": () => streamSearch(buffer, needle),
        "plain loop": () => plainIndexOf(haystack, needle, 0, 1),
      };
      // Only in ASCII is a string's index the byte index that is asked for.
      const decoding = {
        "TextDecoder + indexOf": () => decoder.decode(haystack).indexOf(word),
      };
      return {
        ours: () => indexOf(haystack, word),
        peers: ascii ? { ...decoding, ...peers } : peers,
      };
    },
  };
}

function countLoop(find: (from: number) => number): number {
  let total = 0;
  for (let at = -1; (at = find(at + 1)) >= 0;) total++;
  return total;
}

function plainSplit(bytes: Uint8Array, byte: number): Uint8Array[] {
  const parts = [];
  let start = 0;
  for (let end; (end = bytes.indexOf(byte, start)) >= 0; start = end + 1) {
    parts.push(bytes.subarray(start, end));
  }
  parts.push(bytes.subarray(start));
  return parts;
}

function comparison(
  name: string,
  ours: (a: Uint8Array, b: Uint8Array) => unknown,
  peer: (a: Buffer, b: Buffer) => unknown,
): Case {
  return {
    name: `${name}, 8 MiB`,
    size: MIB_8,
    setup(size) {
      const a = noise(size);
      const b = a.with(size - 1, ~a[size - 1]);
      const [x, y] = [a, b].map(bufferOf);
      return { ours: () => ours(a, b), peers: { Buffer: () => peer(x, y) } };
    },
  };
}

export const OTHER_CASES: Case[] = [
  firstMatch("indexOf, 4-byte needle, 8 MiB", "tion", text),
  firstMatch("indexOf, 16-byte needle, 8 MiB", "there is nothing", text),
  firstMatch(
    "indexOf, 4-byte needle, 8 MiB in a Heap",
    "tion",
    (size) => inHeap(text(size)),
  ),
  firstMatch(
    "indexOf, 16-byte needle, 8 MiB in a Heap",
    "there is nothing",
    (size) => inHeap(text(size)),
  ),
  firstMatch(
    "indexOf, random bytes, 8 MiB",
    "PK\x05\x06",
    noise,
    false,
  ),
  firstMatch(
    "indexOf, DNA, 8 MiB",
    "GATTACAGATTACAGA",
    (size) => noise(size).map((n) => "ACGT".charCodeAt(n & 3)),
  ),
  firstMatch(
    "indexOf, 40-byte needle, 8 MiB",
    "there is nothing that we can do about it",
    text,
  ),
  {
    name: "lastIndexOf, 8 MiB",
    size: MIB_8,
    setup(size) {
      const needle = Buffer.from("there is nothing");
      const haystack = plant(text(size), needle, 100);
      const buffer = bufferOf(haystack);
      return {
        ours: () => lastIndexOf(haystack, needle),
        peers: {
          "plain loop": () =>
            plainIndexOf(haystack, needle, size - needle.length, -1),
          "Buffer": () => buffer.lastIndexOf(needle),
        },
      };
    },
  },
  {
    name: "indexOfIgnoreCase, 8 MiB",
    size: MIB_8,
    setup(size) {
      const haystack = plant(
        text(size),
        encoder.encode("Content-Length"),
        size - 100,
      );
      return {
        ours: () => indexOfIgnoreCase(haystack, "content-length"),
        peers: {
          "decode + toLowerCase": () =>
            decoder.decode(haystack).toLowerCase().indexOf("content-length"),
          "decode + RegExp": () =>
            decoder.decode(haystack).search(/content-length/i),
        },
      };
    },
  },
  {
    name: "count of line feeds, 8 MiB",
    size: MIB_8,
    setup(size) {
      const haystack = text(size);
      const buffer = bufferOf(haystack);
      return {
        ours: () => count(haystack, 0x0a),
        peers: {
          "decode + indexOf": () => {
            const decoded = decoder.decode(haystack);
            return countLoop((from) => decoded.indexOf("\n", from));
          },
          "Buffer": () => countLoop((from) => buffer.indexOf(0x0a, from)),
        },
      };
    },
  },
  {
    name: "split, 2,000 lines into words",
    setup() {
      const lines = plainSplit(text(1 << 20), 0x0a).slice(0, 2000);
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
    name: "indexOf, 100,000 haystacks of 32 bytes",
    size: 100_000,
    setup(size) {
      const all = text(32 * size);
      const haystacks = Array.from(
        { length: size },
        (_, i) => bufferOf(all.subarray(32 * i, 32 * i + 32)),
      );
      const needle = Buffer.from("that");
      return {
        ours: () =>
          haystacks.reduce(
            (sum, haystack) => sum + indexOf(haystack, needle),
            0,
          ),
        peers: {
          "plain loop": () =>
            haystacks.reduce(
              (sum, haystack) => sum + plainIndexOf(haystack, needle, 0, 1),
              0,
            ),
          "Buffer": () =>
            haystacks.reduce(
              (sum, haystack) => sum + haystack.indexOf(needle),
              0,
            ),
        },
      };
    },
  },
  comparison("equals", equals, (a, b) => a.equals(b)),
  comparison("compare", compare, Buffer.compare),
];
