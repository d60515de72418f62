// Measures every family, and writes the chart and the figures in the docs. Needs Linux.

import { format } from "@std/fmt/duration";
import { inTempDir } from "../tools/shell.ts";
import { select } from "./catalog.ts";
import { bundleTable, importTable } from "./report/costs.ts";
import { draw } from "./report/pages.ts";
import { figureOf, load, save, type Timings } from "./report/results.ts";
import { footprintTable, growthSummary } from "./report/scale.ts";
import { machine } from "./report/speed.ts";
import { measureWith, runnerCommand, type Runtime } from "./runtimes.ts";
import { times } from "./statistics.ts";

const USAGE = `Usage: deno task bench:report [NAME… | --rest | --draw]
With no argument it measures everything. The others build on its saved results:
  NAME…   measures these again: TOPIC, TOPIC/FAMILY, or one of the sections
          machine, import, bundles, footprint and growth
  --rest  measures what failed, or was not reached
  --draw  only writes the pages`;

/** A family's processes. Deno's two show how steady the figures are. */
const PROCESSES: Runtime[] = ["deno", "node24", "bun", "deno"];

/** The page's other sections. `dir` has the package installed. */
const SECTIONS: Record<string, (dir: string) => Promise<string>> = {
  machine,
  import: importTable,
  bundles: bundleTable,
  footprint: footprintTable,
  growth: () => growthSummary(families, results),
};

const families = await select();
const steps = [...families.map(({ id }) => id), ...Object.keys(SECTIONS)];
const saved = Deno.args.length > 0 ? load() : { families: {}, sections: {} };
const results = saved ?? exitWith("There are no saved results");

function exitWith(problem: string): never {
  console.error(`${problem}\n${USAGE}`);
  Deno.exit(2);
}

function isDone(step: string): boolean {
  const processes = Object.values(results.families[step] ?? {}).flat();
  return step in results.sections || processes.length === PROCESSES.length;
}

function stepsNamed(name: string): string[] {
  if (name === "--draw") return [];
  if (name === "--rest") return steps.filter((step) => !isDone(step));
  const named = steps.filter((step) => `${step}/`.startsWith(`${name}/`));
  return named.length > 0 ? named : exitWith(`Nothing is named ${name}`);
}

async function measureAll(chosen: string[], dir: string): Promise<void> {
  const commands = {
    deno: await runnerCommand("deno", dir),
    node24: await runnerCommand("node24", dir),
    bun: await runnerCommand("bun", dir),
  };
  for (const step of chosen) {
    const figures = [];
    if (step in SECTIONS) {
      delete results.sections[step];
      const text = await SECTIONS[step](dir).catch(console.error);
      if (text) results.sections[step] = text;
    } else {
      const timings: Timings = { deno: [], node24: [], bun: [] };
      for (const runtime of PROCESSES) {
        const cases = await measureWith([...commands[runtime], step])
          .catch(console.error);
        if (cases) timings[runtime].push(cases);
        figures.push(
          `${runtime} ${cases ? times(figureOf([cases])) : "FAILED"}`,
        );
      }
      results.families[step] = timings;
    }
    save(results);
    const seconds = 1000 * Math.ceil(performance.now() / 1000);
    const elapsed = format(seconds, { ignoreZero: true });
    console.log(`[${elapsed}] ${step}  ${figures.join(", ")}`);
  }
}

const chosen = Deno.args.length > 0 ? Deno.args.flatMap(stepsNamed) : steps;
if (chosen.length > 0) await inTempDir((dir) => measureAll(chosen, dir));
// A section that failed must not keep the figures of an earlier report.
const blanks = Object.keys(SECTIONS).map((name) => [name, "Not measured."]);
const sections = { ...Object.fromEntries(blanks), ...results.sections };
await draw({ ...results, sections }, families);
const missing = steps.filter((step) => !isDone(step));
if (missing.length > 0) {
  console.error(`The pages lack ${missing.join(", ")}. Try again with --rest`);
  Deno.exitCode = 1;
}
