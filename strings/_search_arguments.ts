// Turns the arguments of the search functions into bytes, cheaply enough for a
// loop that calls one of them for every match.

import { bytesOf } from "../internal/bytes_of.ts";
import { checkInteger } from "../internal/guards.ts";
import { encodeUtf8 } from "../internal/utf8.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/** Strings longer than this are worth remembering between calls. */
const REMEMBERED_FROM = 128;

interface Encoded {
  text: string;
  readonly bytes: Uint8Array;
}

/** Held weakly: it lasts through a synchronous loop, and pins nothing after. */
let lastHaystack: WeakRef<Encoded> | undefined;
let lastNeedle: Encoded | undefined;
const byteNeedles: Uint8Array[] = [];

/**
 * The bytes of a haystack, which must not be changed or handed out. Encoding a
 * string anew on each call would make a loop over its matches quadratic.
 */
export function haystackOf(haystack: BytesLike): Uint8Array {
  if (typeof haystack !== "string" || haystack.length <= REMEMBERED_FROM) {
    return bytesOf(haystack, "search", "the haystack");
  }
  let known = lastHaystack?.deref();
  if (known?.text !== haystack) {
    known = { text: haystack, bytes: encodeUtf8(haystack) };
    lastHaystack = new WeakRef(known);
  }
  // An equal string that is another object would be compared in full each time.
  known.text = haystack;
  return known.bytes;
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
  if (typeof needle !== "string" || needle.length > REMEMBERED_FROM) {
    return bytesOf(needle, action, name);
  }
  if (lastNeedle?.text !== needle) {
    lastNeedle = { text: needle, bytes: encodeUtf8(needle) };
  }
  return lastNeedle.bytes;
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
