// Runs a compiled format over its arguments.

import { holdsBytes } from "../internal/bytes_of.ts";
import { copyBytes } from "../internal/copy_bytes.ts";
import { badInteger } from "../internal/guards.ts";
import { newBytes } from "../internal/new_bytes.ts";
import { encodeUtf8 } from "../internal/utf8.ts";
import { formatFloat } from "./_format_float.ts";
import { formatInteger } from "./_format_integer.ts";
import {
  actionOf,
  type Conversion,
  FLOAT,
  type Format,
  INTEGER,
  LEFT,
  MAX_FIELD,
  STRING,
} from "./_format_parser.ts";
import { renderRow } from "./_format_row.ts";
import {
  formatCharacter,
  formatRawString,
  formatString,
} from "./_format_text.ts";

/** The formatted text. Arguments beyond those needed are ignored, as in C. */
export function render(format: Format, args: readonly unknown[]): string {
  if (args.length < format.arity) throw missingArgument(format, args.length);
  return (format.isRow ? renderRow(format, args) : undefined) ??
    join(format, args);
}

function join(format: Format, args: readonly unknown[]): string {
  const { conversions } = format;
  let text = "";
  for (let i = 0; i < conversions.length; i++) {
    const conversion = conversions[i];
    text += conversion.before;
    text += convert(withStars(conversion, args), args[conversion.argument]);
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
  const parts = format.conversions.flatMap((written) => {
    const conversion = withStars(written, args);
    const argument = args[conversion.argument];
    return conversion.kind === STRING && holdsBytes(argument)
      ? [
        encodeUtf8(conversion.before),
        ...formatRawString(conversion, argument),
      ]
      : [encodeUtf8(conversion.before + convert(conversion, argument))];
  });
  parts.push(encodeUtf8(format.after));
  const out = newBytes(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((at, part) => copyBytes(out, at, part, 0, part.length), 0);
  return out;
}

function convert(conversion: Conversion, argument: unknown): string {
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
function withStars(
  conversion: Conversion,
  args: readonly unknown[],
): Conversion {
  return conversion.widthArgument < 0 && conversion.precisionArgument < 0
    ? conversion
    : fillStars(conversion, args);
}

function fillStars(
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
