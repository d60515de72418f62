// Destinations that count what they take: Deno's Writer and WriterSync, and Node's
// FileHandle.

import { hasMethod } from "../_methods.ts";
import { checkProgress, fullError } from "../_short_writes.ts";
import { UNFLUSHED } from "../_unflushed.ts";
import type { Writer, WriterSync } from "../types.ts";
import type { Sink } from "./ends.ts";
import { turnsOf } from "./state.ts";

interface FileHandle {
  write(bytes: Uint8Array): Promise<{ bytesWritten: number }>;
  close(): Promise<void>;
}

/** Calls a writer's `flush`, if it has one. A ByteBuffer has to end up empty. */
export function flushWriter(writer: object): unknown {
  if (!hasMethod(writer, "flush")) return;
  const buffer = writer as { flush(): number; [UNFLUSHED]?(): number };
  if (buffer[UNFLUSHED] === undefined) return buffer.flush();
  // One flush stops at `maxBlocks`.
  while (buffer.flush() > 0);
  const left = buffer[UNFLUSHED]();
  if (left > 0) throw fullError(left);
}

/** Calls a writer's `close`, if it has one and is not Deno's stdout or stderr. */
export function closeWriter(writer: object): unknown {
  const closable = writer as { rid?: number; close?(): unknown };
  if (closable.rid !== 1 && closable.rid !== 2) return closable.close?.();
}

export function writerSink(writer: Writer | WriterSync): Sink {
  const blocks = !hasMethod(writer, "write");
  return {
    write: blocks
      ? (chunk) =>
        checkProgress((writer as WriterSync).writeSync(chunk), chunk.length)
      : async (chunk) =>
        checkProgress(await (writer as Writer).write(chunk), chunk.length),
    // A ByteBuffer has written by the time its `write` returns.
    turns: blocks || UNFLUSHED in writer ? undefined : turnsOf(writer),
    async close() {
      await flushWriter(writer);
      await closeWriter(writer);
    },
    abort: () => closeWriter(writer),
  };
}

export function fileHandleSink(handle: FileHandle): Sink {
  return {
    write: async (chunk) =>
      checkProgress((await handle.write(chunk)).bytesWritten, chunk.length),
    turns: turnsOf(handle),
    close: () => handle.close(),
    abort: () => handle.close(),
  };
}
