// Turns the arguments of the search functions into bytes, cheaply enough for a
// loop that calls one of them for every match. A short string's bytes are
// borrowed: ../internal/scratch_text.ts says for how long.

import { checkInteger } from "../internal/guards.ts";
import {
  borrowBytes,
  MAX_SCRATCH_TEXT,
  NEEDLE,
} from "../internal/scratch_text.ts";
import { encodeUtf8 } from "../internal/utf8.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/**
 * The last long string that was searched. It is held weakly, where the platform has
 * `WeakRef`: it lasts through a loop, and pins nothing after. One record is reused,
 * since the target of each new `WeakRef` lives to the end of the job.
 */
let lastHaystack:
  | { deref(): { text: string; bytes: Uint8Array } | undefined }
  | undefined;

const byteNeedles: Uint8Array[] = [];

/**
 * The bytes of a haystack, which must not be changed or handed out. Encoding a long
 * string anew on each call would make a loop over its matches quadratic.
 */
export function haystackOf(haystack: BytesLike): Uint8Array {
  return typeof haystack === "string" && haystack.length > MAX_SCRATCH_TEXT
    ? encodeHaystack(haystack)
    : borrowBytes(haystack, "search", "the haystack");
}

function encodeHaystack(text: string): Uint8Array {
  let known = lastHaystack?.deref();
  if (known === undefined) {
    known = { text, bytes: encodeUtf8(text) };
    lastHaystack = typeof WeakRef === "function"
      ? new WeakRef(known)
      : { deref: () => known };
  } else if (known.text !== text) known.bytes = encodeUtf8(text);
  // An equal string that is another object would be compared in full each time.
  known.text = text;
  return known.bytes;
}

/** The bytes of a needle, which must not be changed or handed out. */
export function needleOf(
  needle: Needle,
  action = "search",
  name = "the needle",
  slot = NEEDLE,
): Uint8Array {
  if (typeof needle !== "number") {
    return borrowBytes(needle, action, name, slot);
  }
  checkInteger(needle, 0, 255, action, name);
  return byteNeedles[needle] ??= Uint8Array.of(needle);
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
