// A timer that runs on every runtime. Contestants take turns, so that drift in
// the machine or the collector falls on all of them alike.

import {
  type Case,
  checkAnswers,
  type Contest,
  contestOf,
  type Run,
} from "./family.ts";
import { median } from "./statistics.ts";

const FIRST_WARM_UP_MS = 100;
const WARM_UP_MS = 40;
const ROUND_MS = 8;
const ROUNDS = 5;

/** Where one turn of all contestants takes longer than this, three rounds do. */
const SLOW_TURN_MS = 150;

/** A peer this many times slower than another cannot be the best, and sits out. */
const HOPELESS = 4;

/** Milliseconds a run of one case, for each contestant. */
export interface Measurement {
  name: string;
  ours: number;
  peers: Record<string, number>;
  references: Record<string, number>;
}

/** Keeps each result reachable, so that no engine can skip the work. */
const sink: unknown[] = [];

/** Short runs are timed in batches, since reading the clock takes time too. */
async function timePerRun(
  run: Run,
  atLeastMs: number,
  { before, clock = () => performance.now() }: Contest,
): Promise<number> {
  let runs = 0;
  let elapsed = 0;
  do {
    const batch = before ? 1 : 1 + (runs >> 2);
    before?.();
    const start = clock();
    for (let i = 0; i < batch; i++) {
      const result = run();
      sink[0] = result instanceof Promise ? await result : result;
    }
    elapsed += clock() - start;
    runs += batch;
  } while (elapsed < atLeastMs);
  sink[0] = undefined;
  return elapsed / runs;
}

/** The median time of each run, in milliseconds. The first `peers` may sit out. */
export async function medians(
  runs: Run[],
  contest: Contest,
  peers = 0,
): Promise<number[]> {
  const warm = [];
  for (const run of runs) warm.push(await timePerRun(run, WARM_UP_MS, contest));
  const rounds = warm.reduce((a, b) => a + b) > SLOW_TURN_MS ? 3 : ROUNDS;
  const samples = runs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    const best = Math.min(...samples.slice(0, peers).flat());
    for (const [i, run] of runs.entries()) {
      const ownBest = Math.min(warm[i], ...samples[i]);
      if (i < peers && round > 0 && ownBest > HOPELESS * best) continue;
      samples[i].push(await timePerRun(run, ROUND_MS, contest));
    }
  }
  return samples.map(median);
}

let isFirstCase = true;

/** Checks that all give the same answer, then times them, or Plinth `alone`. */
export async function measure(item: Case, alone = false): Promise<Measurement> {
  const contest = await contestOf(item);
  try {
    await checkAnswers(item.name, contest);
    const peers = alone ? {} : contest.peers;
    const references = alone ? {} : contest.references ?? {};
    // A new process grows its heap and compiles the library during these runs.
    for (
      const run of isFirstCase ? [contest.ours, ...Object.values(peers)] : []
    ) {
      await timePerRun(run, FIRST_WARM_UP_MS, contest);
    }
    isFirstCase = false;
    const times = await medians(
      [...Object.values(peers), ...Object.values(references), contest.ours],
      contest,
      Object.keys(peers).length,
    );
    const take = (runs: object) =>
      Object.fromEntries(Object.keys(runs).map((key) => [key, times.shift()!]));
    return {
      name: item.name,
      peers: take(peers),
      references: take(references),
      ours: times[0],
    };
  } finally {
    await contest.teardown?.();
  }
}
