/**
 * Turning any source of bytes into a web `ReadableStream`.
 *
 * @module
 */

import { checkInteger, checkObject, checkType } from "../internal/guards.ts";
import { CHUNK_SIZE } from "./_chunk_size.ts";
import { ignore, openSource, ReadBuffers } from "./_streams/mod.ts";
import type { ByteSource } from "./types.ts";

/** Options for {@linkcode toReadableStream}. */
export interface ReadableStreamOptions {
  /** The most bytes to ask of a reader for one chunk. The default is 65,536. */
  chunkSize?: number;
  /**
   * Whether to close a `Reader` or `FileHandle` when the stream ends, fails or is
   * cancelled. As in `copy`, a failure to close it is ignored. The default is `false`.
   */
  close?: boolean;
}

/**
 * A byte stream over any source, for default and BYOB readers. It reads only
 * when asked, and its chunks are copies, so no buffer of the source is detached.
 * Where the platform has no byte streams, it is a default stream.
 *
 * Cancelling it cancels a source that is a stream. Without `close`, a `Reader` or
 * `FileHandle` stays open, and gets back the bytes of a read that was under way.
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
  const { chunkSize = CHUNK_SIZE, close = false } = options;
  checkInteger(chunkSize, 1, 0x7fff_ffff, "make a stream", "chunkSize");
  checkType(close, "boolean", "make a stream", "close");
  const buffers = new ReadBuffers(chunkSize, undefined, true);
  const chunks = openSource(source, "make a stream", {
    buffers,
    mayGiveBack: true,
  });
  let closing: Promise<void> | undefined;
  const closeSource = async () => close ? await chunks.close() : undefined;
  const closeOnce = () => closing ??= closeSource().catch(ignore);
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
        if (chunk === null) await closeOnce();
      }
      if (cancelled) return;
      if (chunk !== null) return controller.enqueue(new Uint8Array(chunk));
      controller.close();
      controller.byobRequest?.respond(0);
    },
    async cancel(reason: unknown) {
      cancelled = true;
      const returned = pulling && chunks.unread?.(new Uint8Array(0), true);
      await Promise.all([returned, chunks.cancel(reason)]).finally(closeOnce);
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
