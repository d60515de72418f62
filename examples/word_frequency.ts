// Prints the 20 most frequent words of the files named, or of standard input
// for "-". Usage: deno task demo [FILE…]

import { createReadStream } from "node:fs";
import process from "node:process";
import {
  BufferedReader,
  BytesMap,
  type ByteSource,
  compare,
  fprintf,
  Tokenizer,
  toLowerCaseInPlace,
} from "@plinth/core";

const SEPARATORS = [...Array(128).keys()].filter((byte) =>
  !/[a-z0-9]/i.test(String.fromCharCode(byte))
);

const words = new Tokenizer("", SEPARATORS, { skipEmpty: true });
const counts = new BytesMap<number>();
const increment = (count = 0) => count + 1;
const started = performance.now();
let size = 0;
let shownAt = started;

async function countWords(source: ByteSource): Promise<void> {
  // A batch holds whole lines, however long, so no word is cut in two.
  const reader = new BufferedReader(source, { maxLength: Infinity });
  for await (const batch of reader.batches("\n")) {
    words.reset(toLowerCaseInPlace(batch));
    while (words.advance()) {
      counts.updateSlice(batch, words.start, words.end, increment);
    }
    size += batch.length;
    if (performance.now() - shownAt > 250 && process.stderr.isTTY) {
      await fprintf(process.stderr, "%.0f MB…\r", size / 1e6);
      shownAt = performance.now();
    }
  }
}

const paths = process.argv.slice(2);
const readme = new URL("../README.md", import.meta.url);
for (const path of paths.length > 0 ? paths : [readme]) {
  try {
    await countWords(path === "-" ? process.stdin : createReadStream(path));
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    const reason = code === "ENOENT" ? "no such file" : message.split("\n")[0];
    console.error("Cannot read %s: %s", JSON.stringify(path), reason);
    process.exit(1);
  }
}

const ranked = [...counts].sort((a, b) => b[1] - a[1] || compare(a[0], b[0]));
for (const [word, count] of ranked.slice(0, 20)) {
  await fprintf(process.stdout, "%d %s\n", count, word);
}
const seconds = (performance.now() - started) / 1000;
const rate = size / 1e6 / seconds;
await fprintf(
  process.stderr,
  "%d bytes in %.3f s, %.1f MB/s\n",
  size,
  seconds,
  rate,
);
