/**
 * The error for a failed copy or write, which says how far it got.
 *
 * @module
 */

import { describe } from "../internal/describe.ts";

/** How far a copy or write got. */
export interface CopyState {
  /** The number of bytes that the destination has accepted. */
  readonly copied: number;
  /** A copy of the bytes that were read and not written, in order. */
  readonly unwritten: Uint8Array<ArrayBuffer>;
}

/**
 * Thrown when a destination fails or accepts nothing, or a copy is aborted; as
 * in Node, its `name` is then `"AbortError"`. `cause` says why: its `code` is
 * `"EPIPE"` for a closed pipe.
 *
 * To carry on, await `settled`, write its `unwritten`, and then copy the rest of
 * the source. A `Blob` or `Uint8Array` would start again, unless it was wrapped in
 * `toReader`.
 *
 * @example
 * ```ts
 * import { ByteBuffer, writeAllSync, CopyError } from "@plinth/core/io";
 * import { decode } from "@plinth/core/strings";
 * import { assertThrows, assertEquals } from "@std/assert";
 *
 * const full = ByteBuffer.wrap(new Uint8Array(2));
 * const error = assertThrows(() => writeAllSync(full, "abc"), CopyError);
 * assertEquals([error.copied, decode(error.unwritten)], [2, "c"]);
 * ```
 */
export class CopyError extends Error implements CopyState {
  /** `"CopyError"`, or `"AbortError"` after an abort. */
  override name = "CopyError";
  /** The number of bytes that the destination has accepted. */
  readonly copied: number;
  /** A copy of the bytes that were read and not written, in order. */
  readonly unwritten: Uint8Array<ArrayBuffer>;
  /**
   * The final `copied` and `unwritten`. A read or write may still be under way when
   * the error is thrown, and this waits for it. It never rejects.
   */
  readonly settled: Promise<CopyState>;

  /** Reports `state` and its `cause`, with `settled` if calls are under way. */
  constructor(
    state: CopyState,
    cause: unknown,
    settled: Promise<CopyState> = Promise.resolve(state),
  ) {
    // An error of another realm is no instance of this one's `Error`.
    const { message } = Object(cause);
    const reason = typeof message === "string" ? message : describe(cause);
    super(
      `Cannot write past byte ${state.copied}, with ${state.unwritten.length} more in hand: ${reason}`,
      { cause },
    );
    this.copied = state.copied;
    this.unwritten = state.unwritten;
    this.settled = settled;
  }
}
