// Writes the entry points into deno.json and package.json: the root, each domain,
// and each module that a domain's mod.ts exports. It also writes manifest.json.
// With --check, fails if any of the three is stale instead.

import { writeOrCheck } from "./shell.ts";

/** The paths of the modules that the module at `path` exports. */
function modulesOf(path: string): string[] {
  const lines = Deno.readTextFileSync(path).match(/^export\b.*/gm) ?? [];
  return lines.map((line) => {
    const target = line.match(/^export \* from "(.+)";$/)?.[1];
    // As an entry point, the module would export more than its domain does.
    if (target === undefined) {
      throw new Error(`${path} must export whole modules, but has: ${line}`);
    }
    return `.${new URL(target, `file:///${path}`).pathname}`;
  });
}

const sources: Record<string, string> = { ".": "./mod.ts" };
for (const index of modulesOf("mod.ts")) {
  const domain = index.replace("/mod.ts", "");
  sources[domain] = index;
  for (const path of modulesOf(index)) {
    const name = path.match(/(\w+)\.ts$/)![1].replaceAll("_", "-");
    sources[`${domain}/${name}`] = path;
  }
}

/** Replaces the exports of a package file, and keeps the rest as it is written. */
function list(
  file: string,
  targetOf: (source: string) => string,
  manifest: string,
): void {
  const lines = Object.entries(sources).map(([name, source]) =>
    `    "${name}": "${targetOf(source)}"`
  );
  lines.push(`    "./package.json": "${manifest}"`);
  const text = Deno.readTextFileSync(file).replace(
    /"exports": \{[^}]*\}/,
    `"exports": {\n${lines.join(",\n")}\n  }`,
  );
  writeOrCheck(file, text, "entry-points");
}

list(
  "package.json",
  (source) => `./dist/${source.slice(2, -3)}.js`,
  "./package.json",
);

// deno.json cannot export package.json itself. It would have to be published, and
// `deno pack` would then put it over the package.json that it writes for the tarball.
list("deno.json", (source) => source, "./manifest.json");
const manifest = JSON.stringify(
  JSON.parse(Deno.readTextFileSync("package.json")),
  ["name", "version", "description", "license", "type", "sideEffects"],
  2,
);
writeOrCheck("manifest.json", `${manifest}\n`, "entry-points");
