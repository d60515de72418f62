// Measures the workloads, and writes the chart and the figures in the docs. The text
// around the figures is kept. With a topic, only that topic's rows are replaced.
// Needs Linux. Usage: deno task bench:report [TOPIC]

import { format } from "@std/fmt/duration";
import { inTempDir, run, RUNTIMES } from "../tools/shell.ts";
import { TOPICS, topicsUnder } from "./catalog.ts";
import { chart } from "./report/chart.ts";
import { bundleTable, importTable } from "./report/costs.ts";
import { fill, fillRows, region } from "./report/markdown.ts";
import { footprintTable, growthTable } from "./report/scale.ts";
import {
  headlineTable,
  machine,
  measureAll,
  ratiosIn,
  speedTable,
} from "./report/speed.ts";

const PAGE = "docs/performance.md";

function refuse(reason: string): never {
  console.error(reason);
  Deno.exit(2);
}

const start = performance.now();
const topics = topicsUnder(Deno.args[0]);
const isWhole = topics.length === TOPICS.length;
const thisMachine = await machine();
if (topics.length === 0) refuse(`The topics are ${TOPICS.join(", ")}`);
if (!isWhole && region(PAGE, "machine").replace(/\s+/g, " ") !== thisMachine) {
  refuse("The page comes from another machine or runtime: measure every topic");
}

const write = isWhole ? fill : fillRows;
await inTempDir(async (dir) => {
  const rows = await measureAll(dir, topics);
  fill(PAGE, { machine: thisMachine });
  write(PAGE, {
    targets: speedTable(rows.filter(({ target }) => target !== undefined)),
    others: speedTable(rows.filter(({ target }) => target === undefined)),
  });
  const ratios = ratiosIn(region(PAGE, "targets"));
  fill("README.md", { headlines: headlineTable(ratios) });
  Deno.writeTextFileSync("docs/performance.svg", chart(ratios));
  fill(PAGE, {
    import: await importTable(dir),
    bundles: await bundleTable(dir),
  });
  if (isWhole) fill(PAGE, { footprint: await footprintTable() });
  write(PAGE, { growth: await growthTable(rows) });
});
await run([...RUNTIMES.deno, "fmt", PAGE, "README.md"]);
console.log(
  `Wrote ${PAGE} in ${
    format(Math.round(performance.now() - start), { ignoreZero: true })
  }`,
);
