// Runs every family on every runtime, and makes tables of the ratios.

import { cpus } from "node:os";
import { run, RUNTIMES } from "../../tools/shell.ts";
import type { Family } from "../family.ts";
import type { Measurement } from "../measure.ts";
import {
  MEASURED,
  measureWith,
  runnerCommand,
  type Runtime,
  RUNTIME_NAMES,
} from "../runtimes.ts";
import { type Ratio, ratioTo, summarize, times } from "../statistics.ts";
import { table } from "./markdown.ts";

/** An engine's choices differ from one process to the next, so several are run. */
const PROCESSES = 3;

/** A family's cases on each runtime, from every process. */
export interface Results extends Record<Runtime, Measurement[]> {
  id: string;
  title: string;
}

/** Measures each family in processes of its own. Leaves the package installed in `dir`. */
export async function measureAll(
  dir: string,
  families: Family[],
): Promise<Results[]> {
  const all = families.map(({ id, title }): Results => (
    { id, title, deno: [], node24: [], bun: [] }
  ));
  for (const runtime of MEASURED) {
    const command = await runnerCommand(runtime, dir);
    // A family's processes are minutes apart, so that a busy spell spoils only one.
    for (let pass = 1; pass <= PROCESSES; pass++) {
      for (const results of all) {
        console.log(`${RUNTIME_NAMES[runtime]}, pass ${pass}: ${results.id}`);
        results[runtime].push(...await measureWith([...command, results.id]));
      }
    }
  }
  return all;
}

/** Each case's ratio, from the process in which that was the median. */
export function ratiosOf(
  rows: Measurement[],
  kind: "peers" | "references" = "peers",
): Ratio[] {
  const ratios = rows.flatMap((row) => ratioTo(row[kind], row) ?? []);
  return [...Map.groupBy(ratios, ({ name }) => name).values()].map((group) =>
    group.sort((a, b) => a.ratio - b.ratio)[group.length >> 1]
  );
}

/** One sentence on the machine and the runtimes. */
export async function machine(): Promise<string> {
  const version = async (runtime: Runtime) =>
    (await run([...RUNTIMES[runtime], "--version"])).match(/[\d.]+/)![0];
  return `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()} ` +
    `under Linux, with Deno ${Deno.version.deno}, ` +
    `Node ${await version("node24")} and Bun ${await version("bun")}.`;
}

function meanAndWorst(ratios: Ratio[]): string {
  const { mean, worst } = summarize(ratios);
  const shown = mean < 1 ? `**${times(mean)}**` : times(mean);
  return ratios.length > 1 ? `${shown} (${times(worst.ratio)})` : shown;
}

function othersIn(ratios: Ratio[]): string {
  return [...new Set(ratios.map(({ other }) => other))].join(", ");
}

/** Every family's mean and worst case, with a loss in bold. */
export function familyTable(all: Results[]): string {
  const rows = all.map((results) => {
    const ratios = MEASURED.map((runtime) => ratiosOf(results[runtime]));
    return [
      results.title,
      othersIn(ratios.flat()),
      `${ratios[0].length}`,
      ...ratios.map(meanAndWorst),
    ];
  });
  const head = ["Family", "Fastest peers", "Cases"];
  return table([...head, ...Object.values(RUNTIME_NAMES)], rows, 2);
}

/** For each family that loses a case, how many it loses, and the worst of them. */
export function lossTable(all: Results[]): string {
  const rows = all.flatMap((results) => {
    const ratios = MEASURED.map((runtime) =>
      ratiosOf(results[runtime]).map((each) => (
        { ...each, name: `${each.name}, on ${RUNTIME_NAMES[runtime]}` }
      ))
    );
    const { worst } = summarize(ratios.flat());
    const lost = ratios.map((each) =>
      `${each.filter(({ ratio }) => ratio < 1).length}`
    );
    return worst.ratio < 1
      ? [[results.title, worst.name, worst.other, ...lost]]
      : [];
  });
  const head = ["Family", "Worst case", "Lost to"];
  return table([...head, ...Object.values(RUNTIME_NAMES)], rows, 3);
}

/** The families that have native code beside them, which only Deno can call. */
export function referenceTable(all: Results[]): string {
  const rows = all.flatMap(({ title, deno }) => {
    const ratios = ratiosOf(deno, "references");
    return ratios.length > 0
      ? [[title, othersIn(ratios), `${ratios.length}`, meanAndWorst(ratios)]]
      : [];
  });
  return table(["Family", "Beside", "Cases", "Deno"], rows, 2);
}

/** A family's mean on each runtime. */
export function meansOf(results: Results): number[] {
  return MEASURED.map((runtime) => summarize(ratiosOf(results[runtime])).mean);
}

/** The few figures that the README repeats: those chosen, and the worst of all. */
export function headlineTable(chosen: Results[], all: Results[]): string {
  const product = (results: Results) =>
    meansOf(results).reduce((a, b) => a * b);
  const worst = all.reduce((a, b) => product(b) < product(a) ? b : a);
  const row = (results: Results, prefix = "") => [
    prefix + results.title,
    othersIn(MEASURED.flatMap((runtime) => ratiosOf(results[runtime]))),
    ...meansOf(results).map(times),
  ];
  return table(
    ["Work", "Beside", ...Object.values(RUNTIME_NAMES)],
    [
      ...chosen.filter((results) => results !== worst).map((each) => row(each)),
      row(worst, "The worst family: "),
    ],
    2,
  );
}
