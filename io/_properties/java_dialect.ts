// The syntax of `java.util.Properties`.

import type { Dialect, Entry, EntryDecoder, Line } from "./dialect.ts";
import { escapeCharacter, unescape } from "./java_escapes.ts";

const BACKSLASH = 0x5c;

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0c;
}

function isDelimiter(code: number): boolean {
  return code === 0x3d || code === 0x3a;
}

function startsComment(code: number): boolean {
  return code === 0x23 || code === 0x21;
}

function skipBlanks(text: string, at: number, end: number): number {
  while (at < end && isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** Where the value starts, after a key that ends at `keyEnd`. */
function skipSeparator(text: string, keyEnd: number, end: number): number {
  const at = skipBlanks(text, keyEnd, end);
  return at < end && isDelimiter(text.charCodeAt(at))
    ? skipBlanks(text, at + 1, end)
    : at;
}

/** 1 for each ASCII character that ends a key or starts an escape. */
const KEY_STOPS = /* @__PURE__ */ Uint8Array.from(
  { length: 128 },
  (_, code) => +(isBlank(code) || isDelimiter(code) || code === BACKSLASH),
);

/** The key and value of the entry from `start` to `end`, which begins on `line`. */
function split(text: string, start: number, end: number, line: number): Entry {
  let keyEnd = start;
  let escaped = false;
  for (; keyEnd < end; keyEnd++) {
    const code = text.charCodeAt(keyEnd);
    if (code > 0x7f || KEY_STOPS[code] === 0) continue;
    if (code !== BACKSLASH) break;
    escaped = true;
    keyEnd++;
  }
  const key = text.slice(start, keyEnd);
  return [
    escaped ? unescape(key, line) : key,
    unescape(text.slice(skipSeparator(text, keyEnd, end), end), line),
  ];
}

/** Reads as `Properties.load` does, and writes ASCII that it reads back. */
export class JavaDialect implements Dialect {
  readonly #decoder: EntryDecoder;
  /** The entry so far, if the last line was continued, and its first line. */
  #joined: string | undefined;
  #firstLine = 0;

  constructor(decoder: EntryDecoder) {
    this.#decoder = decoder;
  }

  get continued(): boolean {
    return this.#joined !== undefined;
  }

  get held(): number {
    return this.#joined?.length ?? 0;
  }

  line(line: Line): Entry | undefined {
    const { text, end } = line;
    const start = skipBlanks(text, line.start, end);
    const before = this.#joined ?? "";
    this.#joined = undefined;
    if (before === "") {
      if (start === end || startsComment(text.charCodeAt(start))) {
        return undefined;
      }
      this.#firstLine = line.number;
    }
    let last = end;
    while (last > start && text.charCodeAt(last - 1) === BACKSLASH) last--;
    if ((end - last) % 2 === 1) {
      this.#joined = before + text.slice(start, end - 1);
      return undefined;
    }
    return before === "" && !this.#decoder.mayHoldRawBytes
      ? split(text, start, end, this.#firstLine)
      : this.#finish(before + text.slice(start, end));
  }

  end(afterCrLf: boolean): Entry | undefined {
    const text = this.#joined;
    this.#joined = undefined;
    // Java reads a final lone backslash as an empty key, unless CRLF follows it.
    return text === undefined || (text === "" && afterCrLf)
      ? undefined
      : this.#finish(text);
  }

  write(key: string, value: string): string {
    return `${key.replace(/[^!-~]|[\\=:#!]/g, escapeCharacter)}=${
      value.replace(/[^ -~]|\\|^ /g, escapeCharacter)
    }`;
  }

  #finish(raw: string): Entry {
    const text = this.#decoder.finishDecoding(raw, this.#firstLine);
    return split(text, 0, text.length, this.#firstLine);
  }
}
