// What the report has measured so far. It is saved after each step, so that a
// failure loses nothing else, and the page can be drawn again from it.

import { existsSync } from "node:fs";
import { CACHE } from "../corpora.ts";
import type { Measurement } from "../measure.ts";
import type { Runtime } from "../runtimes.ts";
import { geometricMean, type Ratio, ratioTo } from "../statistics.ts";

const PATH = `${CACHE}/results.json`;

/** A family's cases, from each process of each runtime. A failed process is left out. */
export type Timings = Record<Runtime, Measurement[][]>;

/** Families by their ids, and the text of the page's other sections by their names. */
export interface Results {
  families: Record<string, Timings>;
  sections: Record<string, string>;
}

/** The saved results, if there are any. */
export function load(): Results | undefined {
  return existsSync(PATH) ? JSON.parse(Deno.readTextFileSync(PATH)) : undefined;
}

/** Replaces the saved results, whole or not at all. */
export function save(results: Results): void {
  Deno.writeTextFileSync(`${PATH}.new`, JSON.stringify(results));
  Deno.renameSync(`${PATH}.new`, PATH);
}

/** Those that Plinth is set beside. */
export type Kind = "peers" | "limits";

/** The ratio of each case that has that kind, as the mean over the processes. */
export function ratiosOf(processes: Measurement[][], kind: Kind): Ratio[] {
  const ratios = processes.flat().flatMap((row) =>
    ratioTo(row[kind], row) ?? []
  );
  return [...Map.groupBy(ratios, ({ name }) => name).values()].map((group) => ({
    ...group[0],
    ratio: geometricMean(group.map(({ ratio }) => ratio)),
  }));
}

/** A family's figure beside its peers or, if it has none, beside its limits. */
export function figureOf(processes: Measurement[][]): number {
  const [peers, limits] = [
    ratiosOf(processes, "peers"),
    ratiosOf(processes, "limits"),
  ];
  const ratios = peers.length > 0 ? peers : limits;
  return geometricMean(ratios.map(({ ratio }) => ratio));
}
