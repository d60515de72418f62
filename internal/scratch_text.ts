// The UTF-8 of string arguments, in memory that all calls share. A new array for
// each would cost ten times as much as comparing or looking up a short string.
//
// Each argument that a call has in use at once takes a slot of its own. Bytes
// from a slot last until the next string goes into it. So a caller must be done
// with them before any user's code runs, such as a callback, an allocator or a
// getter of options, and must never return or keep them. Where it cannot, it takes
// a copy with `retained`, or calls `bytesOf` instead.

import { bytesOf } from "./bytes_of.ts";
import { encodeUtf8, fillUtf8, MAX_UNIT_BYTES } from "./utf8.ts";

/** The longest string that goes into a slot. A longer one repays its own array. */
export const MAX_SCRATCH_TEXT = 512;

const SLOT_BYTES = MAX_UNIT_BYTES * MAX_SCRATCH_TEXT;

class Slot {
  readonly #memory = new Uint8Array(SLOT_BYTES);
  /** By length. Making a view takes longer than encoding a word. */
  readonly #views = new Array<Uint8Array | undefined>(SLOT_BYTES + 1);
  /** What the slot holds. A loop often passes the same string again. */
  #text = "";
  bytes: Uint8Array = this.#memory.subarray(0, 0);

  encode(text: string): Uint8Array {
    if (text.length > MAX_SCRATCH_TEXT) return encodeUtf8(text);
    if (text === this.#text) return this.bytes;
    const length = fillUtf8(text, this.#memory);
    this.#text = text;
    return this.bytes = this.#views[length] ??= this.#memory.subarray(
      0,
      length,
    );
  }
}

/** The slots: for what a call works on, for what it seeks, and for what it puts in. */
export const INPUT = 0;
export const NEEDLE = 1;
export const REPLACEMENT = 2;

const slots: Slot[] = [];

/** As `bytesOf`, but the bytes of a short string lie in `slot`. */
export function borrowBytes(
  value: unknown,
  action: string,
  name: string,
  slot: number = INPUT,
): Uint8Array {
  return typeof value === "string"
    ? (slots[slot] ??= new Slot()).encode(value)
    : bytesOf(value, action, name);
}

/** A copy of `bytes` if they were just borrowed from a slot, or else `bytes`. */
export function retained(bytes: Uint8Array): Uint8Array {
  return slots.some((slot) => slot.bytes === bytes) ? bytes.slice() : bytes;
}
