// `%s` and `%c`, whose widths and precisions count code points.

import { bytesOf, holdsBytes } from "../../internal/bytes_of.ts";
import { describe } from "../../internal/describe.ts";
import { decodeUtf8, encodeUtf8 } from "../../internal/utf8.ts";
import { filler, padText } from "./padding.ts";
import { actionOf, type Conversion, LEFT } from "./parser.ts";

/** Formats `%s`. */
export function formatString(
  conversion: Conversion,
  argument: unknown,
): string {
  const text = typeof argument === "string"
    ? argument
    : textOf(conversion, argument);
  const { flags, width, precision } = conversion;
  if (width === 0 && precision < 0) return text;
  // Without a precision, counting past the width would change nothing.
  const wanted = precision < 0 ? width : precision;
  let end = 0;
  let count = 0;
  for (; count < wanted && end < text.length; count++) {
    end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  }
  return padText(
    precision < 0 ? text : text.slice(0, end),
    count,
    flags,
    width,
  );
}

function textOf(conversion: Conversion, argument: unknown): string {
  if (!holdsBytes(argument)) return String(argument);
  const bytes = bytesOf(argument, "format %s", "the argument");
  const { precision } = conversion;
  // No code point takes more than four bytes.
  return decodeUtf8(
    bytes,
    0,
    precision < 0 ? bytes.length : Math.min(bytes.length, 4 * precision),
  );
}

/** Formats `%s` of bytes without decoding them, so that any bytes survive. */
export function formatRawString(
  { flags, width, precision }: Conversion,
  argument: unknown,
): Uint8Array[] {
  const bytes = bytesOf(argument, "format %s", "the argument");
  const wanted = precision < 0 ? width : precision;
  let end = 0;
  let count = 0;
  for (; count < wanted && end < bytes.length; count++) {
    const lead = bytes[end++];
    let following = lead < 0xc2 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    while (following-- > 0 && bytes[end] >> 6 === 2) end++;
  }
  const body = precision < 0 ? bytes : bytes.subarray(0, end);
  const spaces = encodeUtf8(filler(width - count, " "));
  return flags & LEFT ? [body, spaces] : [spaces, body];
}

/** Formats `%c`. */
export function formatCharacter(
  conversion: Conversion,
  argument: unknown,
): string {
  const code = typeof argument === "string"
    ? argument.codePointAt(0)
    : argument;
  const valid = typeof code === "number" && Number.isInteger(code) &&
    code >= 0 && code <= 0x10ffff;
  const text = valid ? String.fromCodePoint(code) : "";
  if (!valid || (typeof argument === "string" && argument !== text)) {
    const type = typeof argument === "number" || typeof argument === "string"
      ? RangeError
      : TypeError;
    throw new type(
      `Cannot ${actionOf(conversion)}: argument ${
        conversion.argument + 1
      } must be a code point or one character, got ${describe(argument)}`,
    );
  }
  return padText(text, 1, conversion.flags, conversion.width);
}
