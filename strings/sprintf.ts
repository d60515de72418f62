/**
 * C's `sprintf`, digit for digit.
 *
 * @module
 */

import { formatOf, render } from "./_format/mod.ts";
import type { FormatArguments } from "./format_arguments.ts";

/**
 * Formats as C's `sprintf` does, digit for digit: `d i u o x X b c s f F e E g
 * G a A %`, with flags, `*`, `n$` and length modifiers. The compiler checks the
 * arguments of a literal format.
 *
 * Integers are numbers or bigints, and print whole unless a length modifier
 * narrows them. `%s` takes any value, decodes bytes as UTF-8, and counts code
 * points. A malformed format is a `SyntaxError`, a missing or mistyped argument
 * a `TypeError`, and a width or precision past 1,048,576 a `RangeError`.
 *
 * @example
 * ```ts
 * import { sprintf } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sprintf("%-6s|%#06x|%.2f", "id", 255, 0.125), "id    |0x00ff|0.12");
 * ```
 */
export function sprintf<F extends string>(
  format: F,
  ...args: FormatArguments<F>
): string {
  return render(formatOf(format), args);
}

/**
 * Checks `format` now, and returns a function that applies it as
 * {@linkcode sprintf} does, without looking it up again.
 *
 * @example
 * ```ts
 * import { compileFormat } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const row = compileFormat("%3d %s");
 * assertEquals(row(7, "seven"), "  7 seven");
 * ```
 */
export function compileFormat<F extends string>(
  format: F,
): (...args: FormatArguments<F>) => string {
  const compiled = formatOf(format);
  return (...args) => render(compiled, args);
}
