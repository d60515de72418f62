import { checkDestination } from "./_sink.ts";
import type { ByteDestination } from "./types.ts";
import { writeAll } from "./write_all.ts";

/**
 * A web stream that writes each chunk whole to any destination. Closing it
 * leaves the destination open.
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
  checkDestination(destination, "make a stream");
  return new WritableStream({
    write: async (chunk) => void await writeAll(destination, chunk),
  });
}
