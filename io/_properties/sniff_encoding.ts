import { LINE_FEED } from "../../strings/line_end.ts";

/** The most bytes that are held back to tell the encoding. */
export const SNIFF_LENGTH = 256;

const MARKS: readonly (readonly [string, ...number[]])[] = [
  ["utf-32", 0xff, 0xfe, 0, 0],
  ["utf-32", 0, 0, 0xfe, 0xff],
  ["utf-8", 0xef, 0xbb, 0xbf],
  ["utf-16le", 0xff, 0xfe],
  ["utf-16be", 0xfe, 0xff],
];

/** An encoding, `""` for some 8-bit one, and the length of its byte order mark. */
export interface Sniffed {
  readonly encoding: string;
  readonly markLength: number;
}

/** Characters that nearly every first line has. */
function isSyntax(byte: number): boolean {
  return "=:#! \t\r\n".includes(String.fromCharCode(byte));
}

/**
 * Tells the encoding from the first bytes, or gives `undefined` if more are needed
 * and `final` is false. The answer does not depend on how the bytes were cut.
 */
export function sniffEncoding(
  head: Uint8Array,
  given: string | undefined,
  final: boolean,
): Sniffed | undefined {
  for (const [encoding, ...mark] of MARKS) {
    if (!mark.every((byte, i) => i >= head.length || head[i] === byte)) {
      continue;
    }
    if (head.length >= mark.length) {
      return { encoding, markLength: mark.length };
    }
    if (!final) return undefined;
  }
  const encoding = given ??
    guess(head.subarray(0, SNIFF_LENGTH), final || head.length >= SNIFF_LENGTH);
  return encoding === undefined ? undefined : { encoding, markLength: 0 };
}

/** UTF-16 shows as a zero byte beside the file's first bit of syntax. */
function guess(head: Uint8Array, final: boolean): string | undefined {
  let sawSyntax = false;
  let sawZero = false;
  for (let i = 0; i < head.length; i++) {
    if (i % 2 === 1 && head[i] === 0 && isSyntax(head[i - 1])) {
      return wide(head, i, "utf-16le");
    }
    if (i % 2 === 1 && head[i - 1] === 0 && isSyntax(head[i])) {
      return wide(head, i, "utf-16be");
    }
    if (sawSyntax && !sawZero && (head[i] === LINE_FEED || head[i] === 0x0d)) {
      return "";
    }
    sawSyntax ||= isSyntax(head[i]);
    sawZero ||= head[i] === 0;
  }
  if (!final) return undefined;
  if (head.length < 2 || (head[0] !== 0 && head[1] !== 0)) return "";
  return wide(head, head.length - 1, head[1] === 0 ? "utf-16le" : "utf-16be");
}

/** A whole unit of zeros before `end` means that characters are wider still. */
function wide(head: Uint8Array, end: number, encoding: string): string {
  for (let i = 1; i <= end; i += 2) {
    if (head[i] === 0 && head[i - 1] === 0) return "utf-32";
  }
  return encoding;
}
