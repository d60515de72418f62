// Prints the lines that contain any line of NEEDLES, as `LC_ALL=C grep -a -F` does.
// Needles are literal bytes, spaces included, so both files need one encoding. Unlike
// grep, it drops the byte order mark and the carriage returns of NEEDLES. With -w, it
// matches whole words, as grep does in a UTF-8 locale; -i folds only ASCII letters.
// Usage: deno run -R examples/grep.ts [-i] [-w] [-n] [-c] -f NEEDLES [FILE]

import process from "node:process";
import { parseArgs } from "node:util";
import {
  BufferedReader,
  type ByteSource,
  count,
  Finder,
  type FinderOptions,
  includes,
  indexOf,
  invariant,
  lastIndexOf,
  readAll,
  startsWith,
  StringBuilder,
  Tokenizer,
  writeAll,
} from "@plinth/core";
import { openInput, runCommand } from "./command.ts";
import { hasUtf16Mark } from "./encodings.ts";

const OPTIONS = {
  file: { type: "string", short: "f", multiple: true },
  "ignore-case": { type: "boolean", short: "i" },
  "word-regexp": { type: "boolean", short: "w" },
  "line-number": { type: "boolean", short: "n" },
  count: { type: "boolean", short: "c" },
} as const;

async function readNeedles(path: string): Promise<Uint8Array[]> {
  const file = await readAll(openInput(path));
  invariant(!includes(file, 0), `${path} has zero bytes: is it UTF-16?`);
  const text = file.subarray(startsWith(file, "\ufeff") ? 3 : 0);
  const needles = [...new Tokenizer(text, ["\n", "\r\n", "\r"])];
  if (needles.at(-1)!.length === 0) needles.pop();
  return needles;
}

/** The empty needle is in every line, so it makes the others needless. */
function finderOf(needles: Uint8Array[], options: FinderOptions): Finder {
  const hasEmpty = needles.some(({ length }) => length === 0);
  invariant(
    !(hasEmpty && options.wholeWords),
    "an empty needle is no word: with -w, remove the empty lines of NEEDLES",
  );
  if (hasEmpty) console.error("grep: an empty needle selects every line");
  return new Finder(hasEmpty ? "" : needles, options);
}

/** Prints the lines that match, unless `quiet`, and gives their number. */
async function filter(
  source: ByteSource,
  finder: Finder,
  { numbered = false, quiet = false },
): Promise<number> {
  const reader = new BufferedReader(source, { maxLength: Infinity });
  if (hasUtf16Mark(await reader.peek(2))) {
    console.error("grep: the input is UTF-16, so needles in UTF-8 are missed");
  }
  let selected = 0;
  let line = 1;
  for await (const batch of reader.batches("\n")) {
    const output = new StringBuilder();
    let counted = 0;
    for (let from = 0, at; from < batch.length; selected++) {
      if ((at = finder.indexOf(batch, from)) < 0) break;
      const start = at === 0 ? 0 : lastIndexOf(batch, "\n", at - 1) + 1;
      const feed = indexOf(batch, "\n", at);
      const end = feed < 0 ? batch.length : feed;
      from = end + 1;
      if (quiet) continue;
      if (numbered) {
        line += count(batch.subarray(counted, counted = start), "\n");
        output.append(`${line}:`);
      }
      output.append(batch.subarray(start, end)).append("\n");
    }
    if (numbered) line += count(batch.subarray(counted), "\n");
    await writeAll(process.stdout, output.bytes());
  }
  return selected;
}

await runCommand("grep", async (args) => {
  // As with grep, the status is 2 for a failure, since 1 says that no line matched.
  process.exitCode = 2;
  const { values, positionals } = parseArgs({
    args,
    options: OPTIONS,
    allowPositionals: true,
  });
  invariant(
    values.file !== undefined && positionals.length <= 1,
    "usage: grep.ts [-i] [-w] [-n] [-c] -f NEEDLES [FILE]",
  );
  const [path = "-"] = positionals;
  const finder = finderOf(
    (await Promise.all(values.file.map(readNeedles))).flat(),
    { ignoreCase: values["ignore-case"], wholeWords: values["word-regexp"] },
  );
  const selected = await filter(
    openInput(path),
    finder,
    { numbered: values["line-number"], quiet: values.count },
  );
  if (values.count) await writeAll(process.stdout, `${selected}\n`);
  process.exitCode = selected > 0 ? 0 : 1;
});
