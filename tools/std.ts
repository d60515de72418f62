// The real @std packages, which lie beside the checkout where JSR cannot be reached.

import { existsSync } from "node:fs";

const STD = new URL("../../shared/std/", import.meta.url);

/** Whether the real packages are at hand. Says so if they are not. */
export function hasStd(what: string): boolean {
  const found = existsSync(STD);
  if (!found) console.log(`Skipped ${what}: ../shared/std is absent`);
  return found;
}

/** The import map's entries for the real packages, as absolute URLs. */
export function stdImports(): Record<string, string> {
  const text = Deno.readTextFileSync(new URL("import_map.json", STD));
  return Object.fromEntries(
    Object.entries<string>(JSON.parse(text).imports).map((
      [name, path],
    ) => [name, new URL(path, STD).href]),
  );
}
