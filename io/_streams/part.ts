// The iterables that a `BufferedReader` hands out. To a user each is a generator. The
// library opens it as a source on the reader's own buffer, so that a call which stops
// early takes no more than it delivers.

import { chunksOf } from "./chunks.ts";
import type { Source } from "./ends.ts";
import type { Lookahead } from "./lookahead.ts";
import { joinChunks } from "./read_buffers.ts";
import { stateOf } from "./state.ts";

/**
 * Counts the bytes held that belong to the part, of which `given` have gone before.
 * It gives 0 to ask for more, and `null` at the part's end. It consumes nothing.
 */
export type Measure = (given: number) => number | null;

/**
 * The next bytes of `buffer`, up to where a measure ends them. `newMeasure` is called
 * for each chunk. The delimiter that follows is consumed when the end is reported.
 */
export function partOf(
  buffer: Lookahead,
  newMeasure: () => Measure,
  delimiterLength: number,
): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
  let given = 0;
  let done = false;
  /** Bytes that were measured and not taken, so that small reads do not search again. */
  let ready = 0;
  /** `buffer.consumed` after the last step, to notice other readers. */
  let mark = 0;

  function open(): Source {
    let released = false;
    /** What the last `next` gave, and the delimiter once this source has consumed it. */
    let chunk: Uint8Array | undefined;
    let delimiter: Uint8Array | undefined;

    function attempt(measure: Measure, limit: number) {
      if (released || done) return null;
      const count = (mark === buffer.consumed && ready) || measure(given);
      if (count === 0) return undefined;
      if (count === null) {
        delimiter = buffer.take(delimiterLength);
        done = true;
      } else {
        chunk = buffer.take(Math.min(count, limit));
        given += chunk.length;
      }
      ready = (count ?? 0) - (chunk?.length ?? 0);
      mark = buffer.consumed;
      return chunk ?? null;
    }

    const cancel = () => void (done = true);
    return {
      next(limit) {
        const measure = newMeasure();
        chunk = undefined;
        released = false;
        return buffer.serve(() => attempt(measure, limit));
      },
      offset: () => given,
      seeks: () => true,
      unread(bytes, abandons) {
        released = true;
        // An owner that has read on does not want these bytes next.
        if (mark !== buffer.consumed) return;
        if (abandons) bytes = joinChunks(bytes, chunk);
        buffer.rewind(joinChunks(bytes, delimiter));
        given -= bytes.length;
        ready += bytes.length;
        mark = buffer.consumed;
        if (delimiter !== undefined) done = false;
        chunk = delimiter = undefined;
      },
      takesBack: true,
      release: () => void (released = true),
      cancel,
      close: cancel,
    };
  }

  const iterable = chunksOf(open());
  stateOf(iterable).openPart = open;
  return iterable as AsyncIterableIterator<Uint8Array<ArrayBuffer>>;
}
