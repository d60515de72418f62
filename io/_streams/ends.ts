import type { ReadBuffers } from "./read_buffers.ts";
import type { Turns } from "./turns.ts";

/** A source of chunks. Its user ends with `release`, `cancel` or `close`. */
export interface Source {
  /**
   * The next chunk, never empty, or `null` at the end. It is valid until the next
   * call. A reader is read for at most `limit` bytes; a stream may give more.
   */
  next(limit: number): Promise<Uint8Array | null>;
  /** Whether every read ends by itself. Any other source may stay idle for ever. */
  readonly isFile?: boolean;
  /** Whether a chunk's memory is never used again, so that it can be kept. */
  readonly givesChunksAway?: boolean;
  /** Whether `next` may be called early, leaving the last chunk valid. */
  readAhead?(): boolean;
  /** Calls `listener` if the source fails, even while nothing reads it. */
  watch?(listener: (error: unknown) => void): void;
  /** The place of the next chunk in the input, where others may have read before. */
  offset?(): number;
  /** Whether `unread` moves the user's object back, so that its own `read` sees the bytes. */
  seeks?(): boolean;
  /**
   * Takes back the last bytes that it gave. With `abandons`, it also takes back
   * what the last `next` brings, since the caller has stopped waiting for that.
   */
  unread?(bytes: Uint8Array, abandons: boolean): void | Promise<void>;
  /** Whether it reads a `BufferedReader`, to which a failed call returns its bytes by `unread`. */
  readonly takesBack?: boolean;
  /** Lets go of locks and listeners, and leaves the rest to be read by others. */
  release(): void;
  /** As `release`, but tells a stream that no more is wanted. A reader stays open. */
  cancel(reason?: unknown): void | Promise<void>;
  /** As `cancel`, but closes a reader too, and waits for a file to close. */
  close(reason?: unknown): void | Promise<void>;
}

/** How a source is going to be used. */
export interface SourceUse {
  /** The memory to read a reader into. */
  readonly buffers: ReadBuffers;
  /** Whether bytes may be given back, so that a reader's position has to be followed. */
  readonly mayGiveBack?: boolean;
  /** Whether it may never be read, so that it must not pause a Node stream before then. */
  readonly mayGoUnread?: boolean;
  /** Whether a web stream is to be locked only during each read. */
  readonly unlocks?: boolean;
}

/** A destination for chunks. Its user ends with `release`. */
export interface Sink {
  /**
   * Writes at least one byte of `chunk`, which is not empty, and gives the count.
   * The caller may then reuse the chunk: a stream that may keep it is given a copy.
   */
  write(chunk: Uint8Array): number | Promise<number>;
  /** The queue that writes wait in, unless the destination keeps their order itself. */
  readonly turns?: Turns;
  /** A promise while the destination wants no more, though its writes are done. */
  drained?(): Promise<void> | undefined;
  /** From this call on, a write is done once the destination has queued it. */
  stopWaiting?(): void;
  /** Waits until the destination is open, and rejects if it has failed. */
  ready?(): Promise<void>;
  /** Calls `listener` if the destination fails or closes, even between writes. */
  watch?(listener: (cause: unknown) => void): void;
  /** Closes the destination, and waits until it has dealt with every byte. */
  close(): unknown;
  /** Closes the destination after a failure, as a failure where it can tell that. */
  abort(reason: unknown): unknown;
  /** Lets go of locks and listeners. `completed` tells whether the work was done. */
  release?(completed: boolean): void;
}

/** The error for a destination that has closed without an error of its own. */
export function closedError(): Error {
  return new Error("Cannot write: the stream is closed");
}
