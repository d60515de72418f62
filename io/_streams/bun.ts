// Bun's own destinations. Each has a `write` that gives a number, but only that of
// its ArrayBufferSink keeps a Writer's contract.

import { closedError, type Sink } from "./ends.ts";
import { stateOf, turnsOf } from "./state.ts";
import { ignore } from "./turns.ts";

interface FileSink {
  write(bytes: Uint8Array): unknown;
  flush(): unknown;
  end(): unknown;
}

interface BunFile {
  readonly name?: string;
  write(text: string): Promise<number>;
  writer(): FileSink;
}

interface BunSocket {
  write(bytes: Uint8Array): number;
  end(): unknown;
  terminate(): unknown;
}

/** The longest pause between tries at a socket that is full. */
const MAX_RETRY_MS = 32;

/**
 * A FileSink takes every byte, and its count is of what it happened to flush. It
 * reports a failure only on flushing, and gives `true` once it is closed.
 */
export function bunWriterSink(writer: FileSink): Sink {
  return {
    async write(chunk) {
      const { length } = chunk;
      if (typeof await writer.write(chunk) !== "number") throw closedError();
      await writer.flush();
      return length;
    },
    turns: turnsOf(writer),
    close: () => writer.end(),
    abort: () => writer.end(),
  };
}

/**
 * A file's own `write` replaces its contents each time. So the file is emptied once,
 * and one FileSink then takes all the writes to this object until it is closed.
 */
export function bunFileSink(file: BunFile): Sink {
  const state = stateOf(file) as { shared?: Promise<Sink> };
  const open = () =>
    state.shared ??= emptyAndOpen(file).catch((error) => {
      state.shared = undefined;
      throw error;
    });
  const close = async (opened: Promise<Sink> | undefined) => {
    state.shared = undefined;
    await (await opened)?.close();
  };
  return {
    write: async (chunk) => await (await open()).write(chunk),
    turns: turnsOf(file),
    ready: async () => void await open(),
    close: () => close(open()),
    abort: () => close(state.shared),
  };
}

async function emptyAndOpen(file: BunFile): Promise<Sink> {
  // `writer()` does not truncate. A file with no name is a descriptor, as stdout is.
  if (file.name !== undefined) await file.write("");
  return bunWriterSink(file.writer());
}

/** An ArrayBufferSink stays open, since its `end` is what gives the bytes. */
export function bunMemorySink(sink: FileSink): Sink {
  return {
    write: (chunk) => (sink.write(chunk), chunk.length),
    close: ignore,
    abort: ignore,
  };
}

/**
 * A socket gives 0 while it is full, and a negative count once it is closed. Its
 * `drain` handler is its owner's, so a full one is polled.
 */
export function bunSocketSink(socket: BunSocket): Sink {
  let released = false;
  return {
    async write(chunk) {
      for (let ms = 1; !released; ms = Math.min(2 * ms, MAX_RETRY_MS)) {
        const count = socket.write(chunk);
        if (count > 0) return count;
        if (count < 0) break;
        await new Promise((resolve) => setTimeout(resolve, ms));
      }
      throw closedError();
    },
    turns: turnsOf(socket),
    close: () => socket.end(),
    abort: () => socket.terminate(),
    release: () => released = true,
  };
}
