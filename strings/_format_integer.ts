import { wrongType } from "../internal/guards.ts";
import { decimalOf } from "./_decimal_digits.ts";
import { padLeft, padNumber, signOf } from "./_format_padding.ts";
import {
  actionOf,
  ALTERNATE,
  type Conversion,
  ZERO,
} from "./_format_parser.ts";

/** The digits of `%x`. */
export const HEX_DIGITS = "0123456789abcdef";

/** Formats `d i u o x X b`. */
export function formatInteger(
  conversion: Conversion,
  argument: unknown,
): string {
  if (
    conversion.plain && typeof argument === "number" &&
    (argument | 0) === argument && argument >= 0
  ) {
    const digits = digitsOf(argument | 0, conversion.letter);
    return padLeft(
      digits,
      conversion.width,
      conversion.flags === ZERO ? "0" : " ",
    );
  }
  return formatAnyInteger(conversion, argument);
}

function formatAnyInteger(conversion: Conversion, argument: unknown): string {
  const { letter, width, precision } = conversion;
  let { flags } = conversion;
  const signed = letter === "d" || letter === "i";
  const value = typeof argument === "number" && (argument | 0) === argument &&
      conversion.bits === 0
    ? signed ? argument | 0 : argument >>> 0
    : convert(conversion, argument, signed);
  const negative = value < 0;
  let digits = digitsOf(negative ? -value : value, letter);
  const zero = digits === "0";
  if (precision >= 0) {
    digits = precision === 0 && zero ? "" : padLeft(digits, precision, "0");
    flags &= ~ZERO;
  }
  let prefix = signed ? signOf(negative, flags) : "";
  if (flags & ALTERNATE && !signed && letter !== "u") {
    if (letter !== "o") prefix = zero ? "" : `0${letter}`;
    else if (digits[0] !== "0") digits = `0${digits}`;
  }
  return padNumber(prefix, digits, flags, width);
}

/** The integer to print: cut to a whole number, and wrapped as C would. */
function convert(
  conversion: Conversion,
  argument: unknown,
  signed: boolean,
): number | bigint {
  const value = wholeNumber(conversion, argument);
  const { bits } = conversion;
  if (bits === 0) {
    if (signed || value >= 0) return value;
    return BigInt.asUintN(value >= -0x80000000 ? 32 : 64, BigInt(value));
  }
  if (bits === 64 && typeof value === "number" && (signed || value >= 0)) {
    return value;
  }
  return signed
    ? BigInt.asIntN(bits, BigInt(value))
    : BigInt.asUintN(bits, BigInt(value));
}

/** A safe integer, or a bigint. */
function wholeNumber(
  conversion: Conversion,
  argument: unknown,
): number | bigint {
  if (typeof argument === "bigint") return argument;
  if (typeof argument !== "number") {
    throw wrongType(
      actionOf(conversion),
      `argument ${conversion.argument + 1}`,
      "a number or bigint",
      argument,
    );
  }
  if (!Number.isFinite(argument)) {
    throw new RangeError(
      `Cannot ${actionOf(conversion)}: ${argument} is not a finite number`,
    );
  }
  const whole = Math.trunc(argument);
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

function digitsOf(value: number | bigint, letter: string): string {
  switch (letter) {
    case "x":
      return hexOf(value);
    case "X":
      return hexOf(value).toUpperCase();
    case "o":
      return value.toString(8);
    case "b":
      return value.toString(2);
    default:
      return typeof value === "number" ? decimalOf(value) : `${value}`;
  }
}

function hexOf(value: number | bigint): string {
  if (typeof value !== "number" || value > 0xffffffff) {
    return value.toString(16);
  }
  // One string made from eight codes is cheaper than several joined.
  const code = (shift: number) => HEX_DIGITS.charCodeAt(value >>> shift & 15);
  const digits = String.fromCharCode(
    code(28),
    code(24),
    code(20),
    code(16),
    code(12),
    code(8),
    code(4),
    code(0),
  );
  return value > 0xfffffff ? digits : digits.slice(Math.clz32(value | 1) >>> 2);
}
