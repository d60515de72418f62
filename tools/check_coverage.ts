// Fails unless the profiles in coverage/ reach enough of the library's lines.

import { FOLDERS } from "./library.ts";
import { run } from "./shell.ts";

const LEAST_PERCENT = 97;

const root = new URL("..", import.meta.url).href.replace(
  /\W/g,
  (c) => `\\x${c.charCodeAt(0).toString(16)}`,
);
const report = await run([
  Deno.execPath(),
  "coverage",
  "--lcov",
  `--include=^${root}(${FOLDERS.join("|")})/`,
  "coverage",
]);
const counts = [...report.matchAll(/^DA:\d+,(\d+)/gm)].map((match) =>
  Number(match[1])
);
const percent = 100 * counts.filter((count) => count > 0).length /
  counts.length;
console.log(
  `${
    percent.toFixed(1)
  }% of ${counts.length} lines are covered; the least allowed is ${LEAST_PERCENT}%`,
);
if (!(percent >= LEAST_PERCENT)) Deno.exit(1);
