// Sources that fill an array: Deno's Reader and ReaderSync, Node's FileHandle, and
// bytes.

import { checkAttached } from "../../internal/guards.ts";
import { hasMethod } from "../_methods.ts";
import type { Reader, ReaderSync } from "../types.ts";
import type { Source, SourceUse } from "./ends.ts";
import { giveBack, type Read, seekBy, takeKept } from "./give_back.ts";
import { joinChunks } from "./read_buffers.ts";
import { readSome, readSomeSync } from "./read_some.ts";
import { stateOf } from "./state.ts";
import { ignore } from "./turns.ts";

interface FileHandle {
  read(...args: [Uint8Array, 0, number, null]): Promise<{ bytesRead: number }>;
  stat(): Promise<{ size: number }>;
}

/** A reader of `bytes`, from their start. */
export function readerOfBytes(bytes: Uint8Array): ReaderSync {
  let at = 0;
  return {
    readSync(target) {
      checkAttached(bytes, "read", "the source");
      const part = bytes.subarray(at, at + target.length);
      at += part.length;
      target.set(part);
      return part.length || null;
    },
  };
}

/** A FileHandle cannot seek, but its size shows when kept bytes are out of date. */
export function fileHandleSource(handle: FileHandle, use: SourceUse): Source {
  const read = async (room: Uint8Array) =>
    (await handle.read(room, 0, room.length, null)).bytesRead || null;
  const size = () => handle.stat().then(({ size }) => size, () => NaN);
  return readerSource(handle, use, { read }, size);
}

/** `owner` is the user's object, which is read through `reader`. */
export function readerSource(
  owner: object,
  { buffers, mayGiveBack = false }: SourceUse,
  reader: Reader | ReaderSync = owner as Reader,
  size?: () => Promise<number>,
): Source {
  const state = stateOf(owner);
  const isFile = hasMethod(owner, "stat");
  /** The position of a file. A named pipe, whose reads may stall, has none. */
  const opened = mayGiveBack && isFile ? seekBy(owner, 0) : undefined;
  let offset = state.offset ?? 0;
  /** Where the last read left a reader that can seek. */
  let position: number | undefined;
  /** The read that is under way, or else what the last `next` gave. */
  let reading: Promise<Read> | undefined;
  let chunk: Uint8Array | null | undefined;
  let tracksPosition = mayGiveBack;
  let filled = false;
  let released = false;

  async function readInto(room: Uint8Array): Promise<Read> {
    const count = hasMethod(reader, "read")
      ? await readSome(reader as Reader, room)
      : readSomeSync(reader as ReaderSync, room);
    const end = tracksPosition ? await seekBy(owner, 0) : undefined;
    tracksPosition = end !== undefined;
    return { bytes: count === null ? null : room.subarray(0, count), end };
  }

  async function next(limit: number): Promise<Uint8Array | null> {
    chunk = undefined;
    released = false;
    if (state.kept && size && await size() < state.keptAtSize!) {
      state.kept = undefined;
    }
    while (state.returning && !state.kept?.length) await state.returning;
    if (released) return null;
    const room = buffers.room(limit);
    const count = takeKept(state, room);
    try {
      if (count > 0) chunk = room.subarray(0, count);
      else ({ bytes: chunk, end: position } = await (reading = readInto(room)));
    } finally {
      reading = undefined;
    }
    if (released) return chunk;
    if ((filled = chunk?.length === room.length)) buffers.grow();
    state.offset = chunk === null ? 0 : offset += chunk.length;
    return chunk;
  }

  async function unread(bytes: Uint8Array, abandons: boolean): Promise<void> {
    released = abandons;
    if (abandons) bytes = joinChunks(bytes, chunk);
    if (bytes.length > 0) state.offset = offset -= bytes.length;
    const late = reading;
    const returned = giveBack(owner, state, { bytes, end: position }, late);
    if (!late || await opened !== undefined) await returned;
    if (size && state.kept) state.keptAtSize = await size();
  }

  const release = () => void (released = true);
  return {
    next,
    isFile,
    // After a short read the next one may block, and could not be taken back.
    readAhead: () => filled && buffers.swap(),
    offset: () => position ?? offset,
    seeks: () => position !== undefined,
    unread,
    release,
    cancel: release,
    async close() {
      const close = () => (owner as { close?(): unknown }).close?.();
      // A socket that has been read to its end may still have bytes to send.
      if (chunk !== null || state.writes?.idle !== false) await close();
      else state.writes.run(close).catch(ignore);
    },
  };
}
