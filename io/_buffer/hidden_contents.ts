import { copyBytes } from "../../internal/copy_bytes.ts";
import { newBytes } from "../../internal/new_bytes.ts";
import { NO_BLOCK } from "../../internal/resize_block.ts";

/** The fewest bytes saved at a time. */
const MIN_SAVED = 64;

/**
 * The contents after the place where a body of `writePrefixed` starts. They stay
 * in the buffer, and each is saved before the body can overwrite it, so that a
 * failure can be undone in time that depends on the body's length alone.
 *
 * A flush moves all bytes, so places count from the store's `pinned`.
 */
export class HiddenContents {
  /** What the bodies around this one hide. */
  readonly outer: HiddenContents | undefined;
  readonly #start: number;
  readonly #length: number;
  #saved = NO_BLOCK;

  constructor(start: number, length: number, outer?: HiddenContents) {
    this.#start = start;
    this.#length = length;
    this.outer = outer;
  }

  /** Where all that is hidden ends. */
  extent(pinned: number): number {
    const end = pinned + this.#start + this.#length;
    return Math.max(end, this.outer?.extent(pinned) ?? 0);
  }

  /** The first hidden byte that is not saved, if there is one. */
  savedEnd(pinned: number): number | undefined {
    return this.#saved.length < this.#length
      ? pinned + this.#start + this.#saved.length
      : this.outer?.savedEnd(pinned);
  }

  /** Saves the hidden bytes before `to`, and as many more as doubling gives. */
  save(bytes: Uint8Array, pinned: number, to: number): void {
    this.outer?.save(bytes, pinned, to);
    const start = pinned + this.#start;
    const had = this.#saved.length;
    if (had >= Math.min(to - start, this.#length)) return;
    const wanted = Math.max(to - start, 2 * had, MIN_SAVED);
    const saved = newBytes(Math.min(wanted, this.#length));
    copyBytes(saved, 0, this.#saved, 0, had);
    copyBytes(saved, had, bytes, start + had, start + saved.length);
    this.#saved = saved;
  }

  /** Puts back what lay from `end` on, and returns where the contents then end. */
  restore(bytes: Uint8Array, pinned: number, end: number): number {
    const start = pinned + this.#start;
    const saved = this.#saved;
    for (let i = end - start; i < saved.length; i++) {
      bytes[start + i] = saved[i];
    }
    return Math.max(end, start + this.#length);
  }
}
