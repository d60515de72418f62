// How time and memory grow with the input. Each figure has a process of its own.

import { format } from "@std/fmt/bytes";
import { IMPORT_MAP, RUNTIMES } from "../../tools/shell.ts";
import type { Family } from "../family.ts";
import type { Job } from "../footprint.ts";
import type { Growth } from "../growth.ts";
import { outputOf } from "../runtimes.ts";
import { median, ratioTo } from "../statistics.ts";
import { table } from "./markdown.ts";
import type { Results } from "./results.ts";

const LARGE_HEAP = "--max-old-space-size=8192";

/** Otherwise V8 makes ever more room for garbage as a run goes on. */
const SMALL_NURSERY = "--max-semi-space-size=4";

/** Each job's description, and its small and large size. */
const FOOTPRINTS: Record<Job, [string, number, number]> = {
  shortKeys: [
    "`BytesMap` of 2^17 + 1 and 2^20 + 1 keys of 4 bytes: each entry, beyond its key",
    2 ** 17 + 1,
    2 ** 20 + 1,
  ],
  longKeys: ["The same with keys of 40 bytes", 2 ** 17 + 1, 2 ** 20 + 1],
  bitSet: ["`BitSet` of 2^21 and 2^24 bits: beyond its bits", 2 ** 21, 2 ** 24],
  finder: ["A `Finder` of 1,500 and 15,000 English words", 1500, 15_000],
  copy: ["`copy` of 100 MB and 1 GB: peak", 1e8, 1e9],
  chunksUntil: ["`chunksUntil` of the same: peak", 1e8, 1e9],
  readLines: ["`readLines` of the same: peak", 1e8, 1e9],
  readProperties: ["`readProperties` of the same into a sink: peak", 1e8, 1e9],
};

function probe<T>(
  script: string,
  v8Flag: string,
  ...args: (string | number)[]
): Promise<T> {
  return outputOf([
    ...RUNTIMES.deno,
    "run",
    "-A",
    IMPORT_MAP,
    `--v8-flags=--expose-gc,${v8Flag}`,
    `bench/${script}.ts`,
    ...args.map(String),
  ]);
}

/** Linear work grows tenfold, and somewhat more once it outgrows the caches. */
const LINEAR_AT_MOST = 20;

/** A steep result is often one process's noise, so it takes the median of three. */
async function growthOf(...args: string[]): Promise<Growth> {
  const measure = () => probe<Growth>("growth", LARGE_HEAP, ...args);
  const first = await measure();
  if (first.ours <= LINEAR_AT_MOST) return first;
  const three = [first, await measure(), await measure()];
  return three.sort((a, b) => a.ours - b.ours)[1];
}

/** How one case of each family grows at ten times its size, in a few lines. */
export async function growthSummary(
  families: Family[],
  results: Results,
): Promise<string> {
  const rows: (Growth & { title: string; name: string })[] = [];
  for (const { id, title, cases } of families) {
    const name = cases.find(({ size }) => size !== undefined)?.name;
    const timed = results.families[id]?.deno[0]?.find((c) => c.name === name);
    if (name === undefined || timed === undefined) continue;
    const { other } = ratioTo(timed.peers, timed) ??
      ratioTo(timed.limits, timed)!;
    rows.push({ title, name, ...await growthOf(id, name, other) });
  }
  const growth = (side: keyof Growth) =>
    median(rows.map((row) => row[side])).toFixed(1);
  const steep = rows.filter((row) => row.ours > LINEAR_AT_MOST).map((row) =>
    `- ${row.title} (${row.name}): ${Math.round(row.ours)} times, ` +
    `and its rival ${Math.round(row.other)}.`
  );
  const took = `took more than ${LINEAR_AT_MOST} times as long`;
  return [
    `One case of each of ${rows.length} families was run on Deno at ten times its size.`,
    `The median took ${
      growth("ours")
    } times as long, and that of their rivals, the`,
    `fastest peer or else the limit, ${growth("other")} times.`,
    steep.length > 0 ? `These ${took}:\n` : `None ${took}.`,
    ...steep,
  ].join("\n");
}

/** The memory of the containers and of the streaming functions. */
export async function footprintTable(): Promise<string> {
  const cells = [];
  for (const [job, [description, ...sizes]] of Object.entries(FOOTPRINTS)) {
    const row = [description];
    for (const size of sizes) {
      row.push(format(await probe("footprint", SMALL_NURSERY, job, size)));
    }
    cells.push(row);
  }
  return table(["Job", "Small", "Large"], cells);
}
