// Runs `deno test` with the real @std packages in place of the stand-ins.
// Arguments are passed on.

import { inTempDir, runShown, RUNTIMES } from "./shell.ts";
import { hasStd, stdImports } from "./std.ts";

if (hasStd("the run against the real @std packages")) {
  await inTempDir(async (dir) => {
    const { scopes } = JSON.parse(Deno.readTextFileSync("deno.json"));
    const root = new URL("..", import.meta.url).href;
    const map = { imports: stdImports(), scopes: { [root]: scopes["./"] } };
    Deno.writeTextFileSync(`${dir}/import_map.json`, JSON.stringify(map));
    const passed = await runShown([
      ...RUNTIMES.deno,
      "test",
      "-A",
      "--no-check",
      "--lock=tests/compat/deno.lock",
      `--import-map=${dir}/import_map.json`,
      ...Deno.args,
    ]);
    if (!passed) Deno.exitCode = 1;
  });
}
