// The fast path of Java's syntax, for entries on one line with no escape in the
// key. It finds each key's end with the engine's search for single characters,
// which is faster than a loop over the key.

import {
  BACKSLASH,
  skipBlanks,
  skipSeparator,
  startsComment,
} from "./_java_characters.ts";
import { unescape } from "./_java_escapes.ts";
import { nextPlace, type Piece } from "./_piece.ts";
import type { PropertiesSink } from "./properties_options.ts";

/** Does the work of `Dialect.skim`. */
export class JavaSkimmer {
  /** The latest piece, and where each of these characters next occurs in it. */
  #piece: Piece | undefined;
  #space = -1;
  #tab = -1;
  #formFeed = -1;
  #equals = -1;
  #colon = -1;
  #backslash = -1;

  skim(
    piece: Piece,
    number: number,
    maxLength: number,
    sink: PropertiesSink,
  ): number {
    if (piece !== this.#piece) {
      this.#piece = piece;
      this.#space = this.#tab = this.#formFeed = -1;
      this.#equals = this.#colon = this.#backslash = -1;
    }
    const { text } = piece;
    for (;; piece.pass(), number++) {
      const end = piece.lineEnd();
      if (end === text.length || end - piece.at > maxLength) return number;
      const start = skipBlanks(text, piece.at, end);
      if (start === end || startsComment(text.charCodeAt(start))) continue;
      const keyEnd = Math.min(
        this.#space = nextPlace(text, " ", start, this.#space),
        this.#tab = nextPlace(text, "\t", start, this.#tab),
        this.#formFeed = nextPlace(text, "\f", start, this.#formFeed),
        this.#equals = nextPlace(text, "=", start, this.#equals),
        this.#colon = nextPlace(text, ":", start, this.#colon),
        end,
      );
      const escape = this.#backslash = nextPlace(
        text,
        "\\",
        start,
        this.#backslash,
      );
      if (
        escape < end &&
        (escape < keyEnd || text.charCodeAt(end - 1) === BACKSLASH)
      ) return number;
      const value = text.slice(skipSeparator(text, keyEnd, end), end);
      sink.set(
        text.slice(start, keyEnd),
        escape < end ? unescape(value, number + 1) : value,
      );
    }
  }
}
