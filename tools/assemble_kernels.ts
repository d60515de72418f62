// Assembles each `name.wat` into the committed `name_wasm.ts` beside it.
// With --check, fails if one is stale instead.

import loadWabt from "wabt";
import { filesIn, writeOrCheck } from "./shell.ts";

const wabt = await loadWabt();

for (
  const source of ["bits", "strings", "examples"].flatMap((d) =>
    filesIn(d, ".wat")
  )
) {
  const module = wabt.parseWat(source, Deno.readTextFileSync(source));
  module.validate();
  const base64 = btoa(String.fromCharCode(...module.toBinary({}).buffer));
  const text = `// Generated from ${source} by \`deno task kernels\`.

/** The assembled module, in base64. */
export const WASM: string =
  "${base64}";
`;
  writeOrCheck(source.replace(/\.wat$/, "_wasm.ts"), text, "kernels");
}
