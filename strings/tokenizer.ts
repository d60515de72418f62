/**
 * Taking the fields of a byte string one at a time.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import {
  bytesContents,
  compareByContents,
  CONTENTS,
} from "../internal/contents.ts";
import { checkLimit, checkObject, checkType } from "../internal/guards.ts";
import {
  INSPECT,
  type InspectArguments,
  inspectBytes,
  withContents,
} from "../internal/inspect.ts";
import { tagClass } from "../internal/tag_class.ts";
import { decodeUtf8 } from "../internal/utf8.ts";
import { compile, type Compiled, needlesOf } from "./_needles/mod.ts";
import { parseDoubleAt, parseIntegerAt } from "./_number/mod.ts";
import { occursAt, rightOperand } from "./_order.ts";
import { Matches } from "./_search/mod.ts";
import type { BytesLike, Needle, Viewable } from "./bytes_like.ts";

/** Options for a {@linkcode Tokenizer}. */
export interface TokenizerOptions {
  /** The most tokens to give. The last one holds the rest of the input. */
  limit?: number;
  /** Whether to pass over empty tokens. The default is `false`. */
  skipEmpty?: boolean;
  /** Whether ASCII letters of the delimiters match in either case. The default is `false`. */
  ignoreCase?: boolean;
}

/**
 * Walks the tokens between delimiters. {@linkcode Tokenizer.advance} moves to the
 * next one, and the other members read it where it lies. Iterating yields views,
 * valid as long as the input is. Where several delimiters start at one place, the
 * longest counts. It looks ahead, so change only the part of the input that it has
 * passed. It follows a block of a heap when the memory grows.
 *
 * @example
 * ```ts
 * import { Tokenizer } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const fields = new Tokenizer("Oslo;-3.5\nLima;19\n", [";", "\n"]);
 * const rows = [];
 * while (fields.advance() && fields.delimiter === 0) {
 *   const city = fields.text();
 *   if (fields.advance()) rows.push([city, fields.double()]);
 * }
 * assertEquals(rows, [["Oslo", -3.5], ["Lima", 19]]);
 * ```
 *
 * @typeParam B The buffer of the views, as for {@linkcode Viewable}.
 */
export class Tokenizer<B extends ArrayBufferLike = ArrayBufferLike>
  implements Iterable<Uint8Array> {
  static {
    tagClass(this, "Tokenizer");
  }

  readonly #delimiters: Matches;
  readonly #skipEmpty: boolean;
  readonly #ignoreCase: boolean;
  /** The most tokens to give, or -1 for all, and how many of those are left. */
  readonly #limit: number;
  #tokensLeft = -1;
  /** Where the next token starts, or -1 after the last one. */
  #position = 0;
  #start = 0;
  #end = 0;

  /**
   * Takes one delimiter or an array of them, and copies them. None may be empty. A
   * string is one delimiter, not a set of characters as for `strtok`. Several may
   * have up to 16 MiB in all.
   */
  constructor(
    s: Viewable<B> | (ArrayBufferLike extends B ? BytesLike : never),
    delimiters: Needle | readonly Needle[],
    options: TokenizerOptions = {},
  ) {
    checkObject(options, "tokenize", "options");
    const { limit = Infinity, skipEmpty = false, ignoreCase = false } = options;
    checkLimit(limit, 1, "tokenize", "limit");
    checkType(skipEmpty, "boolean", "tokenize", "skipEmpty");
    checkType(ignoreCase, "boolean", "tokenize", "ignoreCase");
    this.#tokensLeft = this.#limit = limit === Infinity ? -1 : limit;
    this.#skipEmpty = skipEmpty;
    this.#ignoreCase = ignoreCase;
    const pattern = compile(delimiters, ignoreCase, "tokenize", "a delimiter");
    const bytes = bytesOf(s, "tokenize", "the input");
    this.#delimiters = new Matches(pattern, bytes);
    compareByContents(this);
  }

  /** The index of the current token's first byte. */
  get start(): number {
    return this.#start;
  }

  /** The index just past the current token. */
  get end(): number {
    return this.#end;
  }

  /**
   * The position, in the list given, of the delimiter that ended the current token,
   * or -1 if the input or the limit did. Read it before overwriting that delimiter.
   */
  get delimiter(): number {
    return this.#position > this.#end ? this.#delimiters.which(this.#end) : -1;
  }

  /**
   * Moves to the next token, and returns whether there is one. Before the first
   * call the current token is empty, and after the last token it stays that one.
   */
  advance(): boolean {
    const delimiters = this.#delimiters;
    let start: number;
    let end: number;
    do {
      start = this.#position;
      if (start < 0) return false;
      end = delimiters.next();
      if (end < 0) return this.#takeRest(start);
      this.#position = end + delimiters.width;
    } while (this.#skipEmpty === true && end === start);
    if (this.#tokensLeft > 0 && --this.#tokensLeft === 0) {
      return this.#takeRest(start);
    }
    this.#start = start;
    this.#end = end;
    return true;
  }

  #takeRest(start: number): boolean {
    const end = this.#delimiters.length;
    this.#position = -1;
    if (this.#skipEmpty && end === start) return false;
    this.#start = start;
    this.#end = end;
    return true;
  }

  /** A view of the current token, valid as long as the input is. */
  bytes(): Uint8Array<B> {
    const input = this.#delimiters.haystack as Uint8Array<B>;
    return input.subarray(this.#start, this.#end);
  }

  /** The current token as a string, as {@linkcode decode} gives it. */
  text(): string {
    return decodeUtf8(this.#delimiters.haystack, this.#start, this.#end);
  }

  /** What {@linkcode parseInteger} gives or throws for the current token. */
  integer(base: number = 10): number {
    const input = this.#delimiters.haystack;
    return parseIntegerAt(input, this.#start, this.#end, base);
  }

  /** What {@linkcode parseDouble} gives or throws for the current token. */
  double(): number {
    return parseDoubleAt(this.#delimiters.haystack, this.#start, this.#end);
  }

  /** Whether the current token has the same bytes as `s`. */
  equals(s: BytesLike): boolean {
    const input = this.#delimiters.haystack;
    const length = this.#end - this.#start;
    // A string has at least as many bytes as code units.
    if (typeof s === "string" && s.length > length) return false;
    const other = rightOperand(s);
    return other.length === length &&
      occursAt(input, this.#start, other, false);
  }

  /** Goes to the start of a new input, with the same delimiters and options. */
  reset(
    s: Viewable<B> | (ArrayBufferLike extends B ? BytesLike : never),
  ): this {
    const bytes = bytesOf(s, "tokenize", "the input");
    this.#delimiters.reset(bytes, 0, bytes.length);
    this.#tokensLeft = this.#limit;
    this.#position = this.#start = this.#end = 0;
    return this;
  }

  /** Yields a view of each remaining token. */
  *[Symbol.iterator](): IterableIterator<Uint8Array<B>> {
    while (this.advance()) yield this.bytes();
  }

  /** @ignore */
  [CONTENTS](): unknown {
    const { haystack, pattern } = this.#delimiters;
    const state = [this.#start, this.#end, this.#position, this.#tokensLeft];
    const arrays = [haystack, ...needlesOf(pattern as Compiled)];
    return [
      arrays.map(bytesContents),
      state,
      this.#skipEmpty,
      this.#ignoreCase,
    ];
  }

  /** @ignore */
  [INSPECT](...args: InspectArguments): string {
    const input = inspectBytes("Tokenizer", this.#delimiters.haystack, args);
    const summary = `${input}, token ${this.#start} to ${this.#end}`;
    return withContents(summary, this, args);
  }
}
