import {
  checkBytes,
  checkInteger,
  checkLimit,
  checkObject,
  checkType,
} from "../internal/guards.ts";
import { checkMethod, readSomeSync } from "./_calls.ts";
import { Pump } from "./_pump.ts";
import { COPY_BUFFER_SIZE, ReadBuffers } from "./_read_buffers.ts";
import { openSink } from "./_sink.ts";
import { openSource } from "./_source.ts";
import { writeFully } from "./_write_fully.ts";
import { CopyError } from "./copy_error.ts";
import type {
  ByteDestination,
  ByteSource,
  ReaderSync,
  WriterSync,
} from "./types.ts";

/** Options for {@linkcode copy} and {@linkcode copySync}. */
export interface CopyOptions {
  /** The most bytes to copy. The default is all. */
  limit?: number;
  /** The only memory to read a reader into. Nothing is then read ahead. */
  buffer?: Uint8Array;
  /** The size of each read from a reader. By default it grows up to 2 MiB. */
  bufferSize?: number;
  /** Ends the copy at once, with a `CopyError` whose `cause` is the reason. */
  signal?: AbortSignal;
  /** Called with the total so far, after each chunk is written. */
  onProgress?: (copied: number) => void;
}

/**
 * Copies bytes in constant memory, and returns their count. Short writes are
 * retried, backpressure is obeyed, and a stream gets chunks that it may keep.
 * The destination is left open and unlocked.
 *
 * A reader is never read past `limit`. A stream is cancelled there, as by `break`
 * in `for await`; wrap it in `toReader` to read on afterwards. A failure of the
 * destination, or an abort, is a `CopyError` and leaves a stream readable. An
 * error of the source is thrown as it is, once all before it is written.
 *
 * @example
 * ```ts
 * import { ByteBuffer, copy } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new ByteBuffer();
 * assertEquals(await copy(new Blob(["hello"]).stream(), buffer, { limit: 4 }), 4);
 * assertEquals(buffer.toString(), "hell");
 * ```
 */
export async function copy(
  source: ByteSource,
  destination: ByteDestination,
  options: CopyOptions = {},
): Promise<number> {
  const { limit, buffers } = checked(options);
  const sink = openSink(destination, "copy");
  let pump;
  try {
    pump = new Pump(openSource(source, "copy", buffers), sink, limit);
  } catch (error) {
    sink.release();
    throw error;
  }
  return await pump.run(options.signal, options.onProgress);
}

/**
 * As {@linkcode copy}, between a reader and a writer that block.
 *
 * @example
 * ```ts
 * import { ByteBuffer, copySync } from "@plinth/core/io";
 * import { toBytes } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new ByteBuffer();
 * assertEquals(copySync(ByteBuffer.wrap(toBytes("hello")), buffer), 5);
 * ```
 */
export function copySync(
  source: ReaderSync,
  destination: WriterSync,
  options: CopyOptions = {},
): number {
  const { limit, buffers } = checked(options);
  const { signal, onProgress } = options;
  checkMethod(source, "readSync", "copy", "the source");
  checkMethod(destination, "writeSync", "copy", "the destination");
  const failure = (cause: unknown) =>
    new CopyError({ copied, unwritten: new Uint8Array(0) }, cause);
  let copied = 0;
  for (;;) {
    if (signal?.aborted) {
      throw Object.assign(failure(signal.reason), { name: "AbortError" });
    }
    if (copied === limit) return copied;
    const room = buffers.room(limit - copied);
    const count = readSomeSync(source, room);
    if (count === null) return copied;
    if (count === room.length) buffers.grow();
    copied += writeFully(destination, room.subarray(0, count), copied);
    try {
      onProgress?.(copied);
    } catch (cause) {
      throw failure(cause);
    }
  }
}

function checked(
  options: CopyOptions,
): { limit: number; buffers: ReadBuffers } {
  checkObject(options, "copy", "options");
  const {
    limit = Infinity,
    buffer,
    bufferSize = COPY_BUFFER_SIZE,
    signal,
    onProgress,
  } = options;
  checkLimit(limit, 0, "copy", "limit");
  checkInteger(bufferSize, 1, 0x7fff_ffff, "copy", "bufferSize");
  if (buffer !== undefined) {
    checkBytes(buffer, "copy", "buffer");
    if (buffer.length === 0) {
      throw new RangeError(
        "Cannot copy: buffer must hold at least 1 byte, and is empty",
      );
    }
  }
  if (signal !== undefined) {
    checkMethod(signal, "addEventListener", "copy", "signal");
  }
  if (onProgress !== undefined) {
    checkType(onProgress, "function", "copy", "onProgress");
  }
  return {
    limit,
    buffers: new ReadBuffers(
      bufferSize,
      buffer,
      options.bufferSize !== undefined,
    ),
  };
}
