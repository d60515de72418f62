// The one rule for bytes that were read from a Reader and not consumed: seek back
// where it can, and otherwise keep them for the next read by this library. What an
// abandoned read brings is treated alike, and later reads wait for it.

import { hasMethod } from "../_methods.ts";
import { type Seeker, SeekMode } from "../types.ts";
import { joinChunks } from "./read_buffers.ts";
import type { State } from "./state.ts";

/** The bytes of a read, and the position after them if the reader can seek. */
export interface Read {
  readonly bytes: Uint8Array | null;
  readonly end: number | undefined;
}

/** Moves by `offset` and gives the position, or `undefined` if the reader cannot. */
export async function seekBy(
  reader: object,
  offset: number,
): Promise<number | undefined> {
  const name = hasMethod(reader, "seekSync") ? "seekSync" : "seek";
  const seek = (reader as Record<string, Seeker["seek"] | undefined>)[name];
  // A `seek` of one parameter may take the offset for a position.
  if (name === "seek" && seek?.length === 1) return;
  try {
    const position = await seek?.call(reader, offset, SeekMode.Current);
    return typeof position === "number" ? position : undefined;
  } catch {
    return undefined; // A pipe has the method, but throws.
  }
}

/** A device may seek without error, and stay at 0. */
function canSeekOver({ bytes, end }: Read): boolean {
  return end !== undefined && end >= (bytes?.length ?? 0);
}

/** Gives back `held`, and after it what `late` brings. It never rejects. */
export function giveBack(
  reader: object,
  state: State,
  held: Read,
  late: Promise<Read> | undefined,
): Promise<void> | undefined {
  const keepFirst = ({ bytes }: Read) =>
    state.kept = joinChunks(bytes, state.kept);
  const seekOver = async (read: Read) => {
    // An owner that has moved on does not want these bytes next.
    if (!read.bytes?.length || await seekBy(reader, 0) !== read.end) return;
    if (await seekBy(reader, -read.bytes.length) === undefined) keepFirst(read);
  };
  const seeks = canSeekOver(held);
  if (!seeks) keepFirst(held);
  if (!seeks && late === undefined) return;
  return state.returning = (async () => {
    const last = await late?.catch((error) => void (state.failure = { error }));
    if (last && canSeekOver(last)) await seekOver(last);
    else if (last) state.kept = joinChunks(state.kept, last.bytes);
    if (seeks) await seekOver(held);
    state.returning = undefined;
  })();
}

/** Moves kept bytes into `target`, and counts them. With none, the reader is next. */
export function takeKept(state: State | undefined, target: Uint8Array): number {
  if (state === undefined) return 0;
  const { kept, failure } = state;
  if (kept?.length) {
    const count = Math.min(kept.length, target.length);
    target.set(kept.subarray(0, count));
    state.kept = count < kept.length ? kept.subarray(count) : undefined;
    return count;
  }
  if (state.returning !== undefined) {
    throw new TypeError("Cannot read: an earlier read is still under way");
  }
  state.failure = undefined;
  if (failure !== undefined) throw failure.error;
  return 0;
}
