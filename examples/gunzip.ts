// Decompresses a gzip file to standard output, with the inflate in decode_gzip.ts.
// The output is written as it comes, so its size costs no memory. As with gzip,
// the exit status is 1 for an error and 2 for garbage after the data.
// Usage: deno run -R examples/gunzip.ts FILE, or - for standard input

import process from "node:process";
import { EndOfDataError, invariant, readAll, writeAll } from "@plinth/core";
import { openInput, runCommand } from "./command.ts";
import { decodeGzip, TrailingGarbageError } from "./decode_gzip.ts";

await runCommand("gunzip", async (args) => {
  invariant(args.length === 1, "usage: gunzip.ts FILE");
  const [path] = args;
  try {
    const file = await readAll(openInput(path), { maxLength: Infinity });
    for (const piece of decodeGzip(file)) {
      await writeAll(process.stdout, piece);
    }
  } catch (error) {
    if (error instanceof TrailingGarbageError) process.exitCode = 2;
    invariant(!(error instanceof EndOfDataError), `${path} is truncated`);
    throw error;
  }
});
