// Makes the tables and sentences on speed.

import { cpus } from "node:os";
import { run, RUNTIMES } from "../../tools/shell.ts";
import { METHOD } from "../measure.ts";
import { MEASURED, type Runtime, RUNTIME_NAMES } from "../runtimes.ts";
import { type Ratio, summarize, times } from "../statistics.ts";
import { table } from "./markdown.ts";
import { figureOf, type Kind, ratiosOf, type Timings } from "./results.ts";

/** A family's timings, under the title that a table gives it. */
export interface Row extends Timings {
  title: string;
}

const COLUMNS = Object.values(RUNTIME_NAMES);

/** What stands in a cell for which there is no figure. */
const NONE = "–";

/** One sentence on the machine and the runtimes. */
export async function machine(): Promise<string> {
  const version = async (runtime: Runtime) =>
    (await run([...RUNTIMES[runtime], "--version"])).match(/[\d.]+/)![0];
  return `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()} ` +
    `under Linux, with Deno ${Deno.version.deno}, ` +
    `Node ${await version("node24")} and Bun ${await version("bun")}.`;
}

/** Two processes agree if the higher figure is at most this many times the lower. */
const AGREEMENT = 1.15;

/** How the figures were taken, and how well Deno's two processes agreed. */
export function method(rows: Row[]): string {
  const gaps = rows.filter(({ deno }) => deno.length === 2).map((row) => {
    const [a, b] = row.deno.map((cases) => figureOf([cases]));
    return { title: row.title, gap: Math.max(a / b, b / a) };
  }).sort((a, b) => b.gap - a.gap);
  const apart = gaps.filter(({ gap }) => gap > AGREEMENT);
  const agreed = gaps.length - apart.length;
  const percent = (gap: number) => `${Math.round(100 * (gap - 1))}%`;
  return [
    METHOD,
    "",
    "Each family runs in four processes: on Deno, Node, Bun, and Deno again.",
    "Deno's figures are the geometric means of its two. To see how steady they",
    "are, the family's figure is also worked out from each of the two alone.",
    `For ${agreed} of ${gaps.length} families the higher was`,
    `within ${percent(AGREEMENT)} of the lower.`,
    ...apart.length > 0 ? ["These were further apart:", ""] : [],
    ...apart.map(({ title, gap }) => `- ${title}: ${percent(gap)}`),
  ].join("\n");
}

function meanAndWorst(ratios: Ratio[]): string {
  if (ratios.length === 0) return NONE;
  const { mean, worst } = summarize(ratios);
  const shown = mean < 1 ? `**${times(mean)}**` : times(mean);
  return ratios.length > 1 ? `${shown} (${times(worst.ratio)})` : shown;
}

const onEachRuntime = (row: Row, kind: Kind) =>
  MEASURED.map((runtime) => ratiosOf(row[runtime], kind));

/** Names each rival once: "protobufjs on arrays" is protobufjs on other input. */
function othersIn(ratios: Ratio[]): string {
  const names = ratios.map(({ other }) => other.replace(/ on arrays$/, ""));
  return [...new Set(names)].join(", ");
}

/** The mean and the worst case of each family that has peers, or limits. */
export function familyTable(rows: Row[], kind: Kind): string {
  const cells = rows.flatMap((row) => {
    const ratios = onEachRuntime(row, kind);
    const all = ratios.flat();
    if (all.length === 0) return [];
    // A case's name may be a format, which Markdown must not read.
    const worst = summarize(all).worst.name.replace(/^".*"$/, "`$&`");
    return [[row.title, othersIn(all), worst, ...ratios.map(meanAndWorst)]];
  });
  const beside = kind === "peers" ? "Fastest peers" : "Limit";
  return table(["Family", beside, "Worst case", ...COLUMNS], cells, 3);
}

/** The few figures that the README repeats. */
export function headlineTable(rows: Row[]): string {
  const cells = rows.map((row) => [
    row.title,
    othersIn(onEachRuntime(row, "peers").flat()),
    ...MEASURED.map((runtime) =>
      row[runtime].length > 0 ? times(figureOf(row[runtime])) : NONE
    ),
  ]);
  return table(["Work", "Beside", ...COLUMNS], cells, 2);
}
