/**
 * Turning any source of bytes into a web `ReadableStream`.
 *
 * @module
 */

import { checkInteger, checkObject } from "../internal/guards.ts";
import { CHUNK_SIZE } from "./_chunk_size.ts";
import { openSource, ReadBuffers } from "./_streams/mod.ts";
import type { ByteSource } from "./types.ts";

/** Options for {@linkcode toReadableStream}. */
export interface ReadableStreamOptions {
  /** The most bytes to ask of a reader for one chunk: 65,536. */
  chunkSize?: number;
}

/**
 * A byte stream over any source, for default and BYOB readers. It reads only
 * when asked, and its chunks are copies, so no buffer of the source is detached.
 * Cancelling it cancels a stream; a `Reader` is left open, and gets back what a
 * read under way brings. Where the platform has no byte streams, it is a default
 * stream.
 *
 * @example
 * ```ts
 * import { ByteBuffer, toReadableStream } from "@plinth/core/io";
 * import { toBytes } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const body = toReadableStream(ByteBuffer.wrap(toBytes("hello")));
 * assertEquals(await new Response(body).text(), "hello");
 * ```
 */
export function toReadableStream(
  source: ByteSource | Uint8Array,
  options: ReadableStreamOptions = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  checkObject(options, "make a stream", "options");
  const { chunkSize = CHUNK_SIZE } = options;
  checkInteger(chunkSize, 1, 0x7fff_ffff, "make a stream", "chunkSize");
  const buffers = new ReadBuffers(chunkSize, undefined, true);
  const chunks = openSource(source, "make a stream", {
    buffers,
    mayGiveBack: true,
  });
  let cancelled = false;
  let pulling = false;
  const underlying = {
    async pull(controller: ReadableByteStreamController) {
      let chunk = null;
      pulling = true;
      try {
        chunk = await chunks.next(
          controller.byobRequest?.view?.byteLength ?? Infinity,
        );
      } finally {
        pulling = false;
        if (chunk === null) chunks.release();
      }
      if (cancelled) return;
      if (chunk !== null) return controller.enqueue(new Uint8Array(chunk));
      controller.close();
      controller.byobRequest?.respond(0);
    },
    async cancel(reason: unknown) {
      cancelled = true;
      const returned = pulling && chunks.unread?.(new Uint8Array(0), true);
      await Promise.all([returned, chunks.cancel(reason)]);
    },
  };
  try {
    const stream = new ReadableStream({ ...underlying, type: "bytes" });
    return stream as ReadableStream<Uint8Array<ArrayBuffer>>;
  } catch {
    // WebKit has no byte streams.
    return new ReadableStream(underlying as object, { highWaterMark: 0 });
  }
}
