/**
 * Turning any destination for bytes into a `Writer`.
 *
 * @module
 */

import { checkBytes } from "../internal/guards.ts";
import { holdSink, inTurn, openSink } from "./_streams/mod.ts";
import type { ByteDestination, Writer } from "./types.ts";

/**
 * A `Writer` over any destination. A stream gets a copy of each chunk, and is
 * locked only during a write. Writes happen in the order of the calls. If a Node
 * stream fails between writes, the next write reports that.
 *
 * @example
 * ```ts
 * import { toWriter } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const chunks: Uint8Array[] = [];
 * const writer = toWriter(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
 * assertEquals(await writer.write(Uint8Array.of(1, 2)), 2);
 * ```
 */
export function toWriter(destination: ByteDestination): Writer {
  holdSink(destination, "make a writer");
  return {
    async write(source) {
      checkBytes(source, "write", "the source");
      if (source.length === 0) return 0;
      const sink = openSink(destination, "write");
      try {
        return await inTurn(sink, () => sink.write(source));
      } finally {
        sink.release?.(true);
      }
    },
  };
}
