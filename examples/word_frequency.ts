// Prints the 20 most frequent words of the files named, or of standard input
// for "-". Text is UTF-8, or UTF-16 with a byte order mark. A word is a run of ASCII
// letters and digits and of any characters beyond ASCII.
// Usage: deno task demo [FILE…]

import process from "node:process";
import { fileURLToPath } from "node:url";
import {
  BytesMap,
  compare,
  fprintf,
  Tokenizer,
  toLowerCaseInPlace,
} from "@plinth/core";
import { lineOf, openInput, runCommand } from "./command.ts";
import { doubtAbout, utf8Batches } from "./encodings.ts";

const SEPARATORS = [...Array(128).keys()].filter((byte) =>
  !/[a-z0-9]/i.test(String.fromCharCode(byte))
);

const words = new Tokenizer("", SEPARATORS, { skipEmpty: true });
const counts = new BytesMap<number>();
const increment = (count = 0) => count + 1;
const started = performance.now();
let size = 0;
let shownAt = started;

async function countWords(path: string): Promise<void> {
  let doubt;
  // A batch holds whole lines, however long, so no word is cut in two.
  for await (const batch of utf8Batches(openInput(path))) {
    doubt ??= doubtAbout(batch);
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
  if (doubt) console.error("Warning: %s %s", JSON.stringify(path), doubt);
}

await runCommand("word_frequency", async (paths) => {
  const readme = fileURLToPath(new URL("../README.md", import.meta.url));
  for (const path of paths.length > 0 ? paths : [readme]) {
    await countWords(path).catch((error) => {
      const reason = error.code === "ENOENT" ? "no such file" : lineOf(error);
      throw new Error(`Cannot read ${JSON.stringify(path)}: ${reason}`);
    });
  }
  const ranked = [...counts].sort((a, b) => b[1] - a[1] || compare(a[0], b[0]));
  for (const [word, count] of ranked.slice(0, 20)) {
    await fprintf(process.stdout, "%d %s\n", count, word);
  }
  const seconds = (performance.now() - started) / 1000;
  await fprintf(
    process.stderr,
    "%d bytes in %.3f s, %.1f MB/s\n",
    size,
    seconds,
    size / 1e6 / seconds,
  );
}, (line) => console.error("%s", line));
