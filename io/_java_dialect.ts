// The syntax of `java.util.Properties`.

import { describe } from "../internal/describe.ts";
import type { Dialect, Entry, Settle } from "./_dialect.ts";
import { PropertiesError } from "./properties_error.ts";

const BACKSLASH = 0x5c;
const NAMED_ESCAPES = "tnrf";
const ESCAPED = "\t\n\r\f";

/** As much of a key as has no escape. It scans faster than a loop does. */
const PLAIN_KEY = /[^=: \t\f\\]*/y;

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0c;
}

function isDelimiter(code: number): boolean {
  return code === 0x3d || code === 0x3a;
}

function skipBlanks(text: string, at: number): number {
  while (at < text.length && isBlank(text.charCodeAt(at))) at++;
  return at;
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
    const digits = text.slice(from, from += 4);
    if (!/^[\da-f]{4}$/i.test(digits)) {
      throw new PropertiesError(
        "bad-escape",
        line,
        `\\u needs four hexadecimal digits, got ${describe(digits)}`,
      );
    }
    result += String.fromCharCode(parseInt(digits, 16));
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
  readonly #settle: Settle;
  /** The entry so far, if the last line was continued, and its first line. */
  #joined: string | undefined;
  #firstLine = 0;

  constructor(settle: Settle) {
    this.#settle = settle;
  }

  get held(): number {
    return this.#joined?.length ?? 0;
  }

  line(text: string, number: number): Entry | undefined {
    const start = skipBlanks(text, 0);
    const before = this.#joined ?? "";
    this.#joined = undefined;
    if (before === "") {
      if (start === text.length || text[start] === "#" || text[start] === "!") {
        return undefined;
      }
      this.#firstLine = number;
    }
    let end = text.length;
    while (end > start && text.charCodeAt(end - 1) === BACKSLASH) end--;
    if ((text.length - end) % 2 === 0) {
      return this.#split(before + text.slice(start));
    }
    this.#joined = before + text.slice(start, -1);
    return undefined;
  }

  end(afterCrLf: boolean): Entry | undefined {
    const text = this.#joined;
    this.#joined = undefined;
    // Java reads a final lone backslash as an empty key, unless CRLF follows it.
    return text === undefined || (text === "" && afterCrLf)
      ? undefined
      : this.#split(text);
  }

  write(key: string, value: string): string {
    return `${key.replace(/[^!-~]|[\\=:#!]/g, escapeCharacter)}=${
      value.replace(/[^ -~]|\\|^ /g, escapeCharacter)
    }`;
  }

  #split(raw: string): Entry {
    const text = this.#settle(raw, this.#firstLine);
    PLAIN_KEY.lastIndex = 0;
    PLAIN_KEY.test(text);
    let keyEnd = PLAIN_KEY.lastIndex;
    let escaped = false;
    for (; keyEnd < text.length; keyEnd++) {
      const code = text.charCodeAt(keyEnd);
      if (code === BACKSLASH) {
        escaped = true;
        keyEnd++;
      } else if (isDelimiter(code) || isBlank(code)) break;
    }
    let valueStart = skipBlanks(text, keyEnd);
    if (valueStart < text.length && isDelimiter(text.charCodeAt(valueStart))) {
      valueStart = skipBlanks(text, valueStart + 1);
    }
    const key = text.slice(0, keyEnd);
    return [
      escaped ? unescape(key, this.#firstLine) : key,
      unescape(text.slice(valueStart), this.#firstLine),
    ];
  }
}
