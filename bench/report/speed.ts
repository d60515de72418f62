// Runs every workload on every runtime, and makes tables of the ratios.

import { cpus } from "node:os";
import { run, RUNTIMES } from "../../tools/shell.ts";
import { bestPeer, type Measurement } from "../measure.ts";
import {
  MEASURED,
  runnerCommand,
  type Runtime,
  RUNTIME_NAMES,
} from "../runtimes.ts";
import { cellsOf, figure, table, times } from "./markdown.ts";

/** An engine's choices differ from one process to the next, so several are run. */
const PROCESSES = 3;

const HEADLINES = [
  "indexOf, 4-byte needle, 8 MiB",
  "BitSet count, 2^24 bits",
  "Heap malloc + freeAt, 16 to 1,024 bytes, 1,000 live",
  "Word count with BytesMap, a million tokens",
  "ByteBuffer, write and read a million small records",
  "HashMap, a million string keys",
];

/** A workload's result on one runtime, from the process with the median ratio. */
export interface Result {
  peer: string;
  ratio: number;
  ours: number;
  /** The lowest and highest ratio of the processes. */
  range: [number, number];
}

/** A workload's results. */
export interface Row extends Record<Runtime, Result> {
  topic: string;
  name: string;
  target?: number;
}

/** A workload's target, and its ratio on each runtime. */
export interface Ratios extends Record<Runtime, number> {
  name: string;
  target: number;
}

function summarize(measurements: Measurement[]): Result {
  const sorted = measurements.map((each) => ({
    ...bestPeer(each),
    ours: each.ours,
  }))
    .sort((a, b) => a.ratio - b.ratio);
  return {
    ...sorted[sorted.length >> 1],
    range: [sorted[0].ratio, sorted.at(-1)!.ratio],
  };
}

/** Measures each topic in processes of its own. Leaves the package installed in `dir`. */
export async function measureAll(
  dir: string,
  topics: string[],
): Promise<Row[]> {
  const rows = new Map<string, Row>();
  for (const runtime of MEASURED) {
    const command = await runnerCommand(runtime, dir);
    const results: (Measurement & { topic: string })[] = [];
    // A topic's processes are minutes apart, so that a busy spell spoils only one.
    for (let pass = 1; pass <= PROCESSES; pass++) {
      for (const topic of topics) {
        console.log(`${RUNTIME_NAMES[runtime]}, pass ${pass}: ${topic}`);
        const lines = (await run([...command, "--json", topic])).trim().split(
          "\n",
        );
        results.push(...lines.map((line) => ({ ...JSON.parse(line), topic })));
      }
    }
    for (const [name, group] of Map.groupBy(results, ({ name }) => name)) {
      const { topic, target } = group[0];
      const row = rows.get(name) ?? { topic, name, target } as Row;
      rows.set(name, { ...row, [runtime]: summarize(group) });
    }
  }
  return [...rows.values()];
}

/** One sentence on the machine and the runtimes. */
export async function machine(): Promise<string> {
  const version = async (runtime: Runtime) =>
    (await run([...RUNTIMES[runtime], "--version"])).match(/[\d.]+/)![0];
  const family = Deno.readTextFileSync("/proc/cpuinfo").match(
    /cpu family\s*: (\d+)/,
  )?.[1];
  return `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}` +
    `${
      family ? ` (family ${family})` : ""
    } under Linux, with Deno ${Deno.version.deno}, ` +
    `Node ${await version("node24")} and Bun ${await version("bun")}.`;
}

/** Every figure of `rows`, with a missed target in bold. */
export function speedTable(rows: Row[]): string {
  const hasTargets = rows.some(({ target }) => target !== undefined);
  return table(
    [
      "Workload",
      "Best peer on Deno",
      "Our ms",
      ...hasTargets ? ["Target"] : [],
      "Deno",
      "Range",
      "Node",
      "Bun",
    ],
    rows.map(({ name, target, deno, node24, bun }) => [
      name,
      deno.peer,
      figure(deno.ours),
      ...hasTargets ? [`${target}×`] : [],
      deno.ratio < (target ?? 0)
        ? `**${times(deno.ratio)}**`
        : times(deno.ratio),
      deno.range.map((ratio) => times(ratio).slice(0, -1)).join("–"),
      times(node24.ratio),
      times(bun.ratio),
    ]),
    2,
  );
}

/** Reads back a `speedTable` with targets. */
export function ratiosIn(text: string): Ratios[] {
  return cellsOf(text).map(([name, ...cells]) => {
    const [, , target, deno, , node24, bun] = cells.map((cell) =>
      parseFloat(cell.replaceAll("*", ""))
    );
    return { name, target, deno, node24, bun };
  });
}

/** The few figures that the README repeats. */
export function headlineTable(rows: Ratios[]): string {
  return table(
    ["Workload", ...Object.values(RUNTIME_NAMES)],
    HEADLINES.map((name) => {
      const row = rows.find((row) => row.name === name)!;
      return [name, ...MEASURED.map((runtime) => times(row[runtime]))];
    }),
  );
}
