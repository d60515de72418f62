import { bytesOf, holdsBytes } from "../../internal/bytes_of.ts";

/** The digits in the abbreviation of bytes or text. Six are exact in a double. */
const DIGITS = 6;

/** A digit of text is an ASCII code, 128 plus a unit's high byte, or its low byte. */
const TEXT_RADIX = 128 + 256;

/**
 * A number for a key that `ascending` has accepted. Where two keys' numbers differ,
 * they are in the order of the keys; where they tie, the keys must be compared.
 * Without it, a map of random text or bytes takes 1.3 to 2.4 times as long.
 */
export function abbreviate(key: unknown): number {
  if (typeof key === "string") return abbreviateText(key);
  if (typeof key !== "object") return Number(key);
  return holdsBytes(key)
    ? abbreviateBytes(bytesOf(key, "compare", "each key"))
    : (key as Date).getTime();
}

function abbreviateBytes(bytes: Uint8Array): number {
  let number = 0;
  for (let i = 0; i < DIGITS; i++) {
    number = 256 * number + (i < bytes.length ? bytes[i] : 0);
  }
  return number;
}

function abbreviateText(text: string): number {
  let number = 0;
  for (let i = 0, digits = 0; digits < DIGITS; i++, digits++) {
    let unit = i < text.length ? text.charCodeAt(i) : 0;
    if (unit >= 128) {
      number = TEXT_RADIX * number + 128 + (unit >> 8);
      if (++digits === DIGITS) break;
      unit &= 255;
    }
    number = TEXT_RADIX * number + unit;
  }
  return number;
}
