// Turns the arguments of the search functions into bytes, cheaply enough for a
// loop that calls one of them for every match.

import { bytesOf } from "../internal/bytes_of.ts";
import { checkInteger } from "../internal/guards.ts";
import { encodeUtf8 } from "../internal/utf8.ts";
import { spellsAscii } from "./_order.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/** Haystacks longer than this are worth remembering, and needles up to this. */
const SHORT_TEXT = 128;

/**
 * Held weakly: it lasts through a synchronous loop, and pins nothing after. One
 * record is reused, since the target of each new `WeakRef` lives to the end of the job.
 */
let lastHaystack: WeakRef<{ text: string; bytes: Uint8Array }> | undefined;

/**
 * The last text needle, and 64 earlier ones by a hash. Encoding two needles in turn
 * would make a search of a line take from 1.5 to 13 times as long.
 */
let lastText: string | undefined;
let lastBytes: Uint8Array;
const textNeedles: Uint8Array[] = [];
const byteNeedles: Uint8Array[] = [];

/**
 * The bytes of a haystack, which must not be changed or handed out. Encoding a
 * string anew on each call would make a loop over its matches quadratic.
 */
export function haystackOf(haystack: BytesLike): Uint8Array {
  return typeof haystack === "string" && haystack.length > SHORT_TEXT
    ? encodeHaystack(haystack)
    : bytesOf(haystack, "search", "the haystack");
}

function encodeHaystack(text: string): Uint8Array {
  let known = lastHaystack?.deref();
  if (known === undefined) {
    known = { text, bytes: encodeUtf8(text) };
    lastHaystack = new WeakRef(known);
  } else if (known.text !== text) known.bytes = encodeUtf8(text);
  // An equal string that is another object would be compared in full each time.
  known.text = text;
  return known.bytes;
}

function encodeNeedle(text: string): Uint8Array {
  const { length } = text;
  const slot =
    7 * length + 3 * text.charCodeAt(0) + text.charCodeAt(length - 1) & 63;
  let bytes = textNeedles[slot];
  if (bytes?.length !== length || !spellsAscii(bytes, 0, text)) {
    bytes = textNeedles[slot] = encodeUtf8(text);
  }
  lastText = text;
  return lastBytes = bytes;
}

/** The bytes of a needle, which must not be changed or handed out. */
export function needleOf(
  needle: Needle,
  action = "search",
  name = "the needle",
): Uint8Array {
  if (typeof needle === "number") {
    checkInteger(needle, 0, 255, action, name);
    return byteNeedles[needle] ??= Uint8Array.of(needle);
  }
  if (typeof needle !== "string" || needle.length > SHORT_TEXT) {
    return bytesOf(needle, action, name);
  }
  return lastText === needle ? lastBytes : encodeNeedle(needle);
}

/** As `needleOf`, where an empty needle would match without end. */
export function filledNeedleOf(
  needle: Needle,
  action: string,
  name: string,
): Uint8Array {
  const bytes = needleOf(needle, action, name);
  if (bytes.length === 0) {
    throw new RangeError(`Cannot ${action}: ${name} is empty`);
  }
  return bytes;
}
