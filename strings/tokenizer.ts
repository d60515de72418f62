import { bytesOf } from "../internal/bytes_of.ts";
import {
  checkAttached,
  checkLimit,
  checkObject,
  checkType,
} from "../internal/guards.ts";
import {
  ByteDelimiters,
  type Delimiters,
  StringDelimiters,
} from "./_delimiters.ts";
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
 * several delimiters start at one place, the longest counts. It looks ahead, so
 * change only the part of the input that it has passed.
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
  readonly #delimiters: Delimiters;
  /** The tokens that the limit still allows, or -1 without one. */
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
    const needles = (Array.isArray(delimiters) ? delimiters : [delimiters])
      .map((delimiter) => filledNeedleOf(delimiter, "tokenize", "a delimiter"));
    this.#delimiters = needles.every(({ length }) => length === 1)
      ? new ByteDelimiters(this.#bytes, needles.map((needle) => needle[0]))
      : new StringDelimiters(this.#bytes, needles);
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
    const delimiters = this.#delimiters;
    const length = bytes.byteLength;
    if (length === 0) checkAttached(bytes, "tokenize", "the input");
    for (let start; (start = this.#position) >= 0;) {
      let end = delimiters.next(start);
      this.#position = end >= length ? -1 : end + delimiters.width;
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
}
