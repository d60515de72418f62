// What it costs to have the library at all: time to import, and bytes in a bundle.

import { gzipSync } from "node:zlib";
import { format } from "@std/fmt/bytes";
import { run, RUNTIMES } from "../../tools/shell.ts";
import { median } from "../statistics.ts";
import { MEASURED, type Runtime, RUNTIME_NAMES } from "../runtimes.ts";
import { table } from "./markdown.ts";

const PROCESSES = 5;

/** The root, one domain and three single modules. */
const ENTRY_POINTS = [
  "",
  "/strings",
  "/strings/sprintf",
  "/io/byte-buffer",
  "/collections/bytes-map",
];

async function importTime(
  runtime: Runtime,
  specifier: string,
  dir: string,
): Promise<number> {
  const script = `${dir}/import.js`;
  Deno.writeTextFileSync(
    script,
    `const start = performance.now();
    await import(${JSON.stringify(specifier)});
    console.log(performance.now() - start);`,
  );
  const command = runtime === "deno"
    ? [...RUNTIMES.deno, "run", "-A", "--config=deno.json", script]
    : [...RUNTIMES[runtime], script];
  const samples = [];
  for (let i = 0; i < PROCESSES; i++) samples.push(Number(await run(command)));
  return median(samples);
}

/** The time to import some entry points, with the package installed in `dir`. */
export async function importTable(dir: string): Promise<string> {
  const cells = [];
  for (const specifier of ENTRY_POINTS.map((path) => `@plinth/core${path}`)) {
    const row = [`\`${specifier}\``];
    for (const runtime of MEASURED) {
      row.push(`${(await importTime(runtime, specifier, dir)).toFixed(1)} ms`);
    }
    cells.push(row);
  }
  return table(["Import", ...Object.values(RUNTIME_NAMES)], cells);
}

/** The size of a minified program that takes one export, or all, from the root. */
export async function bundleTable(dir: string): Promise<string> {
  const [entry, output] = [`${dir}/entry.js`, `${dir}/bundle.js`];
  const root = JSON.stringify(new URL("../../mod.ts", import.meta.url));
  const cells = [];
  for (const names of ["{ u32 }", "{ indexOf }", "{ sprintf }", "*"]) {
    Deno.writeTextFileSync(entry, `export ${names} from ${root};`);
    await run([
      ...RUNTIMES.deno,
      "bundle",
      "--minify",
      `--output=${output}`,
      entry,
    ]);
    const bytes = Deno.readFileSync(output);
    cells.push([
      `\`${names}\``,
      format(bytes.length),
      format(gzipSync(bytes).length),
    ]);
  }
  return table(["Imported", "Minified", "Gzipped"], cells);
}
