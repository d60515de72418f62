/**
 * Parsing floating-point numbers as C's `strtod` does.
 *
 * @module
 */

import { borrowBytes } from "../internal/scratch_text.ts";
import { parseDoubleAt, readDouble } from "./_number/mod.ts";
import type { BytesLike } from "./bytes_like.ts";
import type { Scanned } from "./scanned.ts";

/**
 * Reads the number at the start of `s` as C's `strtod` does: white space, a
 * sign, and a decimal or hexadecimal float, `inf` or `nan`. It is correctly
 * rounded however many digits there are. Too large a value gives an infinity.
 *
 * @example
 * ```ts
 * import { scanDouble } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(scanDouble("2.5e3kg"), { value: 2500, end: 5 });
 * assertEquals(scanDouble("0x1.8p1").value, 3);
 * ```
 */
export function scanDouble(s: BytesLike): Scanned<number> {
  return readDouble(borrowBytes(s, "parse a number", "the input"));
}

/**
 * Parses all of `s` as a number, written as for {@linkcode scanDouble}. Anything
 * else is a `SyntaxError`, and digits too large for a double a `RangeError`. Too
 * small a value rounds to zero.
 *
 * @example
 * ```ts
 * import { parseDouble } from "@plinth/core/strings";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseDouble("-1.5e-3"), -0.0015);
 * assertThrows(() => parseDouble("1,5"), SyntaxError, "index 1");
 * ```
 */
export function parseDouble(s: BytesLike): number {
  const bytes = borrowBytes(s, "parse a number", "the input");
  return parseDoubleAt(bytes, 0, bytes.length);
}
