// Stores the files of a multipart/form-data body, in constant memory.
// upload_server.ts is a server around it.

import {
  BufferedReader,
  type ByteDestination,
  type ByteSource,
  copy,
  decode,
  EndOfDataError,
} from "@plinth/core";

/** The most bytes in the headers of one part. */
const MAX_HEADERS = 16_384;

/** A parameter of a header, such as the `b` of `a; name="b"` or `a; name=b`. */
function parameterOf(header: string, name: string): string | undefined {
  const parameters = header.matchAll(/;\s*([\w*-]+)=(?:"([^"]*)"|([^;\s]*))/g);
  for (const [, key, quoted, plain] of parameters) {
    if (key.toLowerCase() === name) return quoted ?? plain;
  }
}

/**
 * Copies each file to the destination that `open` gives for it, and closes that.
 * Other fields are skipped. A body that is cut short is an `EndOfDataError`. The
 * file's name is the client's own text: never use it as a path.
 */
export async function storeFiles(
  body: ByteSource | Uint8Array,
  contentType: string,
  open: (fileName: string) => ByteDestination | Promise<ByteDestination>,
): Promise<void> {
  const boundary = parameterOf(contentType, "boundary");
  if (!boundary) throw new SyntaxError("The content type has no boundary");
  const reader = new BufferedReader(body, { maxLength: MAX_HEADERS });
  try {
    for await (const _preamble of reader.chunksUntil(`--${boundary}`));
    // The last boundary is followed by "--", and any other by a line end and headers.
    while (decode(await reader.peek(2)) !== "--") {
      const headers = await reader.readUntil("\r\n\r\n");
      if (headers === null) {
        throw new EndOfDataError("The body ends at a boundary");
      }
      const disposition = /\r\ncontent-disposition:([^\r]*)/i.exec(
        decode(headers),
      );
      const fileName = parameterOf(disposition?.[1] ?? "", "filename");
      const content = reader.chunksUntil(`\r\n--${boundary}`);
      // A browser sends an empty name for a file input with nothing chosen.
      if (fileName) await copy(content, await open(fileName), { close: true });
      else for await (const _chunk of content);
    }
  } finally {
    await reader.cancel();
  }
}
