// Destinations that count what they take: Deno's Writer and WriterSync, and Node's
// FileHandle.

import { checkProgress, hasMethod } from "../_calls.ts";
import type { Writer, WriterSync } from "../types.ts";
import { type Sink, turnsOf } from "./sink.ts";

interface Closable {
  readonly rid?: number;
  flush?(): unknown;
  close?(): unknown;
}

interface FileHandle {
  write(bytes: Uint8Array): Promise<{ bytesWritten: number }>;
  close(): Promise<void>;
}

function isByteBuffer(writer: object): boolean {
  return hasMethod(writer, "enableFlushing");
}

/** Calls a writer's `flush`, if it has one. */
export function flushWriter(writer: object): unknown {
  if (!hasMethod(writer, "flush")) return;
  const buffer = writer as { flush(): number };
  if (!isByteBuffer(writer)) return buffer.flush();
  // One flush of a ByteBuffer stops at its `maxBlocks`.
  while (buffer.flush() > 0);
}

/** Calls a writer's `close`, if it has one and is not Deno's stdout or stderr. */
export function closeWriter(writer: object): unknown {
  const { rid } = writer as Closable;
  return rid === 1 || rid === 2 ? undefined : (writer as Closable).close?.();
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
    turns: blocks || isByteBuffer(writer) ? undefined : turnsOf(writer),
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
