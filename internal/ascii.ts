/** Whether `byte` is white space in C's locale: a space, or \t \n \v \f \r. */
export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

/** The value of a digit in bases up to 36, or 36 for any other byte or code unit. */
export function digitOf(code: number): number {
  if ((code - 0x30) >>> 0 < 10) return code - 0x30;
  return ((code | 0x20) - 0x61) >>> 0 < 26 ? (code | 0x20) - 0x57 : 36;
}

/** `byte` with A to Z made lower case. */
export function lowerByte(byte: number): number {
  return (byte - 0x41) >>> 0 < 26 ? byte | 0x20 : byte;
}
