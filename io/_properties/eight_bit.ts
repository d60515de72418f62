// Text that is UTF-8, or else Windows-1252. Bytes in comments must not matter,
// so the choice waits until an entry is known. Until then a line that is not
// UTF-8 carries its high bytes as the lone surrogates U+DC80 to U+DCFF, which no
// decoded text contains.

import { decodeUtf8 } from "../../internal/utf8.ts";
import { includes } from "../../strings/index_of.ts";
import { indexOfAny } from "../../strings/index_of_any.ts";

const RAW_BYTES = /[\udc80-\udcff]+/gu;

/** Bytes 0x80 to 0x9F. The others are their own code points. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** This many high bytes in a row do not occur in Western text. */
const FOREIGN_RUN = 4;

let strictDecoder: TextDecoder | undefined;

/** The text of `bytes`, or `undefined` if they are not UTF-8. */
export function validUtf8(bytes: Uint8Array): string | undefined {
  const text = decodeUtf8(bytes, 0, bytes.length);
  if (!text.includes("\ufffd")) return text;
  // An exception costs far more than a look for U+FFFD among the bytes.
  if (!includes(bytes, "\ufffd")) return undefined;
  try {
    return (strictDecoder ??= new TextDecoder("utf-8", {
      fatal: true,
      ignoreBOM: true,
    })).decode(new Uint8Array(bytes));
  } catch {
    return undefined;
  }
}

/** Makes a string of `count` code units, each given by `unit`. */
export function stringOf(
  count: number,
  unit: (index: number) => number,
): string {
  let text = "";
  for (let at = 0; at < count;) {
    const units = [];
    for (const end = Math.min(at + 4096, count); at < end; at++) {
      units.push(unit(at));
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

/** Decodes whole lines: each as UTF-8 if it is, and otherwise with raw bytes. */
export function decodeMixedLines(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length;) {
    const line = bytes.subarray(
      start,
      start = indexOfAny(bytes, "\r\n", start) + 1 || bytes.length,
    );
    text += validUtf8(line) ??
      stringOf(line.length, (i) => line[i] < 0x80 ? line[i] : 0xdc00 + line[i]);
  }
  return text;
}

/** The code unit of a byte in Windows-1252. Some platforms' decoders get it wrong. */
export function windows1252(byte: number): number {
  return byte >= 0x80 && byte < 0xa0
    ? WINDOWS_1252.charCodeAt(byte - 0x80)
    : byte;
}

/**
 * Replaces the raw bytes in an entry by the text that they stand for. Gives
 * `undefined` if they are not UTF-8 and either `utf8Only` or not Western text.
 */
export function decodeRawBytes(
  text: string,
  utf8Only: boolean,
): string | undefined {
  const runs = (text.match(RAW_BYTES) ?? []).map((run) => {
    const bytes = Uint8Array.from(run, (raw) => raw.charCodeAt(0));
    return { bytes, utf8: validUtf8(bytes) };
  });
  const invalid = runs.filter(({ utf8 }) => utf8 === undefined);
  if (invalid.some(({ bytes }) => utf8Only || bytes.length >= FOREIGN_RUN)) {
    return undefined;
  }
  let next = 0;
  return text.replace(RAW_BYTES, () => {
    const { bytes, utf8 } = runs[next++];
    // Beside Windows-1252, a short run such as ß“ is valid UTF-8 only by chance,
    // unless it starts as Western letters and punctuation do.
    const trusted = invalid.length === 0 || bytes.length >= FOREIGN_RUN ||
      [0xc2, 0xc3, 0xe2].includes(bytes[0]);
    return utf8 !== undefined && trusted
      ? utf8
      : stringOf(bytes.length, (i) => windows1252(bytes[i]));
  });
}
