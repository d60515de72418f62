// White space, signs, digits and syntax errors, for integers and doubles alike.

import { digitOf, isSpace, lowerByte } from "../../internal/ascii.ts";
import { describe } from "../../internal/describe.ts";
import { decodeUtf8 } from "../../internal/utf8.ts";

/** As `digitOf` for the byte at `at`, or 36 past the end. */
export function digitValue(bytes: Uint8Array, at: number): number {
  return at < bytes.length ? digitOf(bytes[at]) : 36;
}

/** The byte at `at` in lower case, or 0 past the end. */
export function lowerAt(bytes: Uint8Array, at: number): number {
  return at < bytes.length ? lowerByte(bytes[at]) : 0;
}

/** The index after an optional sign at `at`. */
export function skipSign(bytes: Uint8Array, at: number): number {
  const byte = lowerAt(bytes, at);
  return byte === 0x2b || byte === 0x2d ? at + 1 : at;
}

/** The index after leading white space and an optional sign. */
export function skipSpaceAndSign(bytes: Uint8Array): number {
  let at = 0;
  while (at < bytes.length && isSpace(bytes[at])) at++;
  return skipSign(bytes, at);
}

/** Whether the sign skipped just before `at` was a minus. */
export function followsMinus(bytes: Uint8Array, at: number): boolean {
  return at > 0 && bytes[at - 1] === 0x2d;
}

/** The words after "Cannot" in an error about parsing `bytes` as `kind`. */
export function parseAction(bytes: Uint8Array, kind: string): string {
  return `parse ${
    describe(decodeUtf8(bytes, 0, Math.min(bytes.length, 256)))
  } as ${kind}`;
}

/** Requires that a number was read, and that it ends where the input does. */
export function checkWhole(bytes: Uint8Array, end: number, kind: string): void {
  if (end === bytes.length && end > 0) return;
  const problem = bytes.length === 0
    ? "the input is empty"
    : end === 0
    ? `a digit must stand at index ${skipSpaceAndSign(bytes)}`
    : `the number ends at index ${end}, before the input does`;
  throw new SyntaxError(`Cannot ${parseAction(bytes, kind)}: ${problem}`);
}
