// Measures every family, and writes the chart and the figures in the docs. The
// text around the figures is kept. Needs Linux, and the corpora.
// Usage: deno task bench:report [TOPIC[/FAMILY]]
// With a name it measures only those families again, and keeps the other figures.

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

/** Every timing of the latest report, for a later one of a few families. Git ignores it. */
const TIMINGS = "bench/timings.json";

/** The families in the README, whole programs first. */
const HEADLINES = [
  "formats/protobuf-encode",
  "formats/protobuf-decode",
  "formats/msgpack",
  "formats/lz4",
  "codecs/gunzip",
  "streams/upload",
  "programs/rows",
  "needles/many",
  "streams/frames",
];

/** The families in the chart. */
const CHARTED = [
  ...HEADLINES,
  "streams/readLines",
  "needles/few",
  "search/dense",
  "search/small",
  "text/numbers",
  "text/printf",
  "codecs/bit-reader",
  "codecs/buffer",
  "bits/set",
  "memory/struct",
  "maps/bytes",
  "maps/hash",
  "maps/ordered",
  "lists/lists",
];

async function measureEverything(dir: string): Promise<Results[]> {
  const families = await select();
  const all = await measureAll(dir, families);
  fill(PAGE, {
    machine: await machine(),
    import: await importTable(dir),
    bundles: await bundleTable(dir),
    footprint: await footprintTable(),
    growth: await growthSummary(families, all),
  });
  return all;
}

async function measureAgain(dir: string, path: string): Promise<Results[]> {
  const all: Results[] = JSON.parse(Deno.readTextFileSync(TIMINGS));
  const fresh = await measureAll(dir, await select(path));
  return all.map((old) => fresh.find(({ id }) => id === old.id) ?? old);
}

function draw(all: Results[]): void {
  const named = (id: string) => all.find((results) => results.id === id)!;
  fill(PAGE, {
    families: familyTable(all),
    losses: lossTable(all),
    references: referenceTable(all),
  });
  fill("README.md", { headlines: headlineTable(HEADLINES.map(named), all) });
  Deno.writeTextFileSync("docs/performance.svg", chart(CHARTED.map(named)));
}

if (!HAS_CORPORA) throw new Error("Cannot report: the corpora are missing");
const [path] = Deno.args;
const all = await inTempDir((dir) =>
  path ? measureAgain(dir, path) : measureEverything(dir)
);
Deno.writeTextFileSync(TIMINGS, JSON.stringify(all));
draw(all);
await run([...RUNTIMES.deno, "fmt", PAGE, "README.md"]);
const elapsed = format(Math.round(performance.now()), { ignoreZero: true });
console.log(`Wrote ${PAGE} in ${elapsed}`);
