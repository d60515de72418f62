// What a benchmark is made of. A family is one kind of work on a range of inputs,
// and its figure is the geometric mean of its cases.

import { isDeepStrictEqual } from "node:util";

/** One run of a job. It returns its answer, or a promise of it. */
export type Run = () => unknown;

/** Plinth and its peers, ready to do the same job on the same input. */
export interface Contest {
  ours: Run;
  /** Packages and built-ins that give the same service. The fastest gives the ratio. */
  peers?: Record<string, Run>;
  /** What shows how fast the job could be: unchecked code by hand, or C. */
  limits?: Record<string, Run>;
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

/** One kind of work. */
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

/** Throws unless every peer and limit gives the same answer as Plinth. */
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
  const others = { ...contest.peers, ...contest.limits };
  if (Object.keys(others).length === 0) throw new Error(`${name} has no rival`);
  for (const [other, run] of Object.entries(others)) {
    if (!isDeepStrictEqual(await answerOf(run), ours)) {
      throw new Error(`${name}: ${other} disagrees`);
    }
  }
}
