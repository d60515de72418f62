// Measures every family, and writes the chart and the figures in the docs. The
// text around the figures is kept. Needs Linux, and the corpora.
// Usage: deno task bench:report [--redraw]

import { format } from "@std/fmt/duration";
import { inTempDir, run, RUNTIMES } from "../tools/shell.ts";
import { select } from "./catalog.ts";
import { HAS_CORPORA } from "./corpora.ts";
import { chart } from "./report/chart.ts";
import { bundleTable, importTable } from "./report/costs.ts";
import { fill } from "./report/markdown.ts";
import { footprintTable, growthSummary } from "./report/scale.ts";
import {
  familyTable,
  headlineTable,
  lossTable,
  machine,
  measureAll,
  referenceTable,
  type Results,
} from "./report/speed.ts";

const PAGE = "docs/performance.md";

/** Every timing of the latest report, which `--redraw` reads. Git ignores it. */
const TIMINGS = "bench/timings.json";

/** The families in the chart, whole programs first. */
const CHARTED = [
  "programs/rows",
  "maps/bytes",
  "streams/readLines",
  "streams/frames",
  "properties/parse",
  "search/dense",
  "search/sets",
  "search/sparse",
  "search/small",
  "text/numbers",
  "text/printf",
  "codecs/bit-reader",
  "codecs/buffer",
  "bits/set",
  "memory/struct",
  "maps/hash",
];

/** The families in the README. */
const HEADLINES = [
  "programs/rows",
  "streams/readLines",
  "streams/frames",
  "search/dense",
  "search/small",
  "maps/hash",
];

async function measureEverything(dir: string): Promise<void> {
  if (!HAS_CORPORA) throw new Error("Cannot report: the corpora are missing");
  const families = await select();
  const all = await measureAll(dir, families);
  Deno.writeTextFileSync(TIMINGS, JSON.stringify(all));
  fill(PAGE, {
    machine: await machine(),
    import: await importTable(dir),
    bundles: await bundleTable(dir),
  });
  fill(PAGE, { footprint: await footprintTable() });
  fill(PAGE, { growth: await growthSummary(families, all) });
}

function draw(all: Results[]): void {
  const named = (id: string) => all.find((results) => results.id === id)!;
  fill(PAGE, {
    families: familyTable(all),
    losses: lossTable(all),
    references: referenceTable(all),
  });
  fill("README.md", { headlines: headlineTable(HEADLINES.map(named)) });
  Deno.writeTextFileSync("docs/performance.svg", chart(CHARTED.map(named)));
}

if (!Deno.args.includes("--redraw")) await inTempDir(measureEverything);
draw(JSON.parse(Deno.readTextFileSync(TIMINGS)));
await run([...RUNTIMES.deno, "fmt", PAGE, "README.md"]);
const elapsed = format(Math.round(performance.now()), { ignoreZero: true });
console.log(`Wrote ${PAGE} in ${elapsed}`);
