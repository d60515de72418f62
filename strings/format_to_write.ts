// printf as the writers need it. They lie in another domain, so this file has no
// underscore, but the package does not export it.

import { formatOf, renderToWrite } from "./_format/mod.ts";

/** What `ByteString.format` would hold: a string, unless an argument is bytes. */
export function formatToWrite(
  format: string,
  args: readonly unknown[],
): string | Uint8Array {
  return renderToWrite(formatOf(format), args);
}
