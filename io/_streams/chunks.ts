import { checkAttached, isBytes, wrongType } from "../../internal/guards.ts";
import { encodeUtf8 } from "../../internal/utf8.ts";
import type { Source } from "./ends.ts";
import { joinChunks } from "./read_buffers.ts";
import { type State, stateOf } from "./state.ts";

/** Yields a source's chunks, and cancels it if the loop ends early. */
export async function* chunksOf(source: Source): AsyncIterable<Uint8Array> {
  let chunk;
  try {
    while ((chunk = await source.next(Infinity)) !== null) yield chunk;
  } finally {
    if (chunk === null) source.release();
    else await source.cancel();
  }
}

/** What a stream gives: a value, its end, or `undefined` once it is released. */
export type Pulled = { done?: boolean; value?: unknown } | undefined;

/**
 * Makes the `next` of a source whose `pull` gives the chunks of `stream`, as bytes
 * or as strings. A failure is repeated, so that it is never taken for the end.
 */
export function chunkReader(
  stream: object,
  pull: () => Promise<Pulled> | undefined,
): Source["next"] {
  const state = stateOf(stream);
  let failure: { error: unknown } | undefined;
  return async () => {
    if (failure !== undefined) throw failure.error;
    try {
      for (let pulled; (pulled = await pull()) !== undefined;) {
        const chunk = toChunk(state, pulled.done ? joinChunks() : pulled.value);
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

function toChunk(state: State, value: unknown): Uint8Array {
  const carried = state.surrogate ?? "";
  state.surrogate = undefined;
  if (typeof value === "string") {
    const text = carried + value;
    const last = text.length - 1;
    if (text.charCodeAt(last) >> 10 !== 0x36) return encodeUtf8(text);
    state.surrogate = text[last];
    return encodeUtf8(text.slice(0, last));
  }
  if (!isBytes(value)) {
    throw wrongType("read", "each chunk", "a Uint8Array or string", value);
  }
  checkAttached(value, "read", "each chunk");
  return carried === "" ? value : joinChunks(encodeUtf8(carried), value);
}
