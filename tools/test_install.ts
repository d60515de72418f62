// Installs the package outside the checkout, from the tarball and from git, and
// runs tests/install/program.ts there on every runtime and in Chromium.

import { NO_WASM_POLICY, runInBrowser } from "./browser.ts";
import { installPackage } from "./packed.ts";
import { inTempDir, run, RUNTIMES } from "./shell.ts";

const TSC = [
  "npx",
  "-y",
  "-p",
  "typescript@5.9.3",
  "tsc",
  "--strict",
  "--target",
  "es2022",
  "--lib",
  "es2022,esnext.disposable,dom",
];
const ANSWER =
  "bits 3,31 | found 70000 | 0.12 €uro | port=8080,städt=Köln | copied 22";

function expect(where: string, output: string, hasWasm = true): void {
  const expected = `${ANSWER} | WebAssembly ${hasWasm}`;
  if (output.trim() !== expected) {
    throw new Error(`${where} gave\n${output}\ninstead of\n${expected}`);
  }
  console.log(`ok ${where}`);
}

/** Commits the working tree to a new repository in `dir`, and returns its URL. */
async function repositoryIn(dir: string): Promise<string> {
  const git = [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    `--git-dir=${dir}/repo.git`,
  ];
  await run([...git, "init", "--bare"]);
  await run([...git, "--work-tree=.", "add", "--all"]);
  await run([
    ...git,
    "--work-tree=.",
    "commit",
    "--no-gpg-sign",
    "--message=Snapshot",
  ]);
  return `git+file://${dir}/repo.git`;
}

/** The import map that a page needs for the package installed in `dir`. */
function importMapOf(dir: string): Record<string, string> {
  const home = "/node_modules/@plinth/core";
  const { exports } = JSON.parse(
    Deno.readTextFileSync(`${dir}${home}/package.json`),
  );
  return Object.fromEntries(
    Object.keys(exports).map((
      name,
    ) => [
      `@plinth/core${name.slice(1)}`,
      home + (exports[name].default ?? exports[name]).slice(1),
    ]),
  );
}

for (const origin of ["tarball", "git"]) {
  await inTempDir(async (dir) => {
    await installPackage(
      dir,
      origin === "git" ? await repositoryIn(dir) : undefined,
    );
    await Deno.copyFile("tests/install/program.ts", `${dir}/program.ts`);
    await run([
      ...TSC,
      "--module",
      "esnext",
      "--moduleResolution",
      "bundler",
      "--noEmit",
      "program.ts",
    ], dir);
    await run([...TSC, "--module", "nodenext", "program.ts"], dir);
    console.log(`ok ${origin}, tsc`);
    for (const [name, command] of Object.entries(RUNTIMES)) {
      expect(`${origin}, ${name}`, await run([...command, "program.js"], dir));
    }
    expect(`${origin}, Chromium`, await runInBrowser(dir, importMapOf(dir)));
    expect(
      `${origin}, Chromium without WebAssembly`,
      await runInBrowser(dir, importMapOf(dir), NO_WASM_POLICY),
      false,
    );
  });
}
