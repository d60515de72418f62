// How time and memory grow with the input. Each figure has a process of its own.

import { format } from "@std/fmt/bytes";
import { IMPORT_MAP, run, RUNTIMES } from "../../tools/shell.ts";
import type { Family } from "../family.ts";
import type { Job } from "../footprint.ts";
import type { Growth } from "../growth.ts";
import { median } from "../statistics.ts";
import { table } from "./markdown.ts";
import { ratiosOf, type Results } from "./speed.ts";

const MIB = 1 << 20;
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
  copy: ["`copy` of 256 MiB and 2.5 GiB: peak", 256 * MIB, 2560 * MIB],
  chunksUntil: [
    "`chunksUntil` of 256 MiB and 2.5 GiB: peak",
    256 * MIB,
    2560 * MIB,
  ],
  readLines: [
    "`readLines` of 256 MiB and 2.5 GiB: peak",
    256 * MIB,
    2560 * MIB,
  ],
  readProperties: [
    "`readProperties` of 256 MiB and 2.5 GiB into a sink: peak",
    256 * MIB,
    2560 * MIB,
  ],
};

async function probe<T>(
  script: string,
  v8Flag: string,
  ...args: (string | number)[]
): Promise<T> {
  console.log(`${script}: ${args.join(" ")}`);
  return JSON.parse(
    await run([
      ...RUNTIMES.deno,
      "run",
      "-A",
      IMPORT_MAP,
      `--v8-flags=--expose-gc,${v8Flag}`,
      `bench/${script}.ts`,
      ...args.map(String),
    ]),
  );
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
  all: Results[],
): Promise<string> {
  const rows = [];
  for (const [i, { id, title, cases }] of families.entries()) {
    const name = cases.find(({ size }) => size !== undefined)?.name;
    if (name === undefined) continue;
    const { other } = ratiosOf(all[i].deno).find((each) => each.name === name)!;
    rows.push({ title, name, ...await growthOf(id, name, other) });
  }
  const ours = rows.map((row) => row.ours);
  const steep = rows.filter((row) => row.ours > LINEAR_AT_MOST).map((row) =>
    `- ${row.title} (${row.name}): ${row.ours.toFixed(0)} times, and its peer ${
      row.peer.toFixed(0)
    }.`
  );
  return [
    `One case of each of ${rows.length} families was run on Deno at ten times its size.`,
    `The median took ${median(ours).toFixed(1)} times as long, and the peers'`,
    `${median(rows.map((row) => row.peer)).toFixed(1)} times.`,
    `${
      steep.length > 0 ? "These" : "None"
    } took more than ${LINEAR_AT_MOST} times as long${
      steep.length > 0 ? ":\n" : "."
    }`,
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
