// Real data: the packages that npm itself is made of, read from where it is
// installed. The families that need them are skipped where it cannot be found.

import * as fs from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";

/** One installed package. */
export interface Installed {
  /** Its package.json. */
  text: string;
  manifest: {
    name: string;
    version: string;
    license?: string;
    description?: string;
    dependencies?: Record<string, string>;
  };
  /** In seconds since 1970. */
  modified: number;
  fileSizes: number[];
}

const FOLDER = (process.env.PATH ?? "").split(delimiter)
  .map((folder) => join(folder, "npm"))
  .filter((command) => fs.existsSync(command))
  .map((command) => join(fs.realpathSync(command), "../../node_modules"))
  .find((folder) => fs.existsSync(folder));

/** Whether npm's packages are there. */
export const HAS_PACKAGES: boolean = FOLDER !== undefined;

function load(folder: string): Installed {
  const text = fs.readFileSync(`${folder}/package.json`, "utf8");
  const files = fs.readdirSync(folder, { recursive: true, encoding: "utf8" })
    .sort().map((file) => fs.statSync(`${folder}/${file}`))
    .filter((file) => file.isFile());
  return {
    text,
    manifest: JSON.parse(text),
    modified: Math.floor(files[0].mtimeMs / 1000),
    fileSizes: files.map((file) => file.size),
  };
}

let loaded: Installed[] | undefined;

/** The packages that have no scope, by name. There are over a hundred. */
export function installedPackages(): Installed[] {
  return loaded ??= fs.readdirSync(FOLDER!).sort()
    .map((name) => `${FOLDER}/${name}`)
    .filter((folder) => fs.existsSync(`${folder}/package.json`)).map(load);
}
