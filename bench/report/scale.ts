// How time and memory grow with the input. Each figure has a process of its own.

import { format } from "@std/fmt/bytes";
import { IMPORT_MAP, run, RUNTIMES } from "../../tools/shell.ts";
import type { Job } from "../footprint.ts";
import type { Growth } from "../growth.ts";
import { table, times } from "./markdown.ts";
import type { Row } from "./speed.ts";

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
  copy: ["`copy` of 256 MiB and 2.5 GiB: peak", 256 * MIB, 2560 * MIB],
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

/** Each workload at ten times its size, beside its best peer. */
export async function growthTable(rows: Row[]): Promise<string> {
  const cells = [];
  for (const { topic, name, deno } of rows) {
    const at = (factor: number) =>
      probe<Growth>("growth", LARGE_HEAP, topic, name, deno.peer, factor);
    const small = await at(1);
    const large = await at(10);
    cells.push([
      name,
      times(large.ours / small.ours),
      times(large.peer / small.peer),
      format(small.bytes),
      format(large.bytes),
    ]);
  }
  return table([
    "Workload",
    "Our time",
    "Peer's time",
    "Our memory",
    "At ten times",
  ], cells);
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
