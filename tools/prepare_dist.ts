// Unpacks the npm tarball into dist/. npm runs this for an install from git.

import { pack } from "./packed.ts";
import { inTempDir, run } from "./shell.ts";

await Deno.mkdir("dist", { recursive: true });
await inTempDir(async (dir) =>
  run(["tar", "-xzf", await pack(dir), "-C", "dist", "--strip-components=1"])
);
// Left there, it would hide the root's `sideEffects` from bundlers.
await Deno.remove("dist/package.json");
