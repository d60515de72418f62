// Measures families in this process, on any runtime.
// Usage: runner.ts [--json] [--alone] [TOPIC[/FAMILY] [TEXT]]
// With --alone it times Plinth only, and passes over a case that throws or gives a
// wrong answer, as one does on a commit that lacks what it calls.

import process from "node:process";
import { select } from "./catalog.ts";
import { measure, type Measurement } from "./measure.ts";
import { ratioTo, summaryLine, times } from "./statistics.ts";

const args = process.argv.slice(2);
const [json, alone] = ["--json", "--alone"].map((flag) => args.includes(flag));

const othersOf = (row: Measurement) => ({ ...row.peers, ...row.limits });

function showCase(row: Measurement): void {
  const each = Object.entries({ Plinth: row.ours, ...othersOf(row) })
    .map(([who, ms]) => `${who} ${ms.toPrecision(3)}`);
  const best = ratioTo(row.peers, row);
  const ratio = (best ? times(best.ratio) : "no peer").padStart(8);
  console.log(`${ratio}  ${row.name}  [ms: ${each.join(", ")}]`);
}

/** The family beside the best peer of each case, and then beside each contestant. */
function showFamily(id: string, rows: Measurement[]): void {
  const best = rows.flatMap((row) => ratioTo(row.peers, row) ?? []);
  if (best.length > 0) console.log(summaryLine(`${id}, best peer`, best));
  for (const other of new Set(rows.map(othersOf).flatMap(Object.keys))) {
    const ratios = rows.filter((row) => other in othersOf(row)).map((row) =>
      ratioTo({ [other]: othersOf(row)[other] }, row)!
    );
    console.log(summaryLine(`${id}, beside ${other}`, ratios));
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
