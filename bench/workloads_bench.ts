// Every workload on Deno's bench runner, one group each, with the first peer as
// the baseline. Usage: deno task bench [TOPIC [TEXT]]

import { select } from "./catalog.ts";
import { checkAnswers, type Run } from "./workload.ts";

for (const { name: group, size, setup } of await select(...Deno.args)) {
  const contest = await setup(size);
  addEventListener("unload", () => contest.teardown?.());
  await checkAnswers(group, contest);
  const runs: [string, Run][] = [
    ...Object.entries(contest.peers),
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
