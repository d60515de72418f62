// What Node's readable and writable streams share. The members marked optional are
// missing from readable-stream 2, streamx or the HTTP classes of some runtime.

import { ignore } from "./turns.ts";

export type Listener = (error?: unknown) => void;

/** What older streams tell only in `_readableState` or `_writableState`. */
export interface PrivateState {
  readonly error?: unknown;
  readonly constructed?: boolean;
  readonly reading?: boolean;
  readonly ending?: boolean;
  readonly emitClose?: boolean;
  /** `endEmitted` is readable-stream's `readableEnded`, and `ended` is streamx's. */
  readonly endEmitted?: boolean;
  readonly ended?: boolean;
}

export interface NodeStream {
  readonly errored?: unknown;
  readonly destroyed?: boolean;
  /** streamx sets `destroyed` only once it has closed, and this before. */
  readonly destroying?: boolean;
  /** through2 2 sets this instead. */
  readonly _destroyed?: boolean;
  readonly closed?: boolean;
  readonly fd?: number | null;
  on(event: string, listener: Listener): unknown;
  off(event: string, listener: Listener): unknown;
  destroy?(error?: unknown): unknown;
}

/** Adds listeners, and returns a function that removes them. */
export function listen(
  stream: NodeStream,
  listeners: Record<string, Listener>,
): () => void {
  const entries = Object.entries(listeners);
  for (const [event, listener] of entries) stream.on(event, listener);
  return () => {
    for (const [event, listener] of entries) stream.off(event, listener);
  };
}

export function isDestroyed(stream: NodeStream): boolean {
  return Boolean(stream.destroyed || stream.destroying || stream._destroyed);
}

/** Whether a file, socket or zlib is behind the stream, which may fail at any time. */
export function hasHandle(stream: NodeStream): boolean {
  return ["pending", "_handle", "fd", "socket"].some((name) => name in stream);
}

/** Whether the stream is one of `node:fs`, or is built like those. */
export function isFileStream(stream: NodeStream): boolean {
  return "path" in stream && "fd" in stream;
}

/**
 * Leaves one listener on a stream that is let go of while an `error` event may
 * still come. With none, that event would end the process.
 */
export function guardAgainstLateError(stream: NodeStream): void {
  stream.off("error", ignore);
  stream.on("error", ignore);
}

/** Destroys a stream, and waits for it to close if it is a file's. */
export function destroy(stream: NodeStream, error?: unknown): Promise<void> {
  guardAgainstLateError(stream);
  return new Promise((resolve) => {
    if (isFileStream(stream) && stream.closed === false) {
      stream.on("close", () => resolve());
    } else resolve();
    stream.destroy?.(error);
  });
}
