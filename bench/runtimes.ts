import { bundle, installPackage, pack } from "../tools/packed.ts";
import { run, RUNTIMES } from "../tools/shell.ts";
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
  await bundle("bench/runner.ts", `${dir}/runner.js`);
  // Starting through npx would add most of a second to every process.
  const binary = await run([...RUNTIMES[runtime], "-p", "process.execPath"]);
  return [binary.trim(), `${dir}/runner.js`];
}

/** Runs a runner's command in a process of its own, and returns its cases. */
export async function measureWith(command: string[]): Promise<Measurement[]> {
  const lines = (await run([...command, "--json"])).trim().split("\n");
  return lines.flatMap((line) => JSON.parse(line));
}
