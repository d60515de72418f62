import { bundle, installPackage } from "../tools/packed.ts";
import { IMPORT_MAP, RUNTIMES } from "../tools/shell.ts";

/** The runtimes that are measured, and their names in the docs. */
export const RUNTIME_NAMES = { deno: "Deno", node24: "Node", bun: "Bun" };

/** A runtime that is measured. */
export type Runtime = keyof typeof RUNTIME_NAMES;

/** The runtimes that are measured, in the order of the docs' columns. */
export const MEASURED = Object.keys(RUNTIME_NAMES) as Runtime[];

/**
 * The command that starts `runner.ts` on `runtime`. Node and Bun get a bundle
 * in `dir` that imports the packed package.
 */
export async function runnerCommand(
  runtime: Runtime,
  dir: string,
): Promise<string[]> {
  if (runtime === "deno") {
    return [...RUNTIMES.deno, "run", "-A", IMPORT_MAP, "bench/runner.ts"];
  }
  await installPackage(dir);
  await bundle("bench/runner.ts", `${dir}/runner.js`);
  return [...RUNTIMES[runtime], `${dir}/runner.js`];
}
