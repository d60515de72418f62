// Lays out another commit's library under today's benchmarks.

import { run } from "../tools/shell.ts";

const DOMAINS = ["bits", "memory", "strings", "collections", "io"];

/** Exports as `undefined` what `tree` lacks, so that today's files still load. */
async function fillMissingExports(tree: string): Promise<void> {
  const missing = [];
  for (const domain of DOMAINS) {
    const path = `${tree}/${domain}/mod.ts`;
    const old = await import(`file://${path}`);
    const names = Object.keys(await import(`../${domain}/mod.ts`))
      .filter((name) => !(name in old));
    missing.push({ path, names });
  }
  const filled = new Set(missing.flatMap(({ names }) => names));
  const declare = (name: string) => `export const ${name}: undefined = void 0;`;
  Deno.writeTextFileSync(
    `${tree}/internal/missing.ts`,
    ["export {};", ...[...filled].map(declare)].join("\n"),
  );
  for (const { path, names } of missing) {
    const line = `export { ${names} } from "../internal/missing.ts";\n`;
    Deno.writeTextFileSync(path, line, { append: true });
  }
}

/** Makes the folder `tree`, with the library of `commit` and the rest as it is here. */
export async function layOut(commit: string, tree: string): Promise<void> {
  Deno.mkdirSync(`${tree}/tests`, { recursive: true });
  const library = ["mod.ts", "internal", ...DOMAINS, "README.md", "LICENSE"];
  await run(["git", "archive", `--output=${tree}.tar`, commit, ...library]);
  await run(["tar", "xf", `${tree}.tar`, "-C", tree]);
  const ours = ["bench", "examples", "deno.json", "manifest.json"];
  await run(["cp", "-R", ...ours, tree]);
  await run(["cp", "-R", "tests/compat", `${tree}/tests`]);
  await fillMissingExports(tree);
}
