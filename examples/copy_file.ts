// Copies a file, or its first LIMIT bytes, with a progress bar on a terminal.
// Usage: deno run -RW examples/copy_file.ts SOURCE TARGET [LIMIT]

import { copy, fprintfSync } from "@plinth/core/io";
import { parseInteger } from "@plinth/core/strings";

function showProgress(share: number): void {
  fprintfSync(
    Deno.stderr,
    "\r[%-40s] %3d%%",
    "#".repeat(40 * share),
    100 * share,
  );
}

try {
  const [from, to, limitText] = Deno.args;
  if (to === undefined) {
    throw new Error("Usage: copy_file.ts SOURCE TARGET [LIMIT]");
  }
  const limit = limitText === undefined
    ? Infinity
    : parseInteger(limitText, 10, { min: 0 });
  using source = await Deno.open(from);
  using target = await Deno.open(to, { write: true, createNew: true });
  const total = Math.min((await source.stat()).size, limit);
  const showsBar = total > 0 && Deno.stderr.isTerminal();
  const copied = await copy(source, target, {
    limit,
    onProgress: (copied) =>
      showsBar && showProgress(Math.min(copied / total, 1)),
  });
  if (showsBar) console.error();
  console.log(`${copied} bytes copied`);
} catch (error) {
  console.error((error as Error).message);
  Deno.exitCode = 1;
}
