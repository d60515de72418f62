// Installs the package beside the test runners that its users have, and runs
// tests/runners under each. Arguments keep only the runners that they name.

import { installPackage } from "./packed.ts";
import { filesIn, inTempDir, run, runShown, RUNTIMES } from "./shell.ts";
import { hasStd, stdImports } from "./std.ts";

const JEST = [
  "--experimental-vm-modules",
  "node_modules/jest/bin/jest.js",
  `--config=${JSON.stringify({ testMatch: ["**/jest*.js"], transform: {} })}`,
];
const STD = [...RUNTIMES.deno, "test", "-A", "--no-check", "--quiet", "std.js"];

/** The commands of each runner. */
const RUNNERS: Record<string, (readonly string[])[]> = {
  node: [RUNTIMES.node20, RUNTIMES.node24, RUNTIMES.node26].map((node) => [
    ...node,
    "--test",
    "node.js",
  ]),
  jest: [[...RUNTIMES.node24, ...JEST]],
  vitest: [[...RUNTIMES.node24, "node_modules/vitest/vitest.mjs", "run"]],
  bun: [[...RUNTIMES.bun, "test", "./bun.js"]],
  std: hasStd("assertEquals and assertSnapshot")
    ? [[...STD, "--", "--update"], STD]
    : [],
};

async function prepare(dir: string): Promise<void> {
  await installPackage(dir);
  const pins = JSON.parse(Deno.readTextFileSync("tests/runners/packages.json"));
  const packages = Object.entries(pins).map((pin) => pin.join("@"));
  await run(["npm", "install", "--no-audit", "--no-fund", ...packages], dir);
  for (const path of filesIn("tests/runners", ".js")) {
    Deno.copyFileSync(path, `${dir}/${path.split("/").pop()}`);
  }
  if (RUNNERS.std.length > 0) {
    const config = JSON.stringify({ imports: stdImports(), lock: false });
    Deno.writeTextFileSync(`${dir}/deno.json`, config);
  }
}

await inTempDir(async (dir) => {
  await prepare(dir);
  for (const [name, commands] of Object.entries(RUNNERS)) {
    if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
    console.log(`\n${name}`);
    for (const command of commands) {
      if (!await runShown(command, dir)) Deno.exitCode = 1;
    }
  }
});
