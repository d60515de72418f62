import { chunkReader, type Pulled } from "./chunks.ts";
import type { Source, SourceUse } from "./ends.ts";
import * as node from "./node_stream.ts";
import { ignore, nextTurn } from "./turns.ts";

interface NodeReadable extends node.NodeStream {
  readonly readableEnded?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly readableDidRead?: boolean;
  /** Whether the peer has reset an HTTP stream. */
  readonly aborted?: boolean;
  readonly _readableState?: node.PrivateState;
  readonly httpVersion?: string;
  readonly method?: string | null;
  readonly writableLength?: number;
  /** Ends a socket, and destroys it once it has sent all that was written. */
  destroySoon?(): unknown;
  read(): unknown;
  pause(): unknown;
  resume(): unknown;
  listenerCount(event: string): number;
}

const DISCARDED =
  "Cannot read: the stream flowed to its end with no listener, so its bytes " +
  "are lost. Pass a child's output to toReader before the child can exit";

/**
 * Listens from the start, and not from the first read. That hears an early error,
 * and stops Node from discarding the output of a child process that has exited.
 */
export function nodeSource(stream: NodeReadable, use: SourceUse): Source {
  const state = stream._readableState;
  let ended = stream.readableEnded ?? state?.endEmitted ?? state?.ended ??
    false;
  let failure: { error: unknown } | undefined;
  if (wasDiscarded(stream)) failure = { error: new Error(DISCARDED) };
  /** Until the first read, a `data` listener of the user's keeps the stream flowing. */
  let yieldsToListeners = use.mayGoUnread;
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
  const stopListening = node.listen(stream, {
    end() {
      const wasReset = "respond" in stream && stream.aborted;
      if (wasDestroyed || wasReset) return fail(closed());
      ended = true;
      wake();
    },
    error: fail,
    close: () => fail(closed()),
    newListener: (event) =>
      yieldsToListeners && event === "data" && hold(false),
  });

  // While there is a `readable` listener, a stream gives bytes only when it is read.
  const has = (event: string) => stream.listenerCount(event) > 0;
  const onReadable = () => wake();
  let holds = false;
  function hold(wanted: boolean): void {
    if (holds !== wanted) stream[wanted ? "on" : "off"]("readable", onReadable);
    holds = wanted;
  }

  /** Standard input keeps the process alive, so it is paused between reads. */
  function pauseStdin(): void {
    // With a `data` listener and no `readable` one, bytes would flow past us.
    if (stream.fd !== 0 || has("data")) return;
    hold(false);
    // Pausing takes effect only a tick after the last `readable` listener has gone.
    nextTurn().then(() => has("readable") || has("data") || stream.pause());
  }

  hold(!yieldsToListeners || !has("data"));
  pauseStdin();

  async function pull(): Promise<Pulled> {
    yieldsToListeners = false;
    while (!released) {
      hold(true);
      const value = stream.read();
      if (value !== null) {
        pauseStdin();
        return { value };
      }
      if (failure !== undefined) throw failure.error;
      if (ended) return { done: true };
      if (stream.destroyed || stream._destroyed) {
        // It may have closed before we listened. An old stream reports why a tick later.
        await nextTurn();
        fail(closed());
      } else await new Promise<void>((resolve) => wake = resolve);
    }
  }

  function release(): void {
    if (released) return;
    released = true;
    stopListening();
    hold(false);
    pauseStdin();
    if (errorMayFollow(stream, ended)) node.guardAgainstLateError(stream);
    wake();
  }

  async function close(failure?: unknown): Promise<void> {
    release();
    // A socket that has been read to its end may still have bytes to send.
    if (ended && "write" in stream) return;
    // Destroying a request to a server would drop the connection before the answer.
    if ((stream.httpVersion && stream.method) || "respond" in stream) {
      stream.resume();
    } else if (failure === undefined && isSending(stream)) {
      // Closing a socket with unread input resets it, which discards what was sent.
      stream.resume();
      stream.destroySoon!();
    } else await node.destroy(stream);
  }

  return {
    next: chunkReader(stream, pull),
    givesChunksAway: node.hasHandle(stream),
    isFile: node.isFileStream(stream) && stream.fd !== 0,
    watch(listener) {
      watcher = listener;
      if (failure !== undefined) listener(failure.error);
    },
    release,
    cancel: () => void close().catch(ignore),
    close,
  };
}

/** Whether the stream is a socket with bytes queued, which `destroy` would discard. */
function isSending(stream: NodeReadable): boolean {
  return stream.destroySoon !== undefined && stream.writableLength! > 0;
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

/** Whether work is still under way in a stream that is let go of, and may fail. */
function errorMayFollow(stream: NodeReadable, ended: boolean): boolean {
  // Closing can fail, and HTTP/2 reports some resets only after the end.
  if (ended) {
    return (node.isDestroyed(stream) && stream.closed === false) ||
      "rstCode" in stream;
  }
  const state = stream._readableState;
  // `Readable.from` and `fromWeb` have a `_destroy` of their own for what they wrap.
  const awaitsWrapped = state?.reading === true &&
    Object.hasOwn(stream, "_destroy");
  return node.isDestroyed(stream) || node.hasHandle(stream) || awaitsWrapped ||
    state?.constructed === false;
}
