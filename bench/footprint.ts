// Prints the bytes of memory that one job takes at one size.
// Usage: footprint.ts JOB SIZE

import { BitSet } from "@plinth/core/bits";
import { BytesMap } from "@plinth/core/collections";
import {
  BufferedReader,
  copy,
  readLines,
  readProperties,
  toReadableStream,
} from "@plinth/core/io";
import { Finder } from "@plinth/core/strings";
import { bytesOf } from "./corpora.ts";
import { LISTS } from "./needles.ts";
import { peakRise, retained } from "./memory_use.ts";

/** A reader of `size` bytes of `key = value` lines. */
function lines(size: number) {
  const block = new TextEncoder().encode(
    "app.server.name = a value of some length\n".repeat(25_000),
  );
  let done = 0;
  return {
    read(bytes: Uint8Array): Promise<number | null> {
      const start = done % block.length;
      const part = block.subarray(
        start,
        start + Math.min(bytes.length, size - done),
      );
      bytes.set(part);
      done += part.length;
      return Promise.resolve(part.length || null);
    },
  };
}

/** The bytes for each entry of a map, beyond those of its key. */
async function mapOverhead(
  entries: number,
  keyLength: number,
): Promise<number> {
  const key = new Uint8Array(keyLength);
  const view = new DataView(key.buffer);
  const bytes = await retained(() => {
    const map = new BytesMap<number>();
    for (let i = 0; i < entries; i++) {
      view.setUint32(0, i);
      map.set(key, i);
    }
    return map;
  });
  return bytes / entries - keyLength;
}

/** The memory of a finder of `count` words that has built its tables. */
function finderSize(count: number): Promise<number> {
  const text = bytesOf("English");
  const words = LISTS["common words"]("English", count);
  return retained(() => {
    const finder = new Finder(words);
    return [finder, finder.find(text), finder.count(text)];
  });
}

const JOBS = {
  shortKeys: (size: number) => mapOverhead(size, 4),
  longKeys: (size: number) => mapOverhead(size, 40),
  // A hundred sets, since the heap's own noise is more than one's constant.
  bitSet: async (size: number) =>
    await retained(() => Array.from({ length: 100 }, () => new BitSet(size))) /
      100 - size / 8,
  finder: finderSize,
  copy: (size: number) =>
    peakRise(() =>
      copy(lines(size), {
        write: (bytes: Uint8Array) => Promise.resolve(bytes.length),
      })
    ),
  chunksUntil: (size: number) =>
    peakRise(async () => {
      const source = (async function* () {
        yield* toReadableStream(lines(size));
        yield "--end";
      })();
      for await (const _ of new BufferedReader(source).chunksUntil("--end"));
    }),
  readLines: (size: number) =>
    peakRise(async () => {
      for await (const _ of readLines(lines(size)));
    }),
  readProperties: (size: number) =>
    peakRise(() => readProperties(lines(size), { sink: { set() {} } })),
};

/** The name of a job. */
export type Job = keyof typeof JOBS;

console.log(await JOBS[Deno.args[0] as Job](Number(Deno.args[1])));
