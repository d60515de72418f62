// Stores the files of a multipart/form-data body, in constant memory.
// upload_server.ts is a server around it.

import {
  BufferedReader,
  type ByteDestination,
  type ByteSource,
  copy,
  decode,
  EndOfDataError,
  equals,
  toBytes,
} from "@plinth/core";
import { fileNameOf, parametersOf, parseHeaders } from "./part_headers.ts";

/** The most bytes in the headers of one part. */
const MAX_HEADERS = 16_384;

/** Reads the rest of a boundary's line up to its end, and says what the line is. */
async function kindOfBoundary(
  reader: BufferedReader,
): Promise<"last" | "part" | "false"> {
  let next = decode(await reader.peek(2));
  if (next === "--") return "last";
  for (; /^[ \t]/.test(next); next = decode(await reader.peek(2))) {
    await reader.skip(1);
  }
  if (/^[-\r]?$/.test(next)) {
    throw new EndOfDataError("The body ends at a boundary");
  }
  return next === "\r\n" ? "part" : "false";
}

/**
 * Copies each file to the destination that `open` gives for it, and closes that.
 * Other fields are skipped. A body that is cut short is an `EndOfDataError`, and a
 * malformed one a `SyntaxError`. The file's name is the client's own text, and may
 * be empty: never use it as a path.
 */
export async function storeFiles(
  body: ByteSource | Uint8Array,
  contentType: string,
  open: (fileName: string) => ByteDestination | Promise<ByteDestination>,
): Promise<void> {
  const boundary = parametersOf(contentType).get("boundary");
  if (!boundary) throw new SyntaxError("The content type has no boundary");
  const delimiter = toBytes(`\r\n--${boundary}`);
  const reader = new BufferedReader(body, { maxLength: MAX_HEADERS });

  /** Consumes a boundary that comes next. It needs no line end before it. */
  async function skipBoundary(): Promise<boolean> {
    const next = await reader.peek(delimiter.length);
    const length = equals(next, delimiter)
      ? delimiter.length
      : equals(next.subarray(0, -2), delimiter.subarray(2))
      ? delimiter.length - 2
      : 0;
    if (length > 0) await reader.skip(length);
    return length > 0;
  }

  async function skipContent(): Promise<void> {
    for await (const _chunk of reader.chunksUntil(delimiter));
  }

  async function* content(): AsyncGenerator<Uint8Array> {
    if (!await skipBoundary()) yield* reader.chunksUntil(delimiter);
  }

  async function storePart(): Promise<void> {
    const headers = parseHeaders((await reader.readUntil("\r\n\r\n"))!);
    const name = fileNameOf(headers);
    // A file input with nothing chosen gives an empty file without a name.
    if (!name && await skipBoundary()) return;
    if (name === undefined) await skipContent();
    else await copy(content(), await open(name), { close: true });
  }

  try {
    if (!await skipBoundary()) await skipContent();
    let kind;
    // A line of the preamble may begin like a boundary.
    while ((kind = await kindOfBoundary(reader)) === "false") {
      await skipContent();
    }
    for (; kind === "part"; kind = await kindOfBoundary(reader)) {
      await storePart();
    }
    if (kind === "false") throw new SyntaxError("A part contains the boundary");
  } finally {
    await reader.cancel();
  }
}
