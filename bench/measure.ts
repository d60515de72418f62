// A timer that runs on every runtime. Contestants take turns, so that drift in
// the machine or the collector falls on all of them alike.

import process from "node:process";
import {
  type Case,
  checkAnswers,
  type Contest,
  contestOf,
  type Run,
} from "./family.ts";
import { median } from "./statistics.ts";

/** `BENCH_QUICK=1` runs every step once, to check answers. Its times mean nothing. */
const SCALE = process.env.BENCH_QUICK ? 0 : 1;

const ROUND_MS = 40 * SCALE;
const ROUNDS = SCALE ? 5 : 1;

/** Warm-up ends when the time has not fallen by `FALL` for this long. */
const STEADY_MS = 200 * SCALE;
const FALL = 0.05;
const WARM_UP_AT_MOST_MS = 800 * SCALE;

/** Where one turn of all contestants takes longer than this, three rounds do. */
const SLOW_TURN_MS = 300;

/** A peer this many times slower than another, once warm, sits the rounds out. */
const HOPELESS = 4;

/** The timer, as the docs describe it. */
export const METHOD: string =
  `Each contestant warms up until its time has not fallen by ${100 * FALL}% ` +
  `for ${STEADY_MS} ms, or for at most ${WARM_UP_AT_MOST_MS} ms. They then ` +
  `take turns for ${ROUNDS} rounds of at least ${ROUND_MS} ms, or three where ` +
  `runs are long, and the median round counts.`;

/** Milliseconds a run of one case, for each contestant. */
export interface Measurement {
  name: string;
  ours: number;
  peers: Record<string, number>;
  limits: Record<string, number>;
}

/** Keeps each result reachable, so that no engine can skip the work. */
const sink: unknown[] = [];

/** One round. Short runs are timed in batches, since reading the clock takes time too. */
async function timePerRun(
  run: Run,
  { before, clock = () => performance.now() }: Contest,
): Promise<number> {
  const end = performance.now() + ROUND_MS;
  let runs = 0;
  let elapsed = 0;
  do {
    const batch = before ? 1 : 1 + (runs >> 3);
    before?.();
    const start = clock();
    for (let i = 0; i < batch; i++) {
      const result = run();
      sink[0] = result instanceof Promise ? await result : result;
    }
    elapsed += clock() - start;
    runs += batch;
  } while (performance.now() < end);
  sink[0] = undefined;
  return elapsed / runs;
}

/** Runs until the compiler has stopped making `run` faster, and returns its best time. */
async function warmUp(run: Run, contest: Contest): Promise<number> {
  const bound = performance.now() + WARM_UP_AT_MOST_MS;
  let best = Infinity;
  let end = bound;
  do {
    const time = await timePerRun(run, contest);
    if (time < best * (1 - FALL)) end = performance.now() + STEADY_MS;
    best = Math.min(best, time);
  } while (performance.now() < Math.min(end, bound));
  return best;
}

/** The median time of each run, in milliseconds. The first `peers` may sit out. */
export async function medians(
  runs: Run[],
  contest: Contest,
  peers = 0,
): Promise<number[]> {
  const warm: number[] = [];
  for (const run of runs) warm.push(await warmUp(run, contest));
  const bestPeer = Math.min(...warm.slice(0, peers));
  const playing = [...runs.keys()]
    .filter((i) => i >= peers || warm[i] <= HOPELESS * bestPeer);
  const turn = playing.reduce((sum, i) => sum + warm[i], 0);
  const rounds = turn > SLOW_TURN_MS ? Math.min(3, ROUNDS) : ROUNDS;
  const samples = runs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const i of playing) {
      samples[i].push(await timePerRun(runs[i], contest));
    }
  }
  return samples.map((times, i) => median(times) ?? warm[i]);
}

/** Checks that all give the same answer, then times them, or Plinth `alone`. */
export async function measure(item: Case, alone = false): Promise<Measurement> {
  const contest = await contestOf(item);
  try {
    await checkAnswers(item.name, contest);
    const { peers = {}, limits = {} }: Partial<Contest> = alone ? {} : contest;
    const times = await medians(
      [...Object.values(peers), ...Object.values(limits), contest.ours],
      contest,
      Object.keys(peers).length,
    );
    const take = (runs: object) =>
      Object.fromEntries(Object.keys(runs).map((key) => [key, times.shift()!]));
    return {
      name: item.name,
      peers: take(peers),
      limits: take(limits),
      ours: times[0],
    };
  } finally {
    await contest.teardown?.();
  }
}
