// Prints, as JSON, the time and memory of one workload at a multiple of its size.
// Usage: growth.ts TOPIC NAME PEER FACTOR

import { select } from "./catalog.ts";
import { medians } from "./measure.ts";
import { peakRise } from "./memory_use.ts";

/** Milliseconds a run for Plinth and one peer, and the bytes that Plinth took. */
export interface Growth {
  ours: number;
  peer: number;
  bytes: number;
}

const [topic, name, peerName, factor] = Deno.args;
const { size, setup } = (await select(topic)).find((each) =>
  each.name === name
)!;
const contest = await setup(size * Number(factor));
try {
  contest.before?.();
  const start = performance.now();
  const bytes = await peakRise(contest.ours);
  const rounds = performance.now() - start > 1000 ? 1 : 5;
  const [ours, peer] = await medians(
    [contest.ours, contest.peers[peerName]],
    contest.before,
    rounds,
  );
  console.log(JSON.stringify({ ours, peer, bytes } satisfies Growth));
} finally {
  await contest.teardown?.();
}
