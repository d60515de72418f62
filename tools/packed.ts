// Prepares a folder in which Node and Bun use the package as its users do.

import { IMPORT_MAP, run } from "./shell.ts";

/** Installs the package into `dir`, from `source` or else from a new tarball. */
export async function installPackage(
  dir: string,
  source?: string,
): Promise<void> {
  if (source === undefined) {
    source = `${dir}/plinth.tgz`;
    await run([Deno.execPath(), "pack", "--allow-dirty", "-o", source]);
  }
  await Deno.writeTextFile(`${dir}/package.json`, '{ "type": "module" }');
  await run(["npm", "install", "--no-audit", "--no-fund", source], dir);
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
