import { deepStrictEqual } from "node:assert";

/** One run of a job. It returns its answer, or a promise of it. */
export type Run = () => unknown;

/** Plinth and its peers, ready to do the same job on the same input. */
export interface Contest {
  ours: Run;
  peers: Record<string, Run>;
  /** Prepares each run, outside the timing. */
  before?(): void;
  /** Turns a run's result into what is compared, outside the timing. */
  answer?(result: unknown): unknown;
  /** Removes what the setup made, such as files. */
  teardown?(): void | Promise<void>;
}

/** A row of the benchmark. */
export interface Workload {
  name: string;
  /** The least ratio aimed at on Deno: the best peer's time over ours. */
  target?: number;
  /** The size that `name` speaks of. The job grows in proportion to it. */
  size: number;
  setup(size: number): Contest | Promise<Contest>;
}

/** Throws unless every peer gives the same answer as Plinth. */
export async function checkAnswers(
  name: string,
  contest: Contest,
): Promise<void> {
  const answerOf = async (run: Run) => {
    contest.before?.();
    const result = await run();
    return contest.answer ? await contest.answer(result) : result;
  };
  const ours = await answerOf(contest.ours);
  if (ours === undefined) throw new Error(`${name} gives no answer to compare`);
  for (const [peer, run] of Object.entries(contest.peers)) {
    deepStrictEqual(await answerOf(run), ours, `${name}: ${peer} disagrees`);
  }
}
