// Prints ratios on one runtime: to the peers, or to Plinth at another commit.

import { inTempDir, runShown } from "../tools/shell.ts";
import { select } from "./catalog.ts";
import type { Family } from "./family.ts";
import type { Measurement } from "./measure.ts";
import { layOut } from "./other_commit.ts";
import { MEASURED, measureWith, runnerCommand } from "./runtimes.ts";
import { median, summaryLine, times } from "./statistics.ts";

const USAGE =
  "Usage: deno task bench:compare deno|node24|bun [TOPIC[/FAMILY] [TEXT]] [--against=COMMIT]";

const [name, path, text = ""] = Deno.args.filter((a) => !a.startsWith("--"));
const flags = Deno.args.filter((arg) => arg.startsWith("--"));
const commit = flags[0]?.match(/^--against=(.+)/)?.[1];
const runtime = MEASURED.find((each) => each === name);
if (runtime === undefined || flags.length > (commit ? 1 : 0)) {
  console.error(USAGE);
  Deno.exit(2);
}

/** Each side runs in this many processes, in turns. All families have time for one. */
const PROCESSES = path ? 3 : 1;

/** Prints the time at the other commit over the time here: a line, and named cases too. */
async function against({ id, cases }: Family, commands: string[][]) {
  const sides: Measurement[][] = [[], []];
  for (let pass = 0; pass < PROCESSES; pass++) {
    for (const [i, command] of commands.entries()) {
      // A file may not even load on the other commit.
      const rows = measureWith([...command, "--alone", id, text]);
      sides[i].push(...await rows.catch(() => []));
    }
  }
  const ratios = [];
  for (const { name } of cases) {
    const [old, now] = sides.map((rows) =>
      median(rows.filter((row) => row.name === name).map(({ ours }) => ours))
    );
    if (now === undefined) {
      Deno.exitCode = 1;
      return console.log(`${id}: FAILS here (${name}); run it by itself`);
    }
    if (old === undefined) continue;
    ratios.push({ name, other: commit!, ratio: old / now });
    const both = `[ms: ${old.toPrecision(3)} then, ${now.toPrecision(3)} now]`;
    if (path) console.log(`${times(old / now).padStart(8)}  ${name}  ${both}`);
  }
  const skipped = cases.length - ratios.length;
  console.log(
    ratios.length === 0
      ? `${id}: skipped, since ${commit} cannot run it`
      : summaryLine(id, ratios) + (skipped ? `; ${skipped} skipped` : ""),
  );
}

const families = await select(path, text);
await inTempDir(async (dir) => {
  const here = await runnerCommand(runtime, Deno.makeTempDirSync({ dir }));
  if (!commit) {
    for (const { id } of families) {
      if (!await runShown([...here, id, text])) Deno.exitCode = 1;
    }
    return;
  }
  const tree = `${dir}/tree`;
  await layOut(commit, tree);
  const old = await runnerCommand(runtime, Deno.makeTempDirSync({ dir }), tree);
  console.log(`The time at ${commit} over the time here: above 1× is faster`);
  for (const family of families) await against(family, [old, here]);
});
