// Recognises each kind of source and destination. The order of the tests matters:
// many kinds have a `read` or `write`, and Deno's shapes come last.

import { isBytes, wrongType } from "../../internal/guards.ts";
import { CHUNK_SIZE } from "../_chunk_size.ts";
import { hasMethod } from "../_methods.ts";
import type { ByteDestination, ByteSource, Reader } from "../types.ts";
import {
  bunFileSink,
  bunMemorySink,
  bunSocketSink,
  bunWriterSink,
} from "./bun.ts";
import type { Sink, Source, SourceUse } from "./ends.ts";
import { iterableSource } from "./iterable.ts";
import { nodeSource } from "./node_readable.ts";
import { nodeSink } from "./node_writable.ts";
import { ReadBuffers } from "./read_buffers.ts";
import { fileHandleSource, readerOfBytes, readerSource } from "./reader.ts";
import { knownStateOf } from "./state.ts";
import {
  blobSource,
  webReaderSource,
  webSink,
  webSource,
  webWriterSink,
} from "./web.ts";
import { fileHandleSink, flushWriter, writerSink } from "./writer.ts";

type SourceAdapter = (source: never, use: SourceUse) => Source;
type SinkAdapter = (destination: never) => Sink;

function hasAll(value: unknown, ...methods: PropertyKey[]): boolean {
  return methods.every((name) => hasMethod(value, name));
}

function sourceAdapter(source: object): SourceAdapter | undefined {
  if (hasAll(source, "getReader")) return webSource;
  if (hasAll(source, "read", "releaseLock", "cancel")) return webReaderSource;
  if (hasAll(source, "stream", "arrayBuffer")) return blobSource;
  if (hasAll(source, "read", "readv", "readFile")) return fileHandleSource;
  if (
    hasAll(source, "read", "on") &&
    (hasAll(source, "pipe", "resume") || "readableEnded" in source)
  ) return nodeSource;
  const reads = hasAll(source, "read");
  // A Reader may iterate something else, such as its lines. Its `read` takes an array.
  if (reads && (source as Reader).read.length > 0) return readerSource;
  if (hasAll(source, "readSync")) return readerSource;
  if (hasAll(source, Symbol.asyncIterator)) return iterableSource;
  if (reads) return readerSource;
}

function sinkAdapter(destination: object): SinkAdapter | undefined {
  if (hasAll(destination, "getWriter")) return webSink;
  if (!hasAll(destination, "write")) {
    return hasAll(destination, "writeSync") ? writerSink : undefined;
  }
  if (hasAll(destination, "releaseLock", "abort")) return webWriterSink;
  if (hasAll(destination, "writev", "writeFile")) return fileHandleSink;
  if (isNodeWritable(destination)) {
    // sonic-boom and its relatives take text, and would write bytes as "91,73".
    const takesText = hasAll(destination, "flushSync") &&
      !("pipe" in destination);
    return takesText ? undefined : nodeSink;
  }
  // Each write to one of Bun's S3 files replaces the whole object.
  if (hasAll(destination, "presign")) return undefined;
  switch (tagOf(destination)) {
    case "Blob":
    case "File":
      return bunFileSink;
    case "FileSink":
      return bunWriterSink;
    case "ArrayBufferSink":
      return bunMemorySink;
    case "TCPSocket":
    case "TLSSocket":
      return bunSocketSink;
  }
  return writerSink;
}

/** A Writer may emit events too, but its `writable` is a web stream, as Deno's are. */
function isNodeWritable(destination: object): boolean {
  const { write, writable } = destination as {
    write(): unknown;
    writable?: unknown;
  };
  if (!hasAll(destination, "on") || tagOf(write) === "AsyncFunction") {
    return false;
  }
  return "writable" in destination
    ? typeof writable !== "object"
    : write.length >= 2;
}

function tagOf(value: object): unknown {
  return (value as Record<symbol, unknown>)?.[Symbol.toStringTag];
}

/** Opens any source. */
export function openSource(
  source: ByteSource | Uint8Array,
  action: string,
  { buffers = new ReadBuffers(CHUNK_SIZE), ...use }: Partial<SourceUse> = {},
): Source {
  if (isBytes(source)) return readerSource(readerOfBytes(source), { buffers });
  const { lookahead, openPart } = knownStateOf(source) ?? {};
  if (lookahead !== undefined) return lookahead.asSource(buffers.maxSize);
  if (openPart !== undefined) return openPart();
  const adapter = sourceAdapter(source);
  if (adapter !== undefined) {
    return adapter(source as never, { buffers, ...use });
  }
  if (tagOf(source) === "Blob" || tagOf(source) === "File") {
    throw new TypeError(
      `Cannot ${action}: this Blob has no stream method, as in jsdom. Pass its bytes`,
    );
  }
  const kinds = "a Reader, stream, file, Blob or async iterable of bytes";
  throw wrongType(action, "the source", `${kinds}, or a Uint8Array`, source);
}

/** Requires any kind of destination, and gives its adapter. */
function checkDestination(destination: object, action: string): SinkAdapter {
  const adapter = sinkAdapter(destination);
  if (adapter !== undefined) return adapter;
  const kinds =
    "a Writer, file, WritableStream or Node Writable that takes bytes";
  throw wrongType(action, "the destination", kinds, destination);
}

/** Opens any destination. */
export function openSink(destination: ByteDestination, action: string): Sink {
  return checkDestination(destination, action)(destination as never);
}

/**
 * For an object that writes to `destination` now and then. Opens a Node stream,
 * whose errors need a listener between writes too. Any other kind is only checked.
 */
export function holdSink(
  destination: ByteDestination,
  action: string,
): Sink | undefined {
  const adapter = checkDestination(destination, action);
  return adapter === nodeSink ? adapter(destination as never) : undefined;
}

/** Passes on what a Writer has buffered. The other kinds are flushed as they are written. */
export function flushDestination(destination: ByteDestination): unknown {
  return sinkAdapter(destination) === writerSink && flushWriter(destination);
}
