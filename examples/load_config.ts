// Loads a configuration file over defaults, and checks its values.
// Usage: deno run -R examples/load_config.ts [FILE]

import { fprintf, Logger, readProperties } from "@plinth/core/io";
import { parseInteger } from "@plinth/core/strings";

const log = new Logger(Deno.stderr, { timestamp: false });
const path = Deno.args[0] ?? new URL("./server.properties", import.meta.url);

try {
  using file = await Deno.open(path);
  const config = await readProperties(file, {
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
} catch (error) {
  log.error("%s: %s", path, (error as Error).message);
  Deno.exitCode = 1;
}
