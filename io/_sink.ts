// One face for every kind of destination.

import { wrongType } from "../internal/guards.ts";
import { checkProgress, hasMethod } from "./_calls.ts";
import type {
  ByteDestination,
  NodeWritable,
  Writer,
  WriterSync,
} from "./types.ts";

/** A destination for chunks. */
export interface Sink {
  /**
   * Writes at least one byte of `chunk`, which is not empty, and gives the count.
   * The caller may then reuse the chunk: a stream is given a copy.
   */
  write(chunk: Uint8Array): Promise<number>;
  /** Lets go of locks and listeners, and leaves the destination open. */
  release(): void;
}

/** What a Node stream tells of its state. */
interface NodeState {
  readonly errored?: Error | null;
  readonly destroyed?: boolean;
  readonly writableEnded?: boolean;
}

/** Whether `destination` is a Node stream, whose `write` is not a `Writer`'s. */
export function isNodeWritable(
  destination: ByteDestination,
): destination is NodeWritable {
  return hasMethod(destination, "write") && hasMethod(destination, "on") &&
    "writable" in destination;
}

/** Requires any kind of destination. */
export function checkDestination(
  destination: ByteDestination,
  action: string,
): void {
  if (
    !["getWriter", "write", "writeSync"].some((name) =>
      hasMethod(destination, name)
    )
  ) {
    throw wrongType(
      action,
      "the destination",
      "a Writer, WritableStream or Node Writable",
      destination,
    );
  }
}

/** Opens any destination. */
export function openSink(destination: ByteDestination, action: string): Sink {
  checkDestination(destination, action);
  if (hasMethod(destination, "getWriter")) {
    return webSink(destination as WritableStream<Uint8Array>);
  }
  if (isNodeWritable(destination)) return nodeSink(destination);
  const write =
    (hasMethod(destination, "write")
      ? (destination as Writer).write
      : (destination as WriterSync).writeSync)
      .bind(destination);
  return {
    write: async (chunk) => checkProgress(await write(chunk), chunk.length),
    release() {},
  };
}

function webSink(stream: WritableStream<Uint8Array>): Sink {
  const writer = stream.getWriter();
  return {
    async write(chunk) {
      const { length } = chunk;
      await writer.write(new Uint8Array(chunk));
      return length;
    },
    release: () => writer.releaseLock(),
  };
}

function nodeSink(stream: NodeWritable & NodeState): Sink {
  let listening = true;
  let fail = (_error: Error) => {};
  const closed = () =>
    stream.errored ?? new Error("Cannot write: the stream is closed");
  const onError = (error?: Error) => fail(error!);
  const onClose = () => fail(closed());
  stream.on("error", onError);
  stream.on("close", onClose);
  return {
    write: (chunk) =>
      new Promise((resolve, reject) => {
        if (
          stream.errored || stream.destroyed || stream.writableEnded
        ) throw closed();
        const { length } = chunk;
        fail = reject;
        stream.write(new Uint8Array(chunk), (error) => {
          if (!error) return resolve(length);
          // An "error" event may follow, and would end the process unheard.
          queueMicrotask(() =>
            listening && stream.errored ? undefined : reject(error)
          );
        });
      }),
    release() {
      listening = false;
      stream.off("error", onError);
      stream.off("close", onClose);
    },
  };
}
