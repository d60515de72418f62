// Every kind of source and destination in the guide compiles as one.

import type { ChildProcessWithoutNullStreams } from "node:child_process";
import type { FileHandle } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import type {
  BufferedReader,
  ByteDestination,
  ByteSource,
} from "@plinth/core/io";

declare const child: ChildProcessWithoutNullStreams;
declare const handle: FileHandle;
declare const request: IncomingMessage;
declare const response: ServerResponse;
declare const reader: BufferedReader;
declare const strings: AsyncGenerator<string>;
declare const oldStream: NodeJS.ReadableStream;

export const sources: ByteSource[] = [
  child.stdout,
  handle,
  request,
  reader,
  strings,
  oldStream,
  new Blob([]),
  new Blob([]).stream().getReader(),
  new Blob([]).stream().getReader({ mode: "byob" }),
  new TextDecoderStream().readable,
  // @ts-expect-error: a string is data, and no source.
  "text",
];

export const destinations: ByteDestination[] = [
  child.stdin,
  handle,
  response,
  new WritableStream<Uint8Array>().getWriter(),
  new CompressionStream("gzip").writable.getWriter(),
  // @ts-expect-error: a Blob cannot be written to.
  new Blob([]),
];

export const kept = async (): Promise<Blob> => new Blob([await reader.peek(4)]);
