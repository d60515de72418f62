// Runs a compiled format over its arguments.

import { holdsBytes } from "../../internal/bytes_of.ts";
import { copyBytes } from "../../internal/copy_bytes.ts";
import { badInteger } from "../../internal/guards.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import { encodeUtf8 } from "../../internal/utf8.ts";
import { formatFloat } from "./float.ts";
import { formatInteger } from "./integer.ts";
import {
  actionOf,
  type Conversion,
  FLOAT,
  type Format,
  INTEGER,
  LEFT,
  MAX_FIELD,
  STRING,
} from "./parser.ts";
import { formatCharacter, formatRawString, formatString } from "./text.ts";

/** The formatted text. Arguments beyond those needed are ignored, as in C. */
export function render(format: Format, args: readonly unknown[]): string {
  if (args.length < format.arity) throw missingArgument(format, args.length);
  const { conversions } = format;
  let text = "";
  for (let i = 0; i < conversions.length; i++) {
    const conversion = conversions[i];
    const argument = args[conversion.argument];
    // Starting again is safe, since no user's code has run yet.
    if (mayRunUserCode(argument)) {
      return piecesOf(format, args, formatString).join("");
    }
    text += conversion.before;
    text += formatField(resolveStars(conversion, args), argument);
  }
  return text + format.after;
}

/** As `render`, as bytes. Bytes given to `%s` pass through unchanged. */
export function renderBytes(
  format: Format,
  args: readonly unknown[],
): Uint8Array<ArrayBuffer> {
  if (!args.some(holdsBytes)) return encodeUtf8(render(format, args));
  if (args.length < format.arity) throw missingArgument(format, args.length);
  const mustCopy = args.some(mayRunUserCode);
  const parts = piecesOf(format, args, (conversion, argument) => {
    const views = formatRawString(conversion, argument);
    return mustCopy ? views.map((view) => new Uint8Array(view)) : views;
  }).flatMap((piece) =>
    typeof piece === "string" ? [encodeUtf8(piece)] : piece
  );
  const out = newBytes(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((at, part) => copyBytes(out, at, part, 0, part.length), 0);
  return out;
}

/** `format`, with `%s` for each integer conversion that is given NaN or an infinity. */
export function allowNonFinite(
  format: Format,
  args: readonly unknown[],
): Format {
  const isNonFinite = (value: unknown) =>
    typeof value === "number" && !Number.isFinite(value);
  if (!args.some(isNonFinite)) return format;
  const conversions = format.conversions.map((conversion) =>
    conversion.kind === INTEGER && isNonFinite(args[conversion.argument])
      ? { ...conversion, kind: STRING, precision: -1, precisionArgument: -1 }
      : conversion
  );
  return { ...format, conversions };
}

/** Whether turning `argument` into text may run a user's `toString`. */
function mayRunUserCode(argument: unknown): boolean {
  return typeof argument === "object"
    ? argument !== null && !holdsBytes(argument)
    : typeof argument === "function";
}

/**
 * The literal text and the formatted fields, in order. Arguments that are bytes
 * are all read first, since another argument's `toString` may overwrite them,
 * free them or grow the memory that they lie in.
 */
function piecesOf<T>(
  { conversions, after }: Format,
  args: readonly unknown[],
  readBytes: (conversion: Conversion, argument: unknown) => T,
): (string | T)[] {
  const read = conversions.map((conversion) =>
    conversion.kind === STRING && holdsBytes(args[conversion.argument])
      ? readBytes(resolveStars(conversion, args), args[conversion.argument])
      : undefined
  );
  const pieces = [];
  for (let i = 0; i < conversions.length; i++) {
    const conversion = conversions[i];
    pieces.push(
      conversion.before,
      read[i] ??
        formatField(resolveStars(conversion, args), args[conversion.argument]),
    );
  }
  pieces.push(after);
  return pieces;
}

function formatField(conversion: Conversion, argument: unknown): string {
  switch (conversion.kind) {
    case STRING:
      return formatString(conversion, argument);
    case INTEGER:
      return formatInteger(conversion, argument);
    case FLOAT:
      return formatFloat(conversion, argument);
    default:
      return formatCharacter(conversion, argument);
  }
}

/** The conversion with any `*` replaced by its argument. */
function resolveStars(
  conversion: Conversion,
  args: readonly unknown[],
): Conversion {
  return conversion.widthArgument < 0 && conversion.precisionArgument < 0
    ? conversion
    : readStars(conversion, args);
}

function readStars(
  conversion: Conversion,
  args: readonly unknown[],
): Conversion {
  const star = (index: number, written: number, min: number, name: string) => {
    if (index < 0) return written;
    const value = args[index] as number;
    if (Number.isInteger(value) && value >= min && value <= MAX_FIELD) {
      return value;
    }
    throw badInteger(value, min, MAX_FIELD, actionOf(conversion), name);
  };
  const width = star(
    conversion.widthArgument,
    conversion.width,
    -MAX_FIELD,
    "the width",
  );
  const precision = star(
    conversion.precisionArgument,
    conversion.precision,
    -0x80000000,
    "the precision",
  );
  return {
    ...conversion,
    flags: width < 0 ? conversion.flags | LEFT : conversion.flags,
    width: Math.abs(width) | 0,
    precision: Math.max(precision, -1) | 0,
  };
}

function missingArgument(
  { conversions, arity }: Format,
  given: number,
): TypeError {
  const first = conversions.find((c) =>
    Math.max(c.argument, c.widthArgument, c.precisionArgument) >= given
  )!;
  return new TypeError(
    `Cannot ${
      actionOf(first)
    }: an argument is missing, the format needs ${arity} and got ${given}`,
  );
}
