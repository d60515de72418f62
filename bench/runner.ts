// Measures families in this process, on any runtime.
// Usage: runner.ts [--json] [--alone] [TOPIC[/FAMILY] [TEXT]]
// With --alone it times Plinth only, and passes over a case that throws, as one
// does on a commit that lacks what it calls.

import process from "node:process";
import { select } from "./catalog.ts";
import { measure, type Measurement } from "./measure.ts";
import { ratioTo, summaryLine, times } from "./statistics.ts";

const args = process.argv.slice(2);
const [json, alone] = ["--json", "--alone"].map((flag) => args.includes(flag));

function showCase(row: Measurement): void {
  const all = { Plinth: row.ours, ...row.peers, ...row.references };
  const each = Object.entries(all).map(([who, ms]) =>
    `${who} ${ms.toPrecision(3)}`
  );
  const ratio = times(ratioTo(row.peers, row)?.ratio ?? NaN).padStart(8);
  console.log(`${ratio}  ${row.name}  [ms: ${each.join(", ")}]`);
}

function showFamily(id: string, rows: Measurement[]): void {
  if (rows.length === 0) console.log(`${id}: skipped`);
  for (const kind of ["peers", "references"] as const) {
    const ratios = rows.flatMap((row) => ratioTo(row[kind], row) ?? []);
    if (ratios.length > 0) console.log(summaryLine(`${id}, ${kind}`, ratios));
  }
}

for (const family of await select(...args.filter((a) => !a.startsWith("--")))) {
  const rows = [];
  for (const item of family.cases) {
    try {
      rows.push(await measure(item, alone));
      if (!json) showCase(rows.at(-1)!);
    } catch (error) {
      if (!alone) throw error;
    }
  }
  if (json) console.log(JSON.stringify(rows));
  else showFamily(family.id, rows);
}
