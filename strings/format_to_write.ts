// printf for whatever writes its result somewhere. The writers of `io` need it, so
// this file has no underscore, but the package does not export it.

import { holdsBytes } from "../internal/bytes_of.ts";
import { formatOf, render, renderBytes } from "./_format/mod.ts";

/**
 * Formats to a string, which a destination with room can encode in place. If an
 * argument is bytes it formats to bytes, so that those pass through unchanged.
 */
export function formatToWrite(
  format: string,
  args: readonly unknown[],
): string | Uint8Array {
  return (args.some(holdsBytes) ? renderBytes : render)(formatOf(format), args);
}
