// Prints `name;minimum;mean;maximum` for each name in rows of `name;value`.
// Usage: deno run -R examples/row_stats.ts FILE, or - for standard input

import { isUtf8 } from "node:buffer";
import process from "node:process";
import { compare, invariant, StringBuilder, writeAll } from "@plinth/core";
import { openInput, runCommand } from "./command.ts";
import { NOT_UTF8 } from "./encodings.ts";
import { summarizeRows } from "./summarize_rows.ts";

await runCommand("row_stats", async (args) => {
  invariant(args.length === 1, "usage: row_stats.ts FILE");
  const names = await summarizeRows(openInput(args[0]));
  const report = new StringBuilder();
  const sorted = [...names].sort(([a], [b]) => compare(a, b));
  for (const [name, { min, sum, count, max }] of sorted) {
    report.appendFormat("%s;%.1f;%.1f;%.1f\n", name, min, sum / count, max);
  }
  if (!isUtf8(report.bytes())) console.error("row_stats: a name %s", NOT_UTF8);
  await writeAll(process.stdout, report.bytes());
});
