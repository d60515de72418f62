import {
  destroy,
  guardAgainstLateError,
  hasHandle,
  isDestroyed,
  listen,
  type NodeStream,
} from "./node_stream.ts";
import { chunkReader, type Pulled, type Source } from "./source.ts";
import { ignore } from "./turns.ts";

interface NodeReadable extends NodeStream {
  readonly readableEnded?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly readableDidRead?: boolean;
  /** Whether the peer has reset an HTTP stream. */
  readonly aborted?: boolean;
  /** `endEmitted` is readable-stream's `readableEnded`, and `ended` is streamx's. */
  readonly _readableState?: {
    readonly endEmitted?: boolean;
    readonly ended?: boolean;
    readonly error?: unknown;
    readonly reading?: boolean;
    readonly constructed?: boolean;
  };
  readonly httpVersion?: string;
  readonly method?: string | null;
  read(): unknown;
  pause(): unknown;
  resume(): unknown;
  listenerCount(event: string): number;
}

/**
 * Listens from the start, and not from the first read. That hears an early error,
 * and stops Node from discarding the output of a child process that has exited.
 */
export function nodeSource(stream: NodeReadable): Source {
  const state = stream._readableState;
  let ended = stream.readableEnded ?? state?.endEmitted ?? state?.ended ??
    false;
  let failure: { error: unknown } | undefined;
  if (wasDiscarded(stream)) failure = { error: discardedError() };
  let released = false;
  let watcher: (error: unknown) => void = ignore;
  let wake = ignore;

  const fail = (error: unknown) => {
    if (!ended && failure === undefined) watcher((failure = { error }).error);
    wake();
  };
  const closed = () =>
    stream.errored ?? state?.error ??
      new Error("Cannot read: the stream closed before its end");
  // readable-stream 2 emits `end` after it is destroyed, and so may an HTTP/2 server's stream after a reset.
  const wasDestroyed = stream.destroyed && stream.readableEnded === undefined;
  const onReadable = () => wake();
  const stopListening = listen(stream, {
    readable: onReadable,
    end() {
      const wasReset = "respond" in stream && stream.aborted;
      if (wasDestroyed || wasReset) return fail(closed());
      ended = true;
      wake();
    },
    error: fail,
    close: () => fail(closed()),
  });
  const stdin = stream.fd === 0 ? stdinPauser(stream, onReadable) : undefined;
  stdin?.pause();

  async function pull(): Promise<Pulled> {
    stdin?.resume();
    while (!released) {
      const value = stream.read();
      if (value !== null) {
        stdin?.pause();
        return { value };
      }
      if (failure !== undefined) throw failure.error;
      if (ended) return { done: true };
      if (stream.destroyed || stream._destroyed) {
        // It may have closed before we listened. An old stream reports why a tick later.
        await new Promise((resolve) => setTimeout(resolve));
        fail(closed());
      } else await new Promise<void>((resolve) => wake = resolve);
    }
  }

  function release(): void {
    if (released) return;
    released = true;
    stopListening();
    stdin?.pause();
    if (errorMayFollow(stream, ended)) guardAgainstLateError(stream);
    wake();
  }

  async function close(): Promise<void> {
    release();
    // The writable side of a socket that has been read to its end stays open.
    if (ended && "writable" in stream && stream.writable) return;
    // Destroying a server's request would drop the connection before the answer.
    if (stream.httpVersion && stream.method) stream.resume();
    else await destroy(stream);
  }

  return {
    next: chunkReader(stream, pull),
    watch(listener) {
      watcher = listener;
      if (failure !== undefined) listener(failure.error);
    },
    release,
    cancel: () => void close().catch(ignore),
    close,
  };
}

/**
 * Whether a pipe or socket has given its bytes to nobody. That is what Node does
 * with the output of a child process that exits before anything listens.
 */
function wasDiscarded(stream: NodeReadable): boolean {
  return "unref" in stream && stream._readableState?.ended === true &&
    stream.readableFlowing === true && stream.readableDidRead === true &&
    stream.listenerCount("data") === 0;
}

function discardedError(): Error {
  return new Error(
    "Cannot read: the stream flowed to its end with no listener, so its bytes " +
      "are lost. Pass a child's output to toReader before the child can exit",
  );
}

/** Whether work is still under way in a stream that is let go of, and may fail. */
function errorMayFollow(stream: NodeReadable, ended: boolean): boolean {
  // Closing can fail, and HTTP/2 reports some resets only after the end.
  if (ended) {
    return (isDestroyed(stream) && stream.closed === false) ||
      "rstCode" in stream;
  }
  const state = stream._readableState;
  // `Readable.from` and `fromWeb` have a `_destroy` of their own for what they wrap.
  const awaitsWrapped = state?.reading === true &&
    Object.hasOwn(stream, "_destroy");
  return isDestroyed(stream) || hasHandle(stream) || awaitsWrapped ||
    state?.constructed === false;
}

/**
 * Standard input keeps the process alive until it is paused, so it is paused
 * between reads. Pausing takes effect only a tick after the last `readable`
 * listener has gone.
 */
function stdinPauser(
  stdin: NodeReadable,
  onReadable: () => void,
): { pause(): void; resume(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    pause() {
      // With a `data` listener and no `readable` one, bytes would flow past us.
      if (stdin.listenerCount("data") > 0) return;
      stdin.off("readable", onReadable);
      timer ??= setTimeout(() => {
        timer = undefined;
        if (stdin.listenerCount("readable") + stdin.listenerCount("data") > 0) {
          return;
        }
        stdin.pause();
      });
    },
    resume() {
      stdin.off("readable", onReadable);
      stdin.on("readable", onReadable);
    },
  };
}
