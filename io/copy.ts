/**
 * Copying bytes from any kind of stream to any other.
 *
 * @module
 */

import {
  checkBytes,
  checkInteger,
  checkLimit,
  checkObject,
  checkType,
  isBytes,
} from "../internal/guards.ts";
import { CopyLoop, type CopyLoopOptions } from "./_copy_loop.ts";
import { checkBlocking, checkMethod } from "./_methods.ts";
import {
  closeWriter,
  COPY_BUFFER_SIZE,
  flushWriter,
  knownStateOf,
  openSink,
  openSource,
  ReadBuffers,
  readerOfBytes,
  readSomeSync,
  takeKept,
  writeFullySync,
} from "./_streams/mod.ts";
import { CopyError } from "./copy_error.ts";
import type {
  ByteDestination,
  ByteSource,
  ReaderSync,
  WriterSync,
} from "./types.ts";

/** Options for {@linkcode copy} and {@linkcode copySync}. */
export interface CopyOptions {
  /**
   * The most bytes to copy. The default is all. A source that ends sooner is no
   * error, so check the count.
   */
  limit?: number;
  /**
   * Whether the copy owns both ends, as Node's `pipeline` does. On success it closes
   * them, and waits for the destination. On failure it cancels or closes the source,
   * and aborts the destination. A Node socket as the destination is half-closed, but
   * a `Deno.Conn` is closed in both directions. The default is `false`.
   */
  close?: boolean;
  /** An array for every read of a `Reader`, in place of new ones. Nothing is then read ahead. */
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
 * Without `close`, the destination is left open and unlocked.
 *
 * A reader is never read past `limit`. A stream is cancelled there, as by `break`
 * in `for await`; wrap it in `toReader` to read on afterwards.
 *
 * A failure of the destination, or an abort, is a `CopyError`. Without `close`, a
 * stream or generator can then be read on. An error of the source is thrown as it
 * is. Without `close`, the destination first gets all that came before it.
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
  source: ByteSource | Uint8Array,
  destination: ByteDestination,
  options: CopyOptions = {},
): Promise<number> {
  const { buffers, ...settings } = checked(options);
  const sink = openSink(destination, "copy");
  let loop;
  try {
    const chunks = openSource(source, "copy", { buffers });
    loop = new CopyLoop(chunks, sink, settings);
  } catch (error) {
    sink.release?.(false);
    throw error;
  }
  return await loop.run();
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
  source: ReaderSync | Uint8Array,
  destination: WriterSync,
  options: CopyOptions = {},
): number {
  const settings = checked(options);
  if (isBytes(source)) source = readerOfBytes(source);
  checkBlocking(source, "readSync", "copy", "the source");
  checkBlocking(destination, "writeSync", "copy", "the destination");
  if (!settings.close) return copyAllSync(source, destination, settings);
  let copied: number | undefined;
  try {
    copied = copyAllSync(source, destination, settings);
    flushWriter(destination);
    closeWriter(destination);
    return copied;
  } catch (cause) {
    closeQuietly(destination);
    throw copied === undefined
      ? cause
      : new CopyError({ copied, unwritten: new Uint8Array(0) }, cause);
  } finally {
    closeQuietly(source);
  }
}

function closeQuietly(end: object): void {
  try {
    closeWriter(end);
  } catch {
    // The outcome is known by now, so a failure to close changes nothing.
  }
}

function copyAllSync(
  source: ReaderSync,
  destination: WriterSync,
  { limit, buffers, signal, onProgress }: Settings,
): number {
  const failure = (cause: unknown) =>
    new CopyError({ copied, unwritten: new Uint8Array(0) }, cause);
  let copied = 0;
  for (;;) {
    if (signal?.aborted) {
      throw Object.assign(failure(signal.reason), { name: "AbortError" });
    }
    if (copied === limit) return copied;
    const room = buffers.room(limit - copied);
    const count = takeKept(knownStateOf(source), room) ||
      readSomeSync(source, room);
    if (count === null) return copied;
    if (count === room.length) buffers.grow();
    copied += writeFullySync(destination, room.subarray(0, count), copied);
    try {
      onProgress?.(copied);
    } catch (cause) {
      throw failure(cause);
    }
  }
}

interface Settings extends CopyLoopOptions {
  readonly buffers: ReadBuffers;
}

function checked(options: CopyOptions): Settings {
  checkObject(options, "copy", "options");
  const {
    limit = Infinity,
    close = false,
    buffer,
    bufferSize = COPY_BUFFER_SIZE,
    signal,
    onProgress,
  } = options;
  checkLimit(limit, 0, "copy", "limit");
  checkType(close, "boolean", "copy", "close");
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
    close,
    signal,
    onProgress,
    buffers: new ReadBuffers(
      bufferSize,
      buffer,
      options.bufferSize !== undefined,
    ),
  };
}
