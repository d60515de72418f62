// One face for every kind of source.

import { checkBytes, wrongType } from "../internal/guards.ts";
import { hasMethod, readSome, readSomeSync } from "./_calls.ts";
import { CHUNK_SIZE, ReadBuffers } from "./_read_buffers.ts";
import type { ByteSource, NodeWritable, Reader, ReaderSync } from "./types.ts";

/** A source of chunks. */
export interface Source {
  /**
   * The next chunk, never empty, or `null` at the end. It is valid until the next
   * call. A reader is read for at most `limit` bytes; a stream may give more.
   */
  next(limit: number): Promise<Uint8Array | null>;
  /** Whether `next` may now be called early, leaving the last chunk valid. */
  readAhead(): boolean;
  /** Lets go of locks and listeners, and leaves a stream as it is. */
  release(): void;
  /** As `release`, but also tells a stream that no more is wanted. */
  cancel(reason?: unknown): void | Promise<void>;
}

/** The part of Node's `Readable` that is used. */
interface NodeReadable extends Omit<NodeWritable, "write"> {
  readonly errored?: Error | null;
  readonly destroyed: boolean;
  readonly readableEnded: boolean;
  read(): unknown;
  destroy(): unknown;
}

/** Opens any source. A reader is read into `buffers`. */
export function openSource(
  source: ByteSource,
  action: string,
  buffers = new ReadBuffers(CHUNK_SIZE),
): Source {
  if (hasMethod(source, "getReader")) {
    return webSource(source as ReadableStream<Uint8Array>);
  }
  if (hasMethod(source, Symbol.asyncIterator)) {
    return hasMethod(source, "read") && "readableEnded" in source
      ? nodeSource(source as unknown as NodeReadable)
      : iterableSource(source as AsyncIterable<Uint8Array>);
  }
  if (hasMethod(source, "read")) {
    return readerSource((room) => readSome(source as Reader, room), buffers);
  }
  if (hasMethod(source, "readSync")) {
    return readerSource(
      (room) => readSomeSync(source as ReaderSync, room),
      buffers,
    );
  }
  throw wrongType(
    action,
    "the source",
    "a Reader, ReadableStream or async iterable of bytes",
    source,
  );
}

/** Yields a source's chunks, and cancels it if the loop ends early. */
export async function* chunksOf(source: Source): AsyncIterable<Uint8Array> {
  let ended = false;
  try {
    for (let chunk; (chunk = await source.next(Infinity)) !== null;) {
      yield chunk;
    }
    ended = true;
  } finally {
    if (ended) source.release();
    else await source.cancel();
  }
}

function ignore(): void {}

function readerSource(
  read: (room: Uint8Array) => Promise<number | null> | number | null,
  buffers: ReadBuffers,
): Source {
  let filled = false;
  return {
    async next(limit) {
      const room = buffers.room(limit);
      const count = await read(room);
      if ((filled = count === room.length)) buffers.grow();
      return count === null ? null : room.subarray(0, count);
    },
    // After a short read the next one may block, and could not be taken back.
    readAhead: () => filled && buffers.swap(),
    release: ignore,
    cancel: ignore,
  };
}

/** A stream's own chunks. It may reuse their memory, so it is never read ahead. */
function streamSource(
  pull: () => Promise<{ done?: boolean; value?: unknown }>,
  release: Source["release"],
  cancel: Source["cancel"],
): Source {
  async function next(): Promise<Uint8Array | null> {
    for (;;) {
      const { done, value } = await pull();
      if (done) return null;
      checkBytes(value, "read", "each chunk");
      if (value.length > 0) return value;
    }
  }
  return { next, readAhead: () => false, release, cancel };
}

function webSource(stream: ReadableStream<Uint8Array>): Source {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  const release = () => {
    reader?.releaseLock();
    reader = undefined;
  };
  return streamSource(
    () => (reader ??= stream.getReader()).read(),
    release,
    (reason) => {
      // Not awaited: a branch of `tee` settles only when the other is cancelled too.
      (reader ?? stream).cancel(reason).catch(ignore);
      release();
    },
  );
}

function iterableSource(iterable: AsyncIterable<Uint8Array>): Source {
  const iterator = iterable[Symbol.asyncIterator]();
  let done = false;
  const finish = async () => {
    if (done) return;
    done = true;
    await iterator.return?.();
  };
  const pull = async () => {
    const result = await iterator.next();
    done ||= result.done === true;
    return result;
  };
  // An iterator cannot be set aside: only `return` runs its clean-up.
  return streamSource(pull, () => void finish().catch(ignore), finish);
}

function nodeSource(stream: NodeReadable): Source {
  const events = ["readable", "end", "error", "close"];
  let wake = ignore;
  let failure: Error | undefined;
  let released = false;
  const listener = (error?: Error) => {
    if (error instanceof Error) failure ??= error;
    wake();
  };
  for (const event of events) stream.on(event, listener);
  const release = () => {
    for (const event of events) stream.off(event, listener);
    released = true;
    wake();
  };
  const pull = async () => {
    while (!released) {
      const value = stream.read();
      if (value !== null) return { value };
      if (stream.readableEnded) break;
      if (failure !== undefined) throw failure;
      // A stream that has failed is still to report it, unless it has closed.
      if (
        stream.destroyed &&
        (!stream.errored || (stream as { closed?: boolean }).closed)
      ) {
        await new Promise((resolve) => setTimeout(resolve));
        throw stream.errored ??
          new Error("Cannot read: the stream closed before its end");
      }
      await new Promise<void>((resolve) => wake = resolve);
    }
    return { done: true };
  };
  return streamSource(pull, release, () => {
    stream.destroy();
    release();
  });
}
