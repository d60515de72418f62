// Recognises each kind of source and destination. The order of the tests matters:
// many kinds have a `read` or `write`, and Deno's shapes come last.

import { wrongType } from "../../internal/guards.ts";
import { hasMethod } from "../_calls.ts";
import type { ByteDestination, ByteSource } from "../types.ts";
import {
  bunFileSink,
  bunMemorySink,
  bunSocketSink,
  bunWriterSink,
} from "./bun.ts";
import { iterableSource } from "./iterable.ts";
import { lookaheadOf } from "./lookahead.ts";
import { nodeSource } from "./node_readable.ts";
import { nodeSink } from "./node_writable.ts";
import { CHUNK_SIZE, ReadBuffers } from "./read_buffers.ts";
import { fileHandleSource, readerSource } from "./reader.ts";
import type { Sink } from "./sink.ts";
import type { Source } from "./source.ts";
import {
  blobSource,
  webReaderSource,
  webSink,
  webSource,
  webWriterSink,
} from "./web.ts";
import { fileHandleSink, flushWriter, writerSink } from "./writer.ts";

type SourceAdapter = (
  source: never,
  buffers: ReadBuffers,
  unreads: boolean,
) => Source;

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
  if (hasAll(source, Symbol.asyncIterator)) return iterableSource;
  if (hasAll(source, "read") || hasAll(source, "readSync")) return readerSource;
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
    return hasAll(destination, "flushSync") ? undefined : nodeSink;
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
  return (value as Record<symbol, unknown>)[Symbol.toStringTag];
}

/**
 * Opens any source. A reader is read into `buffers`. A caller that will use the
 * source's `unread` says so with `unreads`.
 */
export function openSource(
  source: ByteSource,
  action: string,
  buffers: ReadBuffers = new ReadBuffers(CHUNK_SIZE),
  unreads = false,
): Source {
  const lookahead = lookaheadOf(source);
  if (lookahead !== undefined) return lookahead.asSource(buffers.maxSize);
  const adapter = sourceAdapter(source);
  if (adapter === undefined) {
    throw wrongType(
      action,
      "the source",
      "a Reader, stream, file, Blob or async iterable of bytes",
      source,
    );
  }
  return adapter(source as never, buffers, unreads);
}

/** Requires any kind of destination, and gives its adapter. */
function checkDestination(
  destination: ByteDestination,
  action: string,
): SinkAdapter {
  const adapter = sinkAdapter(destination);
  if (adapter === undefined) {
    throw wrongType(
      action,
      "the destination",
      "a Writer, file, WritableStream or Node Writable that takes bytes",
      destination,
    );
  }
  return adapter;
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
