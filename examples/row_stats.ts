// Prints `name;minimum;mean;maximum` for each name in rows of `name;value`.
// Usage: deno run -R examples/row_stats.ts FILE, or - for standard input

import { createReadStream } from "node:fs";
import process from "node:process";
import { compare, invariant, StringBuilder, writeAll } from "@plinth/core";
import { summarizeRows } from "./summarize_rows.ts";

const path = process.argv[2];
try {
  invariant(path !== undefined, "usage: row_stats.ts FILE");
  const names = await summarizeRows(
    path === "-" ? process.stdin : createReadStream(path),
  );
  const report = new StringBuilder();
  const sorted = [...names].sort(([a], [b]) => compare(a, b));
  for (const [name, { min, sum, count, max }] of sorted) {
    report.appendFormat("%s;%.1f;%.1f;%.1f\n", name, min, sum / count, max);
  }
  await writeAll(process.stdout, report.bytes());
} catch (error) {
  console.error("row_stats: %s", (error as Error).message);
  process.exitCode = 1;
}
