/** Whether `byte` is white space in C's locale: a space, or \t \n \v \f \r. */
export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

/** `byte` with A to Z made lower case. */
export function lowerByte(byte: number): number {
  return (byte - 0x41) >>> 0 < 26 ? byte | 0x20 : byte;
}
