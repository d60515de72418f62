import { wrongType } from "../../internal/guards.ts";
import { decompose, fixedDigits, significantDigits } from "./decimal_digits.ts";
import { filler, padLeft, padNumber, signOf } from "./padding.ts";
import { actionOf, ALTERNATE, type Conversion, ZERO } from "./parser.ts";

/** Formats `f F e E g G a A`. */
export function formatFloat(conversion: Conversion, value: unknown): string {
  if (typeof value !== "number") {
    throw wrongType(
      actionOf(conversion),
      `argument ${conversion.argument + 1}`,
      "a number",
      value,
    );
  }
  const { letter, precision, width } = conversion;
  let { flags } = conversion;
  let prefix = signOf(value < 0 || Object.is(value, -0), flags);
  let text;
  if (!Number.isFinite(value)) {
    text = Number.isNaN(value) ? "nan" : "inf";
    flags &= ~ZERO;
  } else {
    text = formatFinite(
      letter,
      Math.abs(value),
      precision,
      (flags & ALTERNATE) !== 0,
    );
    if (letter === "a" || letter === "A") {
      prefix += letter === "a" ? "0x" : "0X";
    }
  }
  return padNumber(
    prefix,
    letter.charCodeAt(0) < 0x61 ? text.toUpperCase() : text,
    flags,
    width,
  );
}

/** The text of a finite value that is not negative, in lower case. */
function formatFinite(
  letter: string,
  value: number,
  precision: number,
  alternate: boolean,
): string {
  const places = precision < 0 ? 6 : precision;
  switch (letter) {
    case "f":
    case "F":
      return places === 0 && alternate
        ? `${fixedDigits(value, 0)}.`
        : fixedDigits(value, places);
    case "e":
    case "E": {
      const { digits, exponent } = significantDigits(value, places + 1);
      return withPoint(digits[0], digits.slice(1), alternate) +
        exponentOf("e", exponent, 2);
    }
    case "g":
    case "G":
      return formatGeneral(value, Math.max(places, 1), alternate);
    default:
      return formatHexadecimal(value, precision, alternate);
  }
}

function withPoint(
  whole: string,
  fraction: string,
  alternate: boolean,
): string {
  return fraction === "" && !alternate ? whole : `${whole}.${fraction}`;
}

function exponentOf(mark: string, exponent: number, digits: number): string {
  return mark + (exponent < 0 ? "-" : "+") +
    padLeft(`${Math.abs(exponent)}`, digits, "0");
}

function withoutFinalZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

/** `%g`: `count` significant digits, with an exponent only if it is large or small. */
function formatGeneral(
  value: number,
  count: number,
  alternate: boolean,
): string {
  const { digits, exponent } = significantDigits(value, count);
  const scientific = exponent < -4 || exponent >= count;
  const point = scientific ? 1 : Math.max(exponent, 0) + 1;
  const all = scientific ? digits : filler(-exponent, "0") + digits;
  const fraction = alternate
    ? all.slice(point)
    : withoutFinalZeros(all.slice(point));
  const text = withPoint(all.slice(0, point), fraction, alternate);
  return scientific ? text + exponentOf("e", exponent, 2) : text;
}

/** `%a` as glibc prints it: subnormals start with 0, and a carry makes a leading 2. */
function formatHexadecimal(
  value: number,
  precision: number,
  alternate: boolean,
): string {
  let { significand, exponent } = decompose(value);
  const places = precision < 0 ? 13 : Math.min(precision, 13);
  if (places < 13) {
    const dropped = BigInt(52 - 4 * places);
    const odd = significand >> dropped & 1n;
    significand = significand + (1n << dropped - 1n) - 1n + odd >> dropped;
  }
  const digits = significand.toString(16).padStart(places + 1, "0");
  const fraction = precision < 0
    ? withoutFinalZeros(digits.slice(1))
    : digits.slice(1).padEnd(precision, "0");
  return withPoint(digits[0], fraction, alternate) +
    exponentOf("p", value === 0 ? 0 : exponent + 52, 1);
}
