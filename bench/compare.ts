// Prints ratios on one runtime: to the best peer, or to Plinth at another commit.

import { inTempDir, runShown } from "../tools/shell.ts";
import type { Measurement } from "./measure.ts";
import { layOut } from "./other_commit.ts";
import {
  MEASURED,
  measureWith,
  runnerCommand,
  type Runtime,
} from "./runtimes.ts";
import { median, summaryLine, times } from "./statistics.ts";

const USAGE =
  "Usage: deno task bench:compare deno|node24|bun [TOPIC[/FAMILY] [TEXT]] [--against=COMMIT]";

/** Each side runs in this many processes, in turns. */
const PROCESSES = 3;

/** Prints the time at `commit` over the time of the working tree, case by case. */
async function against(
  commit: string,
  runtime: Runtime,
  filter: string[],
  dir: string,
): Promise<void> {
  const tree = `${dir}/tree`;
  await layOut(commit, tree);
  const commands = [
    await runnerCommand(runtime, Deno.makeTempDirSync({ dir }), tree),
    await runnerCommand(runtime, Deno.makeTempDirSync({ dir })),
  ];
  const [before, after]: Measurement[][] = [[], []];
  for (let pass = 0; pass < PROCESSES; pass++) {
    before.push(...await measureWith([...commands[0], "--alone", ...filter]));
    after.push(...await measureWith([...commands[1], "--alone", ...filter]));
  }
  const ratios = [];
  for (const name of new Set([...after, ...before].map(({ name }) => name))) {
    const [old, now] = [before, after].map((rows) =>
      median(rows.filter((row) => row.name === name).map(({ ours }) => ours))
    );
    if (old === undefined || now === undefined) {
      console.log(`   fails  ${name}, ${now ? `at ${commit}` : "here"}`);
      continue;
    }
    ratios.push({ name, other: commit, ratio: old / now });
    const both = `${old.toPrecision(3)} then, ${now.toPrecision(3)} now`;
    console.log(`${times(old / now).padStart(8)}  ${name}  [ms: ${both}]`);
  }
  if (ratios.length > 0) console.log(summaryLine(`Against ${commit}`, ratios));
}

const [name, ...filter] = Deno.args.filter((arg) => !arg.startsWith("--"));
const flags = Deno.args.filter((arg) => arg.startsWith("--"));
const commit = flags[0]?.match(/^--against=(.+)/)?.[1];
const runtime = MEASURED.find((each) => each === name);
if (runtime === undefined || flags.length > (commit ? 1 : 0)) {
  console.error(USAGE);
  Deno.exit(2);
}
await inTempDir(async (dir) => {
  if (commit) return await against(commit, runtime, filter, dir);
  const command = await runnerCommand(runtime, dir);
  if (!await runShown([...command, ...filter])) Deno.exitCode = 1;
});
