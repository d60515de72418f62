// The syntax of `java.util.Properties`.

import type { Dialect, Entry, Line, Settler } from "./_dialect.ts";
import {
  BACKSLASH,
  isBlank,
  isDelimiter,
  skipBlanks,
  skipSeparator,
  startsComment,
} from "./_java_characters.ts";
import { escapeCharacter, unescape } from "./_java_escapes.ts";
import { JavaSkimmer } from "./_java_skimmer.ts";
import type { Piece } from "./_piece.ts";
import type { PropertiesSink } from "./properties_options.ts";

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
  readonly #settler: Settler;
  readonly #skimmer = new JavaSkimmer();
  /** The entry so far, if the last line was continued, and its first line. */
  #joined: string | undefined;
  #firstLine = 0;

  constructor(settler: Settler) {
    this.#settler = settler;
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
    return before === "" && !this.#settler.suspect
      ? split(text, start, end, this.#firstLine)
      : this.#finish(before + text.slice(start, end));
  }

  skim(
    piece: Piece,
    number: number,
    maxLength: number,
    sink: PropertiesSink,
  ): number {
    return this.#joined === undefined && !this.#settler.suspect
      ? this.#skimmer.skim(piece, number, maxLength, sink)
      : number;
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
    const text = this.#settler.settle(raw, this.#firstLine);
    return split(text, 0, text.length, this.#firstLine);
  }
}
