// Parses the headers of one part of a multipart body, for multipart.ts.

import { Buffer, isUtf8 } from "node:buffer";
import { decode } from "@plinth/core";

/** A parameter: `; key=plain` or `; key="quoted"`. Its place may also be empty. */
const PARAMETER =
  /;\s*(?:([^\s;="]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"\s*|([^\s;"]+)\s*)?)?/sy;

/** The value of each header by its name in lower case. Of two, the first counts. */
export function parseHeaders(bytes: Uint8Array): Map<string, string> {
  // Old clients send names in Latin-1.
  const text = isUtf8(bytes)
    ? decode(bytes)
    : Buffer.from(bytes).toString("latin1");
  const headers = new Map<string, string>();
  // Each header comes after a line end, and goes on in any indented lines.
  for (const line of text.split(/\r\n(?![ \t])/).slice(1)) {
    const match = /^([^\s:]+):([^\r\n]*)$/.exec(line.replaceAll("\r\n", ""));
    if (!match) throw new SyntaxError("A part has a malformed header");
    const name = match[1].toLowerCase();
    if (!headers.has(name)) headers.set(name, match[2].trim());
  }
  return headers;
}

/** The parameters of a header's value, such as `a; name="b"`, by key in lower case. */
export function parametersOf(value: string): Map<string, string> {
  const parameters = new Map<string, string>();
  PARAMETER.lastIndex = `${value};`.indexOf(";");
  while (PARAMETER.lastIndex < value.length) {
    const match = PARAMETER.exec(value);
    if (!match) throw new SyntaxError("A header has a malformed parameter");
    const [, key = "", quoted, plain = ""] = match;
    if (parameters.has(key.toLowerCase())) continue;
    // Any other backslash stays, since Windows paths come unescaped.
    const text = quoted?.replace(/\\(["\\])/g, "$1") ?? plain;
    parameters.set(key.toLowerCase(), text);
  }
  return parameters;
}

/** Decodes a value of RFC 8187, such as `UTF-8'en'%C3%A9.txt`. */
function decodeExtended(value: string): string {
  const match = /^([^']+)'[^']*'((?:[!-$&-~]|%[\da-f]{2})*)$/i.exec(value);
  if (!match) throw new SyntaxError("A part has a malformed filename*");
  const bytes = match[2].match(/%..|./g)?.map((unit) =>
    unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0)
  );
  try {
    return new TextDecoder(match[1]).decode(new Uint8Array(bytes ?? []));
  } catch (cause) {
    throw new SyntaxError("A filename* has an unknown charset", { cause });
  }
}

/** The name of a part's file: "" for binary data with none, and `undefined` for a field. */
export function fileNameOf(headers: Map<string, string>): string | undefined {
  const disposition = headers.get("content-disposition");
  if (disposition === undefined) return undefined;
  const parameters = parametersOf(disposition);
  const extended = parameters.get("filename*");
  const name = extended && decodeExtended(extended) ||
    parameters.get("filename");
  if (name) return name;
  const type = headers.get("content-type") ?? "";
  return /^application\/octet-stream\s*(;|$)/i.test(type) ? "" : undefined;
}
