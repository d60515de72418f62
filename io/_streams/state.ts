// What is remembered about a user's source or destination between calls. Nothing
// is stored on the object: its record lies in a WeakMap, and ends with it at the
// latest. Each field says what it is for, and when it ends. The only other trace
// is the `error` listener of `guardAgainstLateError`, which stays on a Node stream.

import type { Source } from "./ends.ts";
import type { Lookahead } from "./lookahead.ts";
import { Turns } from "./turns.ts";

export interface State {
  /** The buffer behind a `BufferedReader` or a result of `toReader`, for good. */
  lookahead?: Lookahead;
  /** Opens an iterable of a `BufferedReader` as a source, for good. */
  openPart?: () => Source;
  /** How far a Reader has been consumed, to place a byte order mark. 0 at its end. */
  offset?: number;
  /** The decoder of text that began with a mark of UTF-16, until its start is read again. */
  utf16?: TextDecoder;
  /** Bytes given back to a Reader that cannot seek, until they are read again. */
  kept?: Uint8Array;
  /** A FileHandle's size when bytes were kept. They are dropped if it shrinks. */
  keptAtSize?: number;
  /** A giving back that waits for a read or a seek, until that ends. It never rejects. */
  returning?: Promise<void>;
  /** The error of an abandoned read, until the next read reports it. */
  failure?: { error: unknown };
  /** The high surrogate that ended a stream's last string, until its next chunk. */
  surrogate?: string;
  /** Whether a failed copy ended an iterable partway, until its next use is refused. */
  interrupted?: boolean;
  /** The copies under way to a web writer, which wait to hear that it has closed. */
  watchers?: Set<(cause: unknown) => void>;
  /** The queue of writes to a destination. It holds nothing between them. */
  writes?: Turns;
  /**
   * What an adapter shares among a destination's writers: a web stream's lock or a
   * Node stream's listeners, until the last writer lets go; or the FileSink of a
   * `Bun.file()`, until a copy closes it.
   */
  shared?: object;
}

const states = /* @__PURE__ */ new WeakMap<object, State>();

/** The record of `object`, if it has one. Any value may be asked about. */
export function knownStateOf(object: object): State | undefined {
  return states.get(object);
}

/** The record of `object`, which is made at first need. */
export function stateOf(object: object): State {
  let state = states.get(object);
  if (state === undefined) states.set(object, state = {});
  return state;
}

/** The one queue for all the writes to `destination`. */
export function turnsOf(destination: object): Turns {
  return stateOf(destination).writes ??= new Turns();
}
