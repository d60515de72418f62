import { checkAttached, isBytes, wrongType } from "../../internal/guards.ts";
import { encodeUtf8 } from "../../internal/utf8.ts";

/** A source of chunks. Its user ends with `release`, `cancel` or `close`. */
export interface Source {
  /**
   * The next chunk, never empty, or `null` at the end. It is valid until the next
   * call. A reader is read for at most `limit` bytes; a stream may give more.
   */
  next(limit: number): Promise<Uint8Array | null>;
  /** Whether `next` may now be called early, leaving the last chunk valid. */
  readAhead?(): boolean;
  /** Calls `listener` if the source fails, even while nothing reads it. */
  watch?(listener: (error: unknown) => void): void;
  /** Gives up a web stream's lock until the next call of `next`. */
  unlock?(): void;
  /** Takes back the last bytes that it gave, if it can still be read afterwards. */
  unread?(bytes: Uint8Array): void;
  /** Whether a failed copy gives its unwritten bytes back through `unread`. */
  readonly keepsUnwritten?: boolean;
  /** Lets go of locks and listeners, and leaves the rest to be read by others. */
  release(): void;
  /** As `release`, but tells a stream that no more is wanted. A reader stays open. */
  cancel(reason?: unknown): void | Promise<void>;
  /** As `cancel`, but closes a reader too, and waits for a file to close. */
  close(reason?: unknown): void | Promise<void>;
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

/** What a stream gives: a value, its end, or `undefined` once it is released. */
export type Pulled = { done?: boolean; value?: unknown } | undefined;

/** The high surrogate that ended a stream's last string, until its pair arrives. */
const highSurrogates = /* @__PURE__ */ new WeakMap<object, string>();

/**
 * Makes the `next` of a source whose `pull` gives the chunks of `stream`, as bytes
 * or as strings. A failure is repeated, so that it is never taken for the end.
 */
export function chunkReader(
  stream: object,
  pull: () => Promise<Pulled> | undefined,
): Source["next"] {
  let failure: { error: unknown } | undefined;
  return async () => {
    if (failure !== undefined) throw failure.error;
    try {
      for (let pulled; (pulled = await pull()) !== undefined;) {
        const chunk = toChunk(stream, pulled.done ? NO_BYTES : pulled.value);
        if (chunk.length > 0) return chunk;
        if (pulled.done) break;
      }
      return null;
    } catch (error) {
      failure = { error };
      throw error;
    }
  };
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

function toChunk(stream: object, value: unknown): Uint8Array {
  const carried = highSurrogates.get(stream) ?? "";
  if (carried !== "") highSurrogates.delete(stream);
  if (typeof value === "string") {
    const text = carried + value;
    const last = text.length - 1;
    if (text.charCodeAt(last) >> 10 !== 0x36) return encodeUtf8(text);
    highSurrogates.set(stream, text[last]);
    return encodeUtf8(text.slice(0, last));
  }
  if (!isBytes(value)) {
    throw wrongType("read", "each chunk", "a Uint8Array or string", value);
  }
  checkAttached(value, "read", "each chunk");
  if (carried === "") return value;
  const joined = new Uint8Array(3 + value.length);
  joined.set(encodeUtf8(carried));
  joined.set(value, 3);
  return joined;
}
