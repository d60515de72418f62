import { installPackage, pack } from "../tools/packed.ts";
import { IMPORT_MAP, run, RUNTIMES } from "../tools/shell.ts";
import type { Measurement } from "./measure.ts";

/** The runtimes that are measured, and their names in the docs. */
export const RUNTIME_NAMES = { deno: "Deno", node24: "Node", bun: "Bun" };

/** A runtime that is measured. */
export type Runtime = keyof typeof RUNTIME_NAMES;

/** The runtimes that are measured, in the order of the docs' columns. */
export const MEASURED = Object.keys(RUNTIME_NAMES) as Runtime[];

/**
 * The command that starts `runner.ts` on `runtime`, over the source in `tree`.
 * Node and Bun get a bundle in `dir` that imports the packed package.
 */
export async function runnerCommand(
  runtime: Runtime,
  dir: string,
  tree = ".",
): Promise<string[]> {
  if (runtime === "deno") {
    return [
      ...RUNTIMES.deno,
      "run",
      "-A",
      `--config=${tree}/deno.json`,
      `--import-map=${tree}/tests/compat/import_map.json`,
      `${tree}/bench/runner.ts`,
    ];
  }
  await installPackage(dir, await pack(dir, tree));
  // Without the tests' lock file: `deno task test` downloads all that it lists.
  await run([
    ...RUNTIMES.deno,
    "bundle",
    IMPORT_MAP,
    "--external=@plinth/core",
    "--external=@plinth/core/*",
    `--output=${dir}/runner.js`,
    "bench/runner.ts",
  ]);
  // Starting through npx would add most of a second to every process.
  const binary = await run([...RUNTIMES[runtime], "-p", "process.execPath"]);
  return [binary.trim(), `${dir}/runner.js`];
}

/** A process that takes longer than this is stopped, and has failed. */
const HANG_MS = 180_000;

/** Runs a command that prints JSON, and returns its value. */
export async function outputOf<T>(command: string[]): Promise<T> {
  return JSON.parse(await run(command, ".", AbortSignal.timeout(HANG_MS)));
}

/** Runs a runner's command for one family, and returns its cases. */
export function measureWith(command: string[]): Promise<Measurement[]> {
  return outputOf([...command, "--json"]);
}
