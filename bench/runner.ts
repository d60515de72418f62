// Measures workloads in this process, on any runtime.
// Usage: runner.ts [--json] [TOPIC [TEXT]]

import process from "node:process";
import { select } from "./catalog.ts";
import { bestPeer, measure } from "./measure.ts";

const args = process.argv.slice(2);

for (const workload of await select(...args.filter((a) => a !== "--json"))) {
  const row = await measure(workload);
  if (args.includes("--json")) {
    console.log(JSON.stringify(row));
    continue;
  }
  const target = row.target === undefined ? "" : ` (target ${row.target}×)`;
  const times = Object.entries({ Plinth: row.ours, ...row.peers })
    .map(([name, ms]) => `${name} ${ms.toPrecision(3)} ms`);
  console.log(`${bestPeer(row).ratio.toFixed(2)}×${target}  ${row.name}`);
  console.log(`    ${times.join(", ")}`);
}
