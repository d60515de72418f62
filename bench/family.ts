// What a benchmark is made of. A family is one kind of work on a range of inputs,
// and its figure is the geometric mean of its cases.

import { deepStrictEqual } from "node:assert";

/** One run of a job. It returns its answer, or a promise of it. */
export type Run = () => unknown;

/** Plinth and its peers, ready to do the same job on the same input. */
export interface Contest {
  ours: Run;
  /** What a JavaScript program could use instead. The fastest gives the ratio. */
  peers: Record<string, Run>;
  /** Native code, such as glibc, that is shown beside the ratio as its limit. */
  references?: Record<string, Run>;
  /** Prepares each run, outside the timing. */
  before?(): void;
  /** The milliseconds to measure by, such as processor time. The default is elapsed time. */
  clock?(): number;
  /** Turns a run's result into what is compared, outside the timing. */
  answer?(result: unknown): unknown;
  /** Removes what the setup made, such as files. */
  teardown?(): void | Promise<void>;
}

/** One input of a family. */
export interface Case {
  name: string;
  /**
   * What `setup` is given, for a job that grows in proportion to it. The report
   * measures a family's first case that has one at ten times the size too.
   */
  size?: number;
  setup(size: number): Contest | Promise<Contest>;
}

/** One kind of work. It has no cases where its inputs are absent. */
export interface Family {
  /** One word, for the command line. */
  id: string;
  /** What the docs call it, in at most 50 characters. */
  title: string;
  cases: Case[];
}

/** Sets a case up, at a multiple of its size. */
export async function contestOf(item: Case, factor = 1): Promise<Contest> {
  return await item.setup((item.size ?? 1) * factor);
}

/** Throws unless every peer and reference gives the same answer as Plinth. */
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
  const others = { ...contest.peers, ...contest.references };
  for (const [other, run] of Object.entries(others)) {
    deepStrictEqual(await answerOf(run), ours, `${name}: ${other} disagrees`);
  }
}
