// Keeps a record on one line, and keeps its text from controlling a terminal.

/** Control characters, line separators, and what reorders text on a screen. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const LINE_BREAKS = /[\n\v\f\r\x85\u2028\u2029]/g;

/** A message is cut near this length, a quarter of the longest string in V8. */
const MAX_MESSAGE_LENGTH = 2 ** 27;

/** Text is escaped in pieces, since `replace` collects all of its matches first. */
const PIECE_LENGTH = 2 ** 16;

function escapeOne(character: string): string {
  const named = "\n\r\t".indexOf(character);
  if (named >= 0) return `\\${"nrt"[named]}`;
  const hex = character.charCodeAt(0).toString(16);
  return hex.length > 2 ? `\\u${hex}` : `\\x${hex.padStart(2, "0")}`;
}

/**
 * `parts` with spaces between them and control characters escaped. A result that
 * might not fit in a string is cut, and ends by saying so.
 */
export function escapeControls(parts: readonly string[]): string {
  let text = "";
  for (let i = 0; i < parts.length; i++) {
    if (i > 0) text += " ";
    const part = parts[i];
    for (let at = 0; at < part.length; at += PIECE_LENGTH) {
      if (text.length >= MAX_MESSAGE_LENGTH) {
        const left = parts.slice(i).reduce((sum, p) => sum + p.length, -at);
        return `${text}… ${left} more characters`;
      }
      text += part.slice(at, at + PIECE_LENGTH).replace(CONTROLS, escapeOne);
    }
  }
  return text;
}

/** Escapes line breaks alone, so that a custom format may use colours. */
export function escapeLineBreaks(line: string): string {
  return line.replace(LINE_BREAKS, escapeOne);
}
