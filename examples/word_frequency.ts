// Prints the 20 most frequent words of the files named, or of standard input
// for "-". Usage: deno task demo [FILE…]

import { ArrayList, BytesMap } from "@plinth/core/collections";
import { ByteBuffer, copy, fprintfSync, writeAll } from "@plinth/core/io";
import {
  compare,
  StringBuilder,
  Tokenizer,
  toLowerCaseInPlace,
} from "@plinth/core/strings";

const isWordByte = (byte: number) =>
  byte >= 0x80 || /[a-z0-9]/i.test(String.fromCharCode(byte));
const SEPARATORS = [...Array(256).keys()].filter((byte) => !isWordByte(byte));

const counts = new BytesMap<number>();
const increment = (count = 0) => count + 1;
/** The text not yet counted: a word that the last chunk may have cut. */
const pending = new ByteBuffer();
const started = performance.now();
let size = 0;
let shownAt = started;

function countWords(end: number): void {
  const text = toLowerCaseInPlace(pending.bytes().subarray(0, end));
  const words = new Tokenizer(text, SEPARATORS, { skipEmpty: true });
  while (words.advance()) {
    counts.updateSlice(text, words.start, words.end, increment);
  }
  pending.shift(-end);
}

function writeSync(chunk: Uint8Array): number {
  const lastSeparator = chunk.findLastIndex((byte) => !isWordByte(byte));
  const before = pending.length;
  size += pending.append(chunk);
  if (lastSeparator >= 0) countWords(before + lastSeparator);
  if (performance.now() - shownAt > 250 && Deno.stderr.isTerminal()) {
    fprintfSync(Deno.stderr, "%.0f MB…\r", size / 1e6);
    shownAt = performance.now();
  }
  return chunk.length;
}

for (
  const path of Deno.args.length > 0
    ? Deno.args
    : [new URL("../README.md", import.meta.url)]
) {
  try {
    using file = path === "-" ? undefined : await Deno.open(path);
    await copy(file ?? Deno.stdin, { writeSync });
    countWords(pending.length);
  } catch (error) {
    const reason = error instanceof Deno.errors.NotFound
      ? "no such file"
      : (error as Error).message.split("\n")[0];
    fprintfSync(
      Deno.stderr,
      "Cannot read %s: %s\n",
      JSON.stringify(path),
      reason,
    );
    Deno.exit(1);
  }
}

const top = new ArrayList<[Uint8Array, number]>([], {
  compare: (a, b) => b[1] - a[1] || compare(a[0], b[0]),
});
for (const entry of counts) {
  top.insertSorted(entry);
  if (top.size > 20) top.pop();
}
const report = new StringBuilder();
for (const [word, count] of top) report.appendFormat("%d %s\n", count, word);
await writeAll(Deno.stdout, report.bytes());

const seconds = (performance.now() - started) / 1000;
fprintfSync(
  Deno.stderr,
  "%d bytes in %.3f s, %.1f MB/s\n",
  size,
  seconds,
  size / 1e6 / seconds,
);
