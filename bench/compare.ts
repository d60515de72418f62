// Prints ratios to the best peer on one runtime.
// Usage: deno task bench:compare deno|node24|bun [TOPIC [TEXT]]

import { inTempDir, runShown } from "../tools/shell.ts";
import { MEASURED, runnerCommand } from "./runtimes.ts";

const [name, ...filter] = Deno.args;
const runtime = MEASURED.find((each) => each === name);
if (runtime === undefined) {
  console.error(
    "Usage: deno task bench:compare deno|node24|bun [TOPIC [TEXT]]",
  );
  Deno.exit(2);
}
const succeeded = await inTempDir(async (dir) =>
  runShown([...await runnerCommand(runtime, dir), ...filter])
);
Deno.exitCode = succeeded ? 0 : 1;
