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
  /** `endEmitted` is readable-stream's `readableEnded`, and `ended` is streamx's. */
  readonly _readableState?: {
    readonly endEmitted?: boolean;
    readonly ended?: boolean;
    readonly error?: unknown;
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
  const onReadable = () => wake();
  const stopListening = listen(stream, {
    readable: onReadable,
    end() {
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
      if (ended) return { done: true };
      if (failure !== undefined) throw failure.error;
      if (stream.destroyed) {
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
    if (!ended && (isDestroyed(stream) || hasHandle(stream))) {
      guardAgainstLateError(stream);
    }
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
