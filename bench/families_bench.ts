// The families on Deno's bench runner, a group for each case, with the first peer
// as the baseline. Usage: deno task bench [TOPIC[/FAMILY] [TEXT]]
// With no name, as under plain `deno bench -A`, it runs each family's first case.

import { select } from "./catalog.ts";
import { type Case, checkAnswers, contestOf } from "./family.ts";

async function register(group: string, item: Case): Promise<void> {
  const contest = await contestOf(item);
  addEventListener("unload", () => contest.teardown?.());
  await checkAnswers(group, contest);
  const { peers, limits, ours, before } = contest;
  const runs = Object.entries({ ...peers, ...limits, Plinth: ours });
  for (const [index, [name, run]] of runs.entries()) {
    const fn = async (timer: Deno.BenchContext) => {
      before?.();
      if (before) timer.start();
      await run();
      if (before) timer.end();
    };
    Deno.bench({ group, name, baseline: index === 0, fn });
  }
}

for (const { id, cases } of await select(...Deno.args)) {
  for (const item of Deno.args.length > 0 ? cases : cases.slice(0, 1)) {
    await register(`${id}: ${item.name}`, item);
  }
}
