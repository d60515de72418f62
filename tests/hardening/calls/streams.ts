import { BufferedReader } from "@plinth/core/io";
import {
  bytes,
  flag,
  instance,
  kind,
  like,
  limit,
  options,
  size,
} from "../arguments.ts";
import { destination, each, format, ignored, source } from "./common.ts";

const copying = options({
  limit: limit(5),
  close: flag(true),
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
  "BufferedReader": [
    source,
    options({ bufferSize: size(2), maxLength: limit(9) }),
  ],
  "toReader": [source],
  "toReadableStream": [
    source,
    options({ chunkSize: size(2), close: flag(true) }),
  ],
  "readAll": [source, options({ maxLength: limit(99) })],
  "readLines": [source, options({ maxLineLength: limit(99) })],
};

const text = like(",");
const delimiter = {
  ...kind(text.good, [], () => [...text.forms(), 0x2c]),
  bad: () => [...text.bad(), "", 256, 0.5],
};

export const OBJECTS = {
  BufferedReader: [() => new BufferedReader(new Blob(["ab,cd,e"])), {
    read: [bytes("...")],
    ...each("readBytes peek skip", size(2)),
    ...each("readUntil batches chunksUntil", delimiter),
  }],
};
