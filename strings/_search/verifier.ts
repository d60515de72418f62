import { lowerByte } from "../../internal/ascii.ts";
import { matchLength } from "../_order.ts";

/**
 * Says whether a long needle occurs at each of a rising series of candidates, in
 * linear time. Where one lies inside the last partial match, the failure function of
 * Knuth, Morris and Pratt says what matches there without reading it again.
 */
export class Verifier {
  readonly #needle: Uint8Array;
  readonly #ignoreCase: boolean;
  #borders: Uint32Array | undefined;
  /** The needle's first `matched` bytes are known to lie just before `end`. */
  #matched = 0;
  #end = 0;

  constructor(needle: Uint8Array, ignoreCase: boolean) {
    this.#needle = needle;
    this.#ignoreCase = ignoreCase;
  }

  /** Prepares for another series of candidates. */
  restart(): void {
    this.#end = 0;
  }

  /** Whether the needle occurs at `at`, where the haystack has room for it. */
  occursAt(haystack: Uint8Array, at: number): boolean {
    const needle = this.#needle;
    const known = Math.max(this.#end - at, 0);
    if (known > 0) {
      const borders = this.#borders ??= bordersOf(needle, this.#ignoreCase);
      while (this.#matched > known) this.#matched = borders[this.#matched - 1];
      if (this.#matched < known) return false;
    }
    this.#matched = matchLength(haystack, at, needle, known, this.#ignoreCase);
    this.#end = at + this.#matched;
    return this.#matched === needle.length;
  }
}

/** For each prefix, the length of its longest proper prefix that is also a suffix. */
function bordersOf(needle: Uint8Array, ignoreCase: boolean): Uint32Array {
  if (ignoreCase) needle = new Uint8Array(needle).map(lowerByte);
  const borders = new Uint32Array(needle.length);
  for (let i = 1, length = 0; i < needle.length; i++) {
    while (length > 0 && needle[i] !== needle[length]) {
      length = borders[length - 1];
    }
    if (needle[i] === needle[length]) length++;
    borders[i] = length;
  }
  return borders;
}
