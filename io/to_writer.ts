import { checkBytes } from "../internal/guards.ts";
import { inTurn } from "./_in_turn.ts";
import { checkDestination, openSink } from "./_sink.ts";
import type { ByteDestination, Writer } from "./types.ts";

/**
 * A `Writer` over any destination. A stream gets a copy of each chunk, and is
 * locked only during a write. Writes happen in the order of the calls.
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
  checkDestination(destination, "make a writer");
  const turn = inTurn();

  async function write(source: Uint8Array): Promise<number> {
    checkBytes(source, "write", "the source");
    if (source.length === 0) return 0;
    const sink = openSink(destination, "write");
    try {
      return await sink.write(source);
    } finally {
      sink.release();
    }
  }

  return { write: (source) => turn(() => write(source)) };
}
