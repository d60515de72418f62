import { bytesOf } from "../internal/bytes_of.ts";
import {
  checkAttached,
  checkLimit,
  checkObject,
  checkType,
} from "../internal/guards.ts";
import { findFirst } from "./_find.ts";
import { filledNeedleOf } from "./_search_arguments.ts";
import type { BytesLike, Needle } from "./bytes_like.ts";

/** Options for a {@linkcode Tokenizer}. */
export interface TokenizerOptions {
  /** The most tokens to give. The last one holds the rest of the input. */
  limit?: number;
  /** Whether to pass over empty tokens. The default is `false`. */
  skipEmpty?: boolean;
}

/**
 * Walks the tokens between delimiters, once. Iterating yields views, valid as
 * long as the input is; {@linkcode Tokenizer.advance} makes no view. Where
 * several delimiters start at one place, the longest counts.
 *
 * @example
 * ```ts
 * import { Tokenizer, decode } from "@plinth/core/strings";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const tokens = new Tokenizer("a, b;c", [", ", ";"]);
 * assert(tokens.advance());
 * assertEquals([tokens.start, tokens.end], [0, 1]);
 * assertEquals([...tokens].map(decode), ["b", "c"]);
 * ```
 */
export class Tokenizer implements Iterable<Uint8Array> {
  readonly #bytes: Uint8Array;
  readonly #skipEmpty: boolean;
  /** Marks the delimiters of one byte. */
  readonly #table = new Uint8Array(256);
  /** The longer delimiters, longest first, and where each next occurs. */
  readonly #long: { needle: Uint8Array; next: number }[] = [];
  #tokensLeft: number;
  /** Where the next token starts, or -1 after the last one. */
  #position = 0;
  #start = 0;
  #end = 0;

  /** Takes one delimiter or an array of them. None may be empty. */
  constructor(
    s: BytesLike,
    delimiters: Needle | readonly Needle[],
    options: TokenizerOptions = {},
  ) {
    this.#bytes = bytesOf(s, "tokenize", "the input");
    checkObject(options, "tokenize", "options");
    const { limit = Infinity, skipEmpty = false } = options;
    checkLimit(limit, 1, "tokenize", "limit");
    checkType(skipEmpty, "boolean", "tokenize", "skipEmpty");
    this.#tokensLeft = limit === Infinity ? -1 : limit;
    this.#skipEmpty = skipEmpty;
    for (
      const delimiter of Array.isArray(delimiters) ? delimiters : [delimiters]
    ) {
      const needle = filledNeedleOf(delimiter, "tokenize", "a delimiter");
      if (needle.length === 1) this.#table[needle[0]] = 1;
      else this.#long.push({ needle: new Uint8Array(needle), next: -1 });
    }
    this.#long.sort((a, b) => b.needle.length - a.needle.length);
  }

  /** The index of the current token's first byte. */
  get start(): number {
    return this.#start;
  }

  /** The index just past the current token. */
  get end(): number {
    return this.#end;
  }

  /** Moves to the next token, and returns whether there is one. */
  advance(): boolean {
    const bytes = this.#bytes;
    const table = this.#table;
    const { length } = bytes;
    if (length === 0) checkAttached(bytes, "tokenize", "the input");
    for (let start; (start = this.#position) >= 0;) {
      const long = this.#long.length === 0 ? undefined : this.#nextLong(start);
      const bound = long === undefined ? length : long.next;
      let end = start;
      while (end < bound && table[bytes[end]] === 0) end++;
      this.#position = end >= length
        ? -1
        : end + (end === bound ? long!.needle.length : 1);
      if (end === start && this.#skipEmpty) continue;
      if (this.#tokensLeft > 0 && --this.#tokensLeft === 0) {
        end = length;
        this.#position = -1;
      }
      this.#start = start;
      this.#end = end;
      return true;
    }
    return false;
  }

  /** Yields a view of each remaining token. */
  *[Symbol.iterator](): IterableIterator<Uint8Array> {
    while (this.advance()) yield this.#bytes.subarray(this.#start, this.#end);
  }

  #nextLong(from: number): { needle: Uint8Array; next: number } {
    let first = this.#long[0];
    for (const delimiter of this.#long) {
      if (delimiter.next < from) {
        const index = findFirst(this.#bytes, delimiter.needle, from, false);
        delimiter.next = index < 0 ? this.#bytes.length : index;
      }
      if (delimiter.next < first.next) first = delimiter;
    }
    return first;
  }
}
