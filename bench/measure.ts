// A timer that runs on every runtime. Contestants take turns, so that drift in
// the machine or the collector falls on all of them alike.

import { checkAnswers, type Run, type Workload } from "./workload.ts";

const ROUNDS = 7;
const WARM_UP_MS = 150;
const ROUND_MS = 30;

/** Median milliseconds a run, for Plinth and for each peer. */
export interface Measurement {
  name: string;
  target?: number;
  ours: number;
  peers: Record<string, number>;
}

/** Keeps each result reachable, so that no engine can skip the work. */
const sink: unknown[] = [];

async function timePerRun(
  run: Run,
  atLeastMs: number,
  before?: () => void,
): Promise<number> {
  let runs = 0;
  let elapsed = 0;
  do {
    before?.();
    const start = performance.now();
    const result = run();
    sink[0] = result instanceof Promise ? await result : result;
    elapsed += performance.now() - start;
    runs++;
  } while (elapsed < atLeastMs);
  sink[0] = undefined;
  return elapsed / runs;
}

/** The middle one of an odd number of samples. */
export function median(samples: number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

/** The median time of each run, in milliseconds. */
export async function medians(
  runs: Run[],
  before?: () => void,
  rounds = ROUNDS,
): Promise<number[]> {
  for (const run of runs) await timePerRun(run, WARM_UP_MS, before);
  const samples = runs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, run] of runs.entries()) {
      samples[i].push(await timePerRun(run, ROUND_MS, before));
    }
  }
  return samples.map(median);
}

/** Checks that all give the same answer, then times them. */
export async function measure(workload: Workload): Promise<Measurement> {
  const { name, target, size } = workload;
  const contest = await workload.setup(size);
  try {
    await checkAnswers(name, contest);
    const names = Object.keys(contest.peers);
    const [ours, ...times] = await medians([
      contest.ours,
      ...Object.values(contest.peers),
    ], contest.before);
    const peers = Object.fromEntries(names.map((peer, i) => [peer, times[i]]));
    return { name, target, ours, peers };
  } finally {
    await contest.teardown?.();
  }
}

/** The fastest peer, and its time over ours. */
export function bestPeer(
  { ours, peers }: Measurement,
): { peer: string; ratio: number } {
  const [peer, time] = Object.entries(peers).sort((a, b) => a[1] - b[1])[0];
  return { peer, ratio: time / ours };
}
