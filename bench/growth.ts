// Prints, as JSON, how the time of a family's case grows at ten times its size.
// Usage: growth.ts TOPIC/FAMILY CASE OTHER

import { select } from "./catalog.ts";
import { contestOf } from "./family.ts";
import { medians } from "./measure.ts";

/** The time at ten times the size over the time at the size, for both sides. */
export interface Growth {
  ours: number;
  other: number;
}

const [id, name, other] = Deno.args;
const [{ cases }] = await select(id);
const item = cases.find((each) => each.name === name)!;

async function timesAt(factor: number): Promise<number[]> {
  const contest = await contestOf(item, factor);
  try {
    const others = { ...contest.peers, ...contest.limits };
    return await medians([contest.ours, others[other]], contest);
  } finally {
    await contest.teardown?.();
  }
}

const [small, large] = [await timesAt(1), await timesAt(10)];
const growth: Growth = {
  ours: large[0] / small[0],
  other: large[1] / small[1],
};
console.log(JSON.stringify(growth));
