// The fast path for a row of short fields. Joining many small strings, and later
// flattening them, costs more than gathering the codes and making one string.

import { roundScaled } from "./_decimal_digits.ts";
import { POWERS_OF_TEN } from "./_powers_of_ten.ts";
import { HEX_DIGITS } from "./_format_integer.ts";
import { FLOAT, type Format, STRING, ZERO } from "./_format_parser.ts";

/** A longer string is cheaper to join than to copy. */
const MAX_STRING = 16;

/** The longest row. The codes have room beyond it for one more field and text. */
const MAX_ROW = 80;
const codes = /* @__PURE__ */ new Uint16Array(2 * MAX_ROW);

/** An array of each length, to pass as arguments. */
const lists: number[][] = [];

function putText(at: number, text: string): number {
  for (let i = 0; i < text.length; i++) codes[at++] = text.charCodeAt(i);
  return at;
}

function putFill(at: number, count: number, fill: number): number {
  for (; count > 0; count--) codes[at++] = fill;
  return at;
}

function putDecimal(
  at: number,
  negative: boolean,
  value: number,
  width: number,
  fill: number,
): number {
  let count = 1;
  for (let rest = value; rest >= 10; rest = rest / 10 | 0) count++;
  const gap = width - count - +negative;
  if (negative) {
    // Zeros go after the sign, and spaces before it.
    if (fill !== 0x30) at = putFill(at, gap, fill);
    codes[at++] = 0x2d;
  }
  if (!negative || fill === 0x30) at = putFill(at, gap, fill);
  const end = at + count;
  for (at = end; count > 0; count--) {
    const rest = value / 10 | 0;
    codes[--at] = 0x30 + value - 10 * rest;
    value = rest;
  }
  return end;
}

function putHex(
  at: number,
  value: number,
  width: number,
  fill: number,
): number {
  const count = 8 - (Math.clz32(value | 1) >> 2);
  at = putFill(at, width - count, fill);
  for (let shift = 4 * count - 4; shift >= 0; shift -= 4) {
    codes[at++] = HEX_DIGITS.charCodeAt(value >> shift & 15);
  }
  return at;
}

/** The text of a format that `isRow`, or `undefined` if an argument is unusual. */
export function renderRow(
  { conversions, after }: Format,
  args: readonly unknown[],
): string | undefined {
  let at = 0;
  for (let i = 0; i < conversions.length; i++) {
    const { before, argument, kind, letter, flags, width, precision } =
      conversions[i];
    const value = args[argument];
    const fill = flags === ZERO ? 0x30 : 0x20;
    at = putText(at, before);
    if (kind === STRING) {
      if (typeof value !== "string" || value.length > MAX_STRING) {
        return undefined;
      }
      at = putText(at, value);
    } else if (typeof value !== "number") return undefined;
    else if (kind === FLOAT) {
      const places = precision < 0 ? 6 : precision;
      const scale = POWERS_OF_TEN[places];
      const rounded = roundScaled(Math.abs(value), scale);
      if (rounded < 0 || Math.abs(value) > 1e9) return undefined;
      const negative = value < 0 || Object.is(value, -0);
      const whole = rounded / scale | 0;
      at = putDecimal(at, negative, whole, width - places - 1, fill);
      codes[at] = 0x2e;
      at = putDecimal(at + 1, false, rounded - whole * scale | 0, places, 0x30);
    } else {
      const size = letter === "d" || letter === "i" ? Math.abs(value) : value;
      if ((size & 0x7fffffff) !== size) return undefined;
      at = letter === "x"
        ? putHex(at, size | 0, width, fill)
        : putDecimal(at, value < 0, size | 0, width, fill);
    }
    if (at > MAX_ROW) return undefined;
  }
  at = putText(at, after);
  while (lists.length <= at) {
    lists.push(Array.from(codes.subarray(0, lists.length)));
  }
  const list = lists[at];
  for (let i = 0; i < at; i++) list[i] = codes[i];
  return String.fromCharCode.apply(null, list);
}
