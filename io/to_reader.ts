import { checkAttached, checkBytes } from "../internal/guards.ts";
import { hasMethod } from "./_calls.ts";
import { inTurn } from "./_in_turn.ts";
import { openSource } from "./_source.ts";
import type { ByteSource, Reader } from "./types.ts";

/**
 * A `Reader` over any source. What a read has no room for is kept for the next,
 * so nothing is lost between them. A web stream is locked only during a read.
 *
 * @example
 * ```ts
 * import { ByteBuffer, toReader, copy, readAll } from "@plinth/core/io";
 * import { decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const reader = toReader(new Blob(["headbody"]).stream());
 * await copy(reader, new ByteBuffer(), { limit: 4 });
 * assertEquals(decode(await readAll(reader)), "body");
 * ```
 */
export function toReader(source: ByteSource): Reader {
  const chunks = openSource(source, "make a reader");
  const locks = hasMethod(source, "getReader");
  const turn = inTurn();
  let rest: Uint8Array | null = new Uint8Array(0);

  async function read(target: Uint8Array): Promise<number | null> {
    checkBytes(target, "read", "the target");
    if (target.length === 0) return 0;
    if (rest?.byteLength === 0) {
      checkAttached(rest, "read", "the source's chunk");
      try {
        rest = await chunks.next(target.length);
      } finally {
        if (locks || rest === null) chunks.release();
      }
      checkAttached(target, "read", "the target");
    }
    if (rest === null) return null;
    const count = Math.min(rest.length, target.length);
    target.set(rest.subarray(0, count));
    rest = count === rest.length ? new Uint8Array(0) : rest.subarray(count);
    return count;
  }

  return { read: (target) => turn(() => read(target)) };
}
