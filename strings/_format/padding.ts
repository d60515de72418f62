import { LEFT, PLUS, SPACE, ZERO } from "./parser.ts";

/** `count` spaces or zeros; none if `count` is negative. */
export function filler(count: number, character: " " | "0"): string {
  return count > 0 ? character.repeat(count) : "";
}

/** `text` filled on the left to `width`. */
export function padLeft(
  text: string,
  width: number,
  character: " " | "0",
): string {
  return text.length >= width
    ? text
    : filler(width - text.length, character) + text;
}

/** `text`, which counts as `length` characters, with spaces to fill `width`. */
export function padText(
  text: string,
  length: number,
  flags: number,
  width: number,
): string {
  if (length >= width) return text;
  const spaces = filler(width - length, " ");
  return flags & LEFT ? text + spaces : spaces + text;
}

/** A number filled to `width`. Zeros go between its `prefix` and `digits`. */
export function padNumber(
  prefix: string,
  digits: string,
  flags: number,
  width: number,
): string {
  if ((flags & (ZERO | LEFT)) === ZERO) {
    digits = padLeft(digits, width - prefix.length, "0");
  }
  const text = prefix === "" ? digits : prefix + digits;
  return padText(text, text.length, flags, width);
}

/** What stands before a signed number. */
export function signOf(negative: boolean, flags: number): string {
  return negative ? "-" : flags & PLUS ? "+" : flags & SPACE ? " " : "";
}
