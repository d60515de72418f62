// Installs the package outside the checkout, from the tarball and from git, and
// runs the programs of tests/install there on every runtime and in every browser.

import { BROWSERS } from "./browsers.ts";
import { installPackage } from "./packed.ts";
import { NO_WASM_POLICY, runInBrowser } from "./run_in_browser.ts";
import { COMPATIBILITY_DATES, runInWorkerd } from "./run_in_workerd.ts";
import { filesIn, inTempDir, run, RUNTIMES } from "./shell.ts";

/** The oldest TypeScript that the README names, and whichever is the newest. */
const TYPESCRIPTS = ["5.7.2", "latest"];

/** The settings that the README names. */
const SETTINGS = [
  "--strict",
  "--target",
  "es2022",
  "--lib",
  "es2022,esnext.disposable,dom",
];
const MODULE_SETTINGS = [
  ["--module", "esnext", "--moduleResolution", "bundler"],
  ["--module", "nodenext"],
];

const ANSWER = [
  "bits 3,31 | found 70000 | 0.12 €uro | port=8080,städt=Köln | copied 22",
  '[["Köln",30000],["Oslo",-40000]]',
  '["[INFO] a\\n[INFO] b%\\n",true]',
  "1000 cbf43926 e3069283 91e01de",
  "€",
  '["second",[[2,3]],true]',
].join(" | ");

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

/** Checks the programs' and the package's types, and leaves JavaScript in `dir`. */
async function compile(dir: string, version: string): Promise<void> {
  const tsc = ["npx", "-y", "-p", `typescript@${version}`, "tsc", ...SETTINGS];
  for (const modules of MODULE_SETTINGS) {
    await run([...tsc, ...modules, "program.ts", "entry_points.ts"], dir);
  }
}

/** Runs the program of single modules, after importing every entry point. */
async function checkEntryPoints(
  runtime: readonly string[],
  dir: string,
): Promise<void> {
  const { exports } = JSON.parse(Deno.readTextFileSync("deno.json"));
  const imports = Object.keys(exports)
    .filter((name) => !name.endsWith(".json"))
    .map((name) => `@plinth/core${name.slice(1)}`);
  Deno.writeTextFileSync(
    `${dir}/all.js`,
    [...imports, "./entry_points.js"].map((name) => `import "${name}";`).join(
      "\n",
    ),
  );
  const output = await run([...runtime, "all.js"], dir);
  if (output.trim() !== "ok") throw new Error(`${runtime} gave ${output}`);
}

/** Finds the package's folder and version as npm's tools do, through ./package.json. */
async function checkManifest(
  runtime: readonly string[],
  dir: string,
): Promise<void> {
  const { name, version } = JSON.parse(Deno.readTextFileSync("deno.json"));
  Deno.writeTextFileSync(
    `${dir}/manifest.cjs`,
    `const { name, version } = require("${name}/package.json");
    const path = require.resolve("${name}/package.json");
    console.log(name, version, require("node:path").dirname(path));`,
  );
  const flags = runtime === RUNTIMES.deno ? ["run", "--allow-read"] : [];
  const output = await run([...runtime, ...flags, "manifest.cjs"], dir);
  const home = Deno.realPathSync(`${dir}/node_modules/${name}`);
  if (output.trim() !== `${name} ${version} ${home}`) {
    throw new Error(`${runtime} gave ${output}`);
  }
}

async function runInBrowsers(dir: string): Promise<void> {
  for (const name of Object.keys(BROWSERS)) {
    expect(name, await runInBrowser(name, dir, importMapOf(dir)));
    expect(
      `${name} without WebAssembly`,
      await runInBrowser(name, dir, importMapOf(dir), NO_WASM_POLICY),
      false,
    );
  }
}

for (const origin of ["tarball", "git"]) {
  await inTempDir(async (dir) => {
    await installPackage(
      dir,
      origin === "git" ? await repositoryIn(dir) : undefined,
    );
    for (const path of filesIn("tests/install", "")) {
      await Deno.copyFile(path, `${dir}/${path.split("/").pop()}`);
    }
    for (const version of TYPESCRIPTS) {
      await compile(dir, version);
      console.log(`ok ${origin}, TypeScript ${version}`);
    }
    for (const [name, command] of Object.entries(RUNTIMES)) {
      expect(`${origin}, ${name}`, await run([...command, "program.js"], dir));
      await checkEntryPoints(command, dir);
      await checkManifest(command, dir);
    }
    if (origin === "tarball") {
      for (const date of COMPATIBILITY_DATES) {
        await runInWorkerd(dir, date);
        console.log(`ok workerd, compatibility date ${date}`);
      }
      await runInBrowsers(dir);
    }
  });
}
