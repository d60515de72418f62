// Measures everything, and writes the chart and the figures in the docs. The text
// around the figures is kept. Needs Linux. Usage: deno task bench:report

import { format } from "@std/fmt/duration";
import { inTempDir, run, RUNTIMES } from "../tools/shell.ts";
import { chart } from "./report/chart.ts";
import { bundleTable, importTable } from "./report/costs.ts";
import { fill } from "./report/markdown.ts";
import { footprintTable, growthTable } from "./report/scale.ts";
import {
  headlineTable,
  machine,
  measureAll,
  speedTable,
} from "./report/speed.ts";

const PAGE = "docs/performance.md";

const start = performance.now();
await inTempDir(async (dir) => {
  const rows = await measureAll(dir);
  fill(PAGE, {
    machine: await machine(),
    targets: speedTable(rows.filter(({ target }) => target !== undefined)),
    others: speedTable(rows.filter(({ target }) => target === undefined)),
  });
  fill("README.md", { headlines: headlineTable(rows) });
  Deno.writeTextFileSync("docs/performance.svg", chart(rows));
  fill(PAGE, {
    import: await importTable(dir),
    bundles: await bundleTable(dir),
  });
  fill(PAGE, { footprint: await footprintTable() });
  fill(PAGE, { growth: await growthTable(rows) });
});
await run([...RUNTIMES.deno, "fmt", PAGE, "README.md"]);
console.log(
  `Wrote ${PAGE} in ${
    format(Math.round(performance.now() - start), { ignoreZero: true })
  }`,
);
