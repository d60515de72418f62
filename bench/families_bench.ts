// Every case on Deno's bench runner, one group each, with the first peer as the
// baseline. Usage: deno task bench [TOPIC[/FAMILY] [TEXT]]

import { select } from "./catalog.ts";
import { type Case, checkAnswers, contestOf, type Run } from "./family.ts";

async function register(group: string, item: Case): Promise<void> {
  const contest = await contestOf(item);
  addEventListener("unload", () => contest.teardown?.());
  await checkAnswers(group, contest);
  const runs: [string, Run][] = [
    ...Object.entries({ ...contest.peers, ...contest.references }),
    ["Plinth", contest.ours],
  ];
  for (const [index, [name, run]] of runs.entries()) {
    const fn = async (timer: Deno.BenchContext) => {
      contest.before?.();
      timer.start();
      const result = run();
      if (result instanceof Promise) await result;
      timer.end();
    };
    Deno.bench({ group, name, baseline: index === 0, fn });
  }
}

for (const { id, cases } of await select(...Deno.args)) {
  for (const item of cases) await register(`${id}: ${item.name}`, item);
}
