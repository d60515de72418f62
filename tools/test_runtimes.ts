// Runs the suite on Node 20, 24 and 26 and on Bun against the packed tarball.
// Arguments keep only the test files whose path contains one of them.

import { bundle, installPackage, installSqlite } from "./packed.ts";
import { filesIn, inTempDir, runShown, RUNTIMES } from "./shell.ts";

const tests = filesIn("tests", "_test.ts").filter((path) =>
  Deno.args.length === 0 || Deno.args.some((part) => path.includes(part))
);
if (tests.length === 0) throw new Error("No test file matches");

const failed = await inTempDir(async (dir) => {
  await installPackage(dir);
  await installSqlite(dir);
  // tests/examples/run.ts finds the examples here.
  Deno.env.set("PLINTH_EXAMPLES", `${dir}/examples`);
  if (tests.some((path) => path.includes("examples"))) {
    for (const example of filesIn("examples", ".ts")) {
      await bundle(example, `${dir}/${example.replace(/ts$/, "js")}`);
    }
  }
  const bundles = [];
  for (const test of tests) {
    const output = `${dir}/${test.replaceAll("/", "-").replace(/ts$/, "js")}`;
    await bundle(test, output);
    bundles.push(output);
  }
  const commands = {
    "Node 20": [...RUNTIMES.node20, "--test", "--test-reporter=dot"],
    "Node 24": [...RUNTIMES.node24, "--test", "--test-reporter=dot"],
    "Node 26": [...RUNTIMES.node26, "--test", "--test-reporter=dot"],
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
