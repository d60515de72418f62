// Copies a file, or its first LIMIT bytes, with a progress bar on a terminal.
// It overwrites nothing, and a copy that fails leaves nothing behind.
// Usage: deno run -RW examples/copy_file.ts SOURCE TARGET [LIMIT], with - for standard input

import { invariant } from "@plinth/core/bits";
import { copy, fprintf, fprintfSync } from "@plinth/core/io";
import { parseInteger } from "@plinth/core/strings";
import { openInput, runCommand } from "./command.ts";

function showProgress(share: number): void {
  fprintfSync(
    Deno.stderr,
    "\r[%-40s] %3d%%",
    "#".repeat(40 * share),
    100 * share,
  );
}

await runCommand("copy_file", async (args) => {
  invariant(
    args.length === 2 || args.length === 3,
    "usage: copy_file.ts SOURCE TARGET [LIMIT]",
  );
  const [from, to, limitText] = args;
  const limit = limitText === undefined
    ? Infinity
    : parseInteger(limitText, 10, { min: 0 });
  const source = openInput(from);
  const total = from === "-" ? 0 : Math.min(Deno.statSync(from).size, limit);
  const showsBar = total > 0 && Deno.stderr.isTerminal();
  const target = await Deno.open(to, { write: true, createNew: true });
  let copied;
  try {
    copied = await copy(source, target, {
      limit,
      close: true,
      onProgress: (copied) =>
        showsBar && showProgress(Math.min(copied / total, 1)),
    });
  } catch (error) {
    await Deno.remove(to);
    throw error;
  } finally {
    source.destroy();
    if (showsBar) console.error();
  }
  await fprintf(Deno.stdout, "%d bytes copied\n", copied);
});
