// Web streams, the readers and writers that a user has taken from them, and Blob.

import { CHUNK_SIZE } from "../_chunk_size.ts";
import { chunkReader } from "./chunks.ts";
import { closedError, type Sink, type Source, type SourceUse } from "./ends.ts";
import { stateOf, turnsOf } from "./state.ts";
import { ignore } from "./turns.ts";

/** A stream is locked by the first read. */
export function webSource(
  stream: ReadableStream<unknown>,
  use: SourceUse,
): Source {
  let reader: ReadableStreamDefaultReader<unknown> | undefined;
  let watcher: ((error: unknown) => void) | undefined;
  const lock = () => {
    const taken = stream.getReader();
    // Releasing the lock rejects `closed` too.
    if (watcher) {
      taken.closed.catch((error) => reader === taken && watcher!(error));
    }
    return taken;
  };
  const release = () => {
    reader?.releaseLock();
    reader = undefined;
  };
  const cancel = (reason: unknown) => {
    // Not awaited: a branch of `tee` settles only when the other is cancelled too.
    (reader ?? stream).cancel(reason).catch(ignore);
    release();
  };
  const next = chunkReader(stream, () => reader?.read());
  return {
    async next(limit) {
      reader ??= lock();
      return await (use.unlocks ? next(limit).finally(release) : next(limit));
    },
    watch: (listener) => watcher = listener,
    release,
    cancel,
    close: cancel,
  };
}

/** The lock is its owner's, and is kept. */
export function webReaderSource(
  reader: ReadableStreamDefaultReader<unknown> | ReadableStreamBYOBReader,
): Source {
  const pull = reader.constructor.name === "ReadableStreamBYOBReader"
    ? () => reader.read(new Uint8Array(CHUNK_SIZE))
    : () => (reader as ReadableStreamDefaultReader<unknown>).read();
  const cancel = (reason: unknown) => void reader.cancel(reason).catch(ignore);
  const next = chunkReader(reader, pull);
  return { next, release: ignore, cancel, close: cancel };
}

/** Nobody else can reach the blob's stream, so releasing it cancels it. */
export function blobSource(blob: Blob, use: SourceUse): Source {
  const { next, cancel, close } = webSource(blob.stream(), use);
  return { next, isFile: true, release: cancel, cancel, close };
}

type WebWriter = WritableStreamDefaultWriter<Uint8Array>;

/** The lock on a stream, which all who write to it at one time share. */
interface Lock {
  readonly writer: WebWriter;
  holders: number;
}

export function webSink(stream: WritableStream<Uint8Array>): Sink {
  const state = stateOf(stream);
  const lock =
    (state.shared ??= { writer: stream.getWriter(), holders: 0 }) as Lock;
  lock.holders++;
  const sink = webWriterSink(lock.writer);
  return {
    ...sink,
    // A stream's own queue takes quadratic time on some platforms when it is long.
    turns: turnsOf(stream),
    release(completed) {
      sink.release!(completed);
      if (--lock.holders > 0) return;
      state.shared = undefined;
      lock.writer.releaseLock();
    },
  };
}

/** Whether a stream has errored. A writer whose lock is released cannot tell. */
function hasErrored(writer: WebWriter): boolean {
  try {
    return writer.desiredSize === null;
  } catch {
    return false;
  }
}

/** A handler cannot be taken off `closed`, so all the copies to a writer share one. */
function watchersOf(writer: WebWriter): Set<(cause: unknown) => void> {
  const state = stateOf(writer);
  if (state.watchers !== undefined) return state.watchers;
  writer.closed.then(closedError, (error) => error).then((cause) => {
    for (const watcher of state.watchers!) watcher(cause);
    state.watchers = undefined;
  });
  return state.watchers = new Set();
}

export function webWriterSink(writer: WebWriter): Sink {
  let watcher: (cause: unknown) => void = ignore;
  return {
    async write(chunk) {
      const { length } = chunk;
      await writer.write(new Uint8Array(chunk));
      // A sink that fails through its controller lets the write resolve.
      if (hasErrored(writer)) await writer.closed;
      return length;
    },
    async ready() {
      if (hasErrored(writer)) await writer.closed;
    },
    watch: (listener) => watchersOf(writer).add(watcher = listener),
    // `closed` rejects with the stream's own error, where `close` may not.
    close: () => writer.close().catch(() => writer.closed),
    // Not awaited: an abort waits for the write that is under way.
    abort: (reason) => void writer.abort(reason).catch(ignore),
    release: () => stateOf(writer).watchers?.delete(watcher),
  };
}
