// The characters that mean something to `java.util.Properties`.

export const BACKSLASH = 0x5c;

export function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0c;
}

export function isDelimiter(code: number): boolean {
  return code === 0x3d || code === 0x3a;
}

export function startsComment(code: number): boolean {
  return code === 0x23 || code === 0x21;
}

export function skipBlanks(text: string, at: number, end: number): number {
  while (at < end && isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** Where the value starts, after a key that ends at `keyEnd`. */
export function skipSeparator(
  text: string,
  keyEnd: number,
  end: number,
): number {
  const at = skipBlanks(text, keyEnd, end);
  return at < end && isDelimiter(text.charCodeAt(at))
    ? skipBlanks(text, at + 1, end)
    : at;
}
