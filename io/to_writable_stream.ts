/**
 * Turning any destination for bytes into a web `WritableStream`.
 *
 * @module
 */

import { holdSink } from "./_streams/mod.ts";
import { CopyError } from "./copy_error.ts";
import type { ByteDestination } from "./types.ts";
import { writeAll } from "./write_all.ts";

/**
 * A web stream that writes each chunk whole to any destination. Closing it
 * leaves the destination open. It errors when a Node stream does, even between
 * writes.
 *
 * @example
 * ```ts
 * import { ByteBuffer, toWritableStream } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new ByteBuffer();
 * await new Blob(["hello"]).stream().pipeTo(toWritableStream(buffer));
 * assertEquals(buffer.toString(), "hello");
 * ```
 */
export function toWritableStream(
  destination: ByteDestination,
): WritableStream<Uint8Array> {
  const held = holdSink(destination, "make a stream");
  let released = false;
  const release = (completed: boolean) => {
    if (!released) held?.release?.(completed);
    released = true;
  };
  return new WritableStream({
    start: (controller) =>
      held?.watch?.((cause) => {
        controller.error(
          new CopyError({ copied: 0, unwritten: new Uint8Array(0) }, cause),
        );
        release(false);
      }),
    write: async (chunk) => void await writeAll(destination, chunk),
    async close() {
      await held?.ready?.();
      release(true);
    },
    abort: () => release(false),
  });
}
