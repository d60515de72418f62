// The backslash escapes of `java.util.Properties`.

import { digitOf } from "../../internal/ascii.ts";
import { describe } from "../../internal/describe.ts";
import { PropertiesError } from "../properties_error.ts";

const NAMED_ESCAPES = "tnrf";
const ESCAPED = "\t\n\r\f";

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

/** The text that `text`, of an entry that begins on `line`, stands for. */
export function unescape(text: string, line: number): string {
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

/** The escape for one code unit. */
export function escapeCharacter(character: string): string {
  const named = ESCAPED.indexOf(character);
  if (named >= 0) return `\\${NAMED_ESCAPES[named]}`;
  if (character >= " " && character <= "~") return `\\${character}`;
  return `\\u${
    character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")
  }`;
}
