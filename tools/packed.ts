// Prepares a folder in which Node and Bun use the package as its users do.

import { IMPORT_MAP, run } from "./shell.ts";

/** Packs the source in `tree` into an npm tarball in `dir`, and returns its path. */
export async function pack(dir: string, tree = "."): Promise<string> {
  const tarball = `${dir}/plinth.tgz`;
  // Source maps would hold the path of the checkout.
  await run([
    Deno.execPath(),
    "pack",
    "--allow-dirty",
    "--no-source-maps",
    "-o",
    tarball,
  ], tree);
  return tarball;
}

/** Installs the package into `dir`, from `source` or else from a new tarball. */
export async function installPackage(
  dir: string,
  source?: string,
): Promise<void> {
  await Deno.writeTextFile(`${dir}/package.json`, '{ "type": "module" }');
  await run([
    "npm",
    "install",
    "--no-audit",
    "--no-fund",
    source ?? await pack(dir),
  ], dir);
}

/** The package that loads a file from beside itself, and so cannot be bundled. */
const SQLITE = "@sqlite.org/sqlite-wasm";

/** Installs SQLite into `dir`, at the version that deno.json pins. */
export async function installSqlite(dir: string): Promise<void> {
  const { scopes } = JSON.parse(Deno.readTextFileSync("deno.json"));
  const pinned = scopes["./"][SQLITE].replace("npm:", "");
  await run(["npm", "install", "--no-audit", "--no-fund", pinned], dir);
}

/** Turns `entry` into one JavaScript file that imports the installed package. */
export async function bundle(entry: string, output: string): Promise<void> {
  await run([
    Deno.execPath(),
    "bundle",
    IMPORT_MAP,
    "--lock=tests/compat/deno.lock",
    "--external=@plinth/core",
    "--external=@plinth/core/*",
    `--external=${SQLITE}`,
    `--output=${output}`,
    entry,
  ]);
}
