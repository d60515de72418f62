import { bytes, instance, like, limit, options, size } from "../arguments.ts";
import { destination, each, format, ignored, source } from "./common.ts";

const copying = options({
  limit: limit(5),
  buffer: bytes("....."),
  bufferSize: size(2),
  signal: instance(() => new AbortController().signal),
  onProgress: ignored,
});

export const FUNCTIONS = {
  ...each("copy copySync", source, destination, copying),
  ...each("writeAll writeAllSync", destination, like("ab")),
  ...each("fprintf fprintfSync", destination, ...format),
  ...each("toWriter toWritableStream", destination),
  "toReader": [source],
  "toReadableStream": [source, options({ chunkSize: size(2) })],
  "readAll": [source, options({ maxLength: limit(99) })],
  "readLines": [source, options({ maxLineLength: limit(99) })],
};

export const OBJECTS = {};
