/** The default for `maxLineLength`. */
export const MAX_LINE_LENGTH = 16_777_216;

/** The error for a line, counted from 1, that is past `maxLineLength`. */
export function lineTooLong(line: number, maxLineLength: number): RangeError {
  return new RangeError(
    `Cannot read line ${line}: it is longer than maxLineLength, ${maxLineLength}`,
  );
}
