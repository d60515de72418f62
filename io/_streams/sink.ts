import { Turns } from "./turns.ts";

/** A destination for chunks. Its user ends with `release`. */
export interface Sink {
  /**
   * Writes at least one byte of `chunk`, which is not empty, and gives the count.
   * The caller may then reuse the chunk: a stream is given a copy.
   */
  write(chunk: Uint8Array): number | Promise<number>;
  /** The queue that writes wait in, unless the destination keeps their order itself. */
  readonly turns?: Turns;
  /** A promise while the destination wants no more, though its writes are done. */
  drained?(): Promise<void> | undefined;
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

const queues = /* @__PURE__ */ new WeakMap<object, Turns>();

/** The one queue for all the writes to `destination`. */
export function turnsOf(destination: object): Turns {
  let turns = queues.get(destination);
  if (turns === undefined) queues.set(destination, turns = new Turns());
  return turns;
}

/** Runs `task` when no other task is writing to the sink's destination. */
export function inTurn<T>(
  sink: Sink,
  task: () => T | Promise<T>,
): T | Promise<T> {
  return sink.turns === undefined ? task() : sink.turns.run(task);
}

/** The error for a destination that has closed without an error of its own. */
export function closedError(): Error {
  return new Error("Cannot write: the stream is closed");
}
