// Sources that fill an array: Deno's Reader and ReaderSync, and Node's FileHandle.

import { concat } from "../../strings/join.ts";
import { hasMethod, readSome, readSomeSync } from "../_calls.ts";
import { type Reader, type ReaderSync, SeekMode } from "../types.ts";
import type { ReadBuffers } from "./read_buffers.ts";
import type { Source } from "./source.ts";
import { ignore } from "./turns.ts";

interface Seekable {
  seekSync(offset: number, whence: number): number;
}

interface FileHandle {
  read(
    target: Uint8Array,
    offset: number,
    length: number,
    position: null,
  ): Promise<{ bytesRead: number }>;
}

/** Bytes that were given back to a reader that cannot seek. They come first next time. */
const unreadBytes = /* @__PURE__ */ new WeakMap<object, Uint8Array>();

/** Moves bytes that were given back to `reader` into `target`, and counts them. */
export function takeUnread(reader: object, target: Uint8Array): number {
  const bytes = unreadBytes.get(reader);
  if (bytes === undefined) return 0;
  const count = Math.min(bytes.length, target.length);
  target.set(bytes.subarray(0, count));
  if (count === bytes.length) unreadBytes.delete(reader);
  else unreadBytes.set(reader, bytes.subarray(count));
  return count;
}

/** The position of a reader that can seek. A pipe has the method, but throws. */
function positionOf(reader: object): number | undefined {
  try {
    return (reader as Partial<Seekable>).seekSync?.(0, SeekMode.Current);
  } catch {
    return undefined;
  }
}

export function readerSource(
  reader: Reader | ReaderSync,
  buffers: ReadBuffers,
  unreads: boolean,
): Source {
  const read = hasMethod(reader, "read")
    ? (room: Uint8Array) => readSome(reader as Reader, room)
    : (room: Uint8Array) => readSomeSync(reader as ReaderSync, room);
  return fillingSource(reader, read, buffers, unreads);
}

export function fileHandleSource(
  handle: FileHandle,
  buffers: ReadBuffers,
): Source {
  const read = async (room: Uint8Array) => {
    const { bytesRead } = await handle.read(room, 0, room.length, null);
    return bytesRead === 0 ? null : bytesRead;
  };
  return fillingSource(
    handle,
    (room) => readSome({ read }, room),
    buffers,
    false,
  );
}

function fillingSource(
  reader: object,
  read: (room: Uint8Array) => Promise<number | null> | number | null,
  buffers: ReadBuffers,
  tracksPosition: boolean,
): Source {
  let filled = false;
  /** Where the last read left a reader that can seek. */
  let position: number | undefined;
  return {
    async next(limit) {
      const room = buffers.room(limit);
      const count = takeUnread(reader, room) || await read(room);
      if ((filled = count === room.length)) buffers.grow();
      if (tracksPosition) position = positionOf(reader);
      tracksPosition = position !== undefined;
      return count === null ? null : room.subarray(0, count);
    },
    // After a short read the next one may block, and could not be taken back.
    readAhead: () => filled && buffers.swap(),
    unread(bytes) {
      if (position === undefined || position < bytes.length) {
        unreadBytes.set(reader, concat([bytes, unreadBytes.get(reader) ?? ""]));
      } else if (positionOf(reader) === position) {
        // Otherwise the owner has moved on, and these bytes do not come next.
        position = (reader as Seekable).seekSync(
          -bytes.length,
          SeekMode.Current,
        );
      }
    },
    release: ignore,
    cancel: ignore,
    close: async () => void await (reader as { close?(): unknown }).close?.(),
  };
}
