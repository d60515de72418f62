import { wrongType } from "../../internal/guards.ts";
import {
  BINARY,
  DECIMAL,
  LOWER_HEX,
  OCTAL,
  type Radix,
  UPPER_HEX,
} from "./integer_digits.ts";
import { padText, signOf } from "./padding.ts";
import { actionOf, ALTERNATE, type Conversion, LEFT, ZERO } from "./parser.ts";

/** Formats `d i u o x X b`. */
export function formatInteger(
  conversion: Conversion,
  argument: unknown,
): string {
  const { letter, flags, width, precision } = conversion;
  const signed = letter === "d" || letter === "i";
  const value = integerOf(conversion, argument, signed);
  const negative = value < 0;
  const prefix = signed
    ? signOf(negative, flags)
    : basePrefix(conversion, value);
  const zeroFilled = precision < 0 && (flags & (ZERO | LEFT)) === ZERO;
  let digits = precision === 0 && isZero(value) ? "" : radixOf(letter).digits(
    negative ? -value : value,
    zeroFilled ? width - prefix.length : precision,
  );
  if (letter === "o" && flags & ALTERNATE && digits[0] !== "0") {
    digits = `0${digits}`;
  }
  const text = prefix === "" ? digits : prefix + digits;
  return width === 0 ? text : padText(text, text.length, flags, width);
}

function isZero(value: number | bigint): boolean {
  return value === 0 || value === 0n;
}

/** The `0x`, `0X` or `0b` that the `#` flag asks for. Zero has none. */
function basePrefix(
  { flags, letter }: Conversion,
  value: number | bigint,
): string {
  return flags & ALTERNATE && "xXb".includes(letter) && !isZero(value)
    ? `0${letter}`
    : "";
}

/** The integer to print: cut to a whole number, and wrapped as C would. */
function integerOf(
  conversion: Conversion,
  argument: unknown,
  signed: boolean,
): number | bigint {
  const { bits } = conversion;
  const value = typeof argument === "number" && (argument | 0) === argument
    ? argument | 0
    : wholeNumber(conversion, argument);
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

function radixOf(letter: string): Radix {
  switch (letter) {
    case "x":
      return LOWER_HEX;
    case "X":
      return UPPER_HEX;
    case "o":
      return OCTAL;
    case "b":
      return BINARY;
    default:
      return DECIMAL;
  }
}
