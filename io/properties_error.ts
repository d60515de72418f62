/**
 * The error for a malformed properties file, and its codes.
 *
 * @module
 */

/**
 * What is wrong with a properties file:
 *
 * - `"bad-escape"`: a `\u` without four hexadecimal digits;
 * - `"empty-key"` and `"missing-delimiter"`, in the strict dialect;
 * - `"encoding"`: a key or value is not text in the encoding given or guessed.
 */
export type PropertiesErrorCode =
  | "bad-escape"
  | "empty-key"
  | "missing-delimiter"
  | "encoding";

/**
 * Thrown for an entry that cannot be read.
 *
 * @example
 * ```ts
 * import { parseProperties, PropertiesError } from "@plinth/core/io";
 * import { assertThrows, assertEquals } from "@std/assert";
 *
 * const error = assertThrows(() => parseProperties("a=1\nb=\\u12"), PropertiesError);
 * assertEquals([error.code, error.line], ["bad-escape", 2]);
 * ```
 */
export class PropertiesError extends SyntaxError {
  /** The name of the class. */
  override name = "PropertiesError";
  /** What is wrong. */
  readonly code: PropertiesErrorCode;
  /** The line on which the entry starts, counted from 1. */
  readonly line: number;

  /** Reports `problem` on `line`. */
  constructor(code: PropertiesErrorCode, line: number, problem: string) {
    super(`Cannot read properties at line ${line}: ${problem}`);
    this.code = code;
    this.line = line;
  }
}
