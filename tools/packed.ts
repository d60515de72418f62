// Prepares a folder in which Node and Bun use the package as its users do.

import { IMPORT_MAP, run } from "./shell.ts";

/** Packs the working tree into an npm tarball in `dir`, and returns its path. */
export async function pack(dir: string): Promise<string> {
  const tarball = `${dir}/plinth.tgz`;
  // Source maps would hold the path of the checkout.
  await run([
    Deno.execPath(),
    "pack",
    "--allow-dirty",
    "--no-source-maps",
    "-o",
    tarball,
  ]);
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

/** Turns `entry` into one JavaScript file that imports the installed package. */
export async function bundle(entry: string, output: string): Promise<void> {
  await run([
    Deno.execPath(),
    "bundle",
    IMPORT_MAP,
    "--external=@plinth/core",
    "--external=@plinth/core/*",
    `--output=${output}`,
    entry,
  ]);
}
