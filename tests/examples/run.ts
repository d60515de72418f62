// Runs an example in a child process, on the runtime that runs the tests.

import { spawnSync } from "node:child_process";
import process from "node:process";

/** Node and Bun run the bundle that tools/test_runtimes.ts has made. */
function commandOf(name) {
  return typeof Deno === "undefined"
    ? [process.execPath, `${process.env.PLINTH_EXAMPLES}/${name}.js`]
    : [Deno.execPath(), "run", "--quiet", "-A", `examples/${name}.ts`];
}

/**
 * The exit status, and the output both as text and, in `bytes`, as it came. In a
 * `script` for bash, "$@" stands for the command.
 */
export function runExample(name, args = [], input = "", script = "") {
  const shell = script ? ["bash", "-c", script, "bash"] : [];
  const [command, ...rest] = [...shell, ...commandOf(name)];
  const { error, status, stdout, stderr } = spawnSync(
    command,
    [...rest, ...args],
    { input, maxBuffer: 1 << 28, env: { ...process.env, NO_COLOR: "1" } },
  );
  if (status === null) throw error ?? new Error(`${name} was killed`);
  return {
    status,
    out: stdout.toString(),
    err: stderr.toString(),
    bytes: new Uint8Array(stdout),
  };
}
