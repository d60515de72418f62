// Loads a configuration file over defaults, and checks its values.
// Usage: deno run -R examples/load_config.ts [FILE], or - for standard input

import { fileURLToPath } from "node:url";
import { invariant } from "@plinth/core/bits";
import { fprintf, Logger, readProperties } from "@plinth/core/io";
import { parseInteger } from "@plinth/core/strings";
import { openInput, runCommand } from "./command.ts";

const SAMPLE = fileURLToPath(new URL("./server.properties", import.meta.url));
const log = new Logger(Deno.stderr, { timestamp: false });

await runCommand("load_config", async (args) => {
  invariant(args.length <= 1, "usage: load_config.ts [FILE]");
  const config = await readProperties(openInput(args[0] ?? SAMPLE), {
    sink: new Map([["host", "localhost"], ["port", "80"], ["greeting", ""]]),
  });
  const port = parseInteger(config.get("port")!, 10, { min: 1, max: 65535 });
  await fprintf(
    Deno.stdout,
    "%s:%d says %s\n",
    config.get("host"),
    port,
    config.get("greeting"),
  );
}, (line) => log.error("%s", line));
