// Runs the suite on Node 20, Node 24 and Bun against the packed tarball.
// Arguments keep only the test files whose path contains one of them.

import { bundle, installPackage } from "./packed.ts";
import { filesIn, inTempDir, runShown, RUNTIMES } from "./shell.ts";

const tests = filesIn("tests", "_test.ts").filter((path) =>
  Deno.args.length === 0 || Deno.args.some((part) => path.includes(part))
);
if (tests.length === 0) throw new Error("No test file matches");

const failed = await inTempDir(async (dir) => {
  await installPackage(dir);
  const bundles = [];
  for (const test of tests) {
    const output = `${dir}/${test.replaceAll("/", "-").replace(/ts$/, "js")}`;
    await bundle(test, output);
    bundles.push(output);
  }
  const commands = {
    "Node 20": [...RUNTIMES.node20, "--test", "--test-reporter=dot"],
    "Node 24": [...RUNTIMES.node24, "--test", "--test-reporter=dot"],
    "Bun": [...RUNTIMES.bun, "test", "--dots", "--timeout=120000"],
  };
  const failed = [];
  for (const [name, command] of Object.entries(commands)) {
    console.log(`\n${name}`);
    if (!await runShown([...command, ...bundles])) failed.push(name);
  }
  return failed;
});

if (failed.length > 0) {
  console.error(`The suite failed on ${failed.join(", ")}`);
  Deno.exit(1);
}
