// On Node and Bun, `Buffer` searches with wider vectors than WebAssembly has, and
// needs no copy.

import { nativeBuffer } from "../../internal/platform.ts";
import { occursAt } from "../_order.ts";
import { rarestOffset } from "./probes.ts";
import { RARE_BYTE_GAP } from "./strategy.ts";

/** The first match at or after `from`, or -1. */
export function nativeIndexOf(
  haystack: Uint8Array,
  needle: Uint8Array | number,
  from: number,
): number {
  return nativeBuffer()!.prototype.indexOf.call(haystack, needle, from);
}

/**
 * Goes from one place of the needle's rarest byte to the next, while those are far
 * apart. Returns a position from `from` to `stop` with no match before it. Without
 * this, Node takes four times as long to find a name in Russian text.
 */
export function followRareByte(
  haystack: Uint8Array,
  needle: Uint8Array,
  from: number,
  stop: number,
): number {
  const offset = rarestOffset(needle, needle.length - 1, false, -1);
  let at = from;
  for (let misses = 0; (misses - 1) * RARE_BYTE_GAP <= at - from; misses++) {
    at = nativeIndexOf(haystack, needle[offset], at + offset) - offset;
    if (at < 0 || at >= stop) return stop;
    if (occursAt(haystack, at, needle, false)) break;
    at++;
  }
  return at;
}
