// Decompresses a gzip file to standard output, with the inflate in decode_gzip.ts.
// The output is written as it comes, so its size costs no memory. As with gzip,
// the exit status is 1 for an error and 2 for garbage after the data.
// Usage: deno run -R examples/gunzip.ts FILE

import { readFileSync } from "node:fs";
import process from "node:process";
import { EndOfDataError, invariant, writeAll } from "@plinth/core";
import { decodeGzip, TrailingGarbageError } from "./decode_gzip.ts";

const path = process.argv[2];
try {
  invariant(path !== undefined, "usage: gunzip.ts FILE");
  for (const piece of decodeGzip(readFileSync(path))) {
    await writeAll(process.stdout, piece);
  }
} catch (error) {
  const cut = error instanceof EndOfDataError;
  console.error(
    "gunzip: %s",
    cut ? `${path} is truncated` : (error as Error).message,
  );
  process.exitCode = error instanceof TrailingGarbageError ? 2 : 1;
}
