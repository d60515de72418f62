// The syntax of `java.util.Properties`.

import { digitOf } from "../internal/ascii.ts";
import { describe } from "../internal/describe.ts";
import type { Dialect, Entry, Line, Settler } from "./_dialect.ts";
import { PropertiesError } from "./properties_error.ts";

const BACKSLASH = 0x5c;
const NAMED_ESCAPES = "tnrf";
const ESCAPED = "\t\n\r\f";

/** 1 for each ASCII character that ends a key or starts an escape. */
const KEY_STOPS = /* @__PURE__ */ Uint8Array.from(
  { length: 128 },
  (_, code) => +(isBlank(code) || isDelimiter(code) || code === BACKSLASH),
);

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
  let valueStart = skipBlanks(text, keyEnd, end);
  if (valueStart < end && isDelimiter(text.charCodeAt(valueStart))) {
    valueStart = skipBlanks(text, valueStart + 1, end);
  }
  const key = text.slice(start, keyEnd);
  return [
    escaped ? unescape(key, line) : key,
    unescape(text.slice(valueStart, end), line),
  ];
}

/** The code unit that four hexadecimal digits at `at` spell, or -1. */
function hexUnit(text: string, at: number): number {
  if (at + 4 > text.length) return -1;
  let unit = 0;
  for (const end = at + 4; at < end; at++) {
    const digit = digitOf(text.charCodeAt(at));
    if (digit >= 16) return -1;
    unit = unit << 4 | digit;
  }
  return unit;
}

function unescape(text: string, line: number): string {
  let at = text.indexOf("\\");
  if (at < 0) return text;
  let result = "";
  let from = 0;
  for (; at >= 0; at = text.indexOf("\\", from)) {
    const letter = text[at + 1];
    result += text.slice(from, at);
    from = at + 2;
    if (letter !== "u") {
      const named = NAMED_ESCAPES.indexOf(letter);
      result += named < 0 ? letter : ESCAPED[named];
      continue;
    }
    const unit = hexUnit(text, from);
    from += 4;
    if (unit < 0) {
      throw new PropertiesError(
        "bad-escape",
        line,
        `\\u needs four hexadecimal digits, got ${
          describe(text.slice(from - 4, from))
        }`,
      );
    }
    result += String.fromCharCode(unit);
  }
  return result + text.slice(from);
}

function escapeCharacter(character: string): string {
  const named = ESCAPED.indexOf(character);
  if (named >= 0) return `\\${NAMED_ESCAPES[named]}`;
  if (character >= " " && character <= "~") return `\\${character}`;
  return `\\u${
    character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")
  }`;
}

/** Reads as `Properties.load` does, and writes ASCII that it reads back. */
export class JavaDialect implements Dialect {
  readonly #settler: Settler;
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
