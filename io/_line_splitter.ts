import type { Line } from "./_dialect.ts";
import { Piece } from "./_piece.ts";

/**
 * Cuts text that arrives in pieces into lines, at `\n`, `\r` and `\r\n`. It stands
 * for the current line, which is left inside its piece where it can be.
 */
export class LineSplitter implements Line {
  text = "";
  start = 0;
  end = 0;
  number = 0;
  /** Whether the text so far ends in `\r\n`. */
  afterCrLf = false;
  /** The start of a line whose end has not arrived. `piece` is then used up. */
  partial = "";
  /** The piece being cut. */
  piece: Piece = new Piece("", 0);
  /** Pieces still to be cut, and the next one's index. */
  #queue: Piece[] = [];
  #queued = 0;
  #afterReturn = false;

  add(text: string): void {
    if (text === "") return;
    const at = this.#afterReturn && text[0] === "\n" ? 1 : 0;
    this.afterCrLf = at === text.length || text.endsWith("\r\n");
    this.#afterReturn = text.endsWith("\r");
    if (at < text.length) this.#queue.push(new Piece(text, at));
  }

  /** Moves to the next whole line, and tells if there is one. */
  advance(): boolean {
    while (this.piece.at < this.piece.text.length || this.#nextPiece()) {
      const { piece } = this;
      const { text, at: start } = piece;
      const end = piece.lineEnd();
      piece.pass();
      if (end < text.length && this.partial === "") {
        return this.#moveTo(text, start, end);
      }
      this.partial += text.slice(start, end);
      if (end < text.length) return this.takeRest();
    }
    return false;
  }

  /** Takes what has no line end yet as a line, if there is any. */
  takeRest(): boolean {
    const { partial } = this;
    this.partial = "";
    return partial !== "" && this.#moveTo(partial, 0, partial.length);
  }

  #moveTo(text: string, start: number, end: number): true {
    this.text = text;
    this.start = start;
    this.end = end;
    this.number++;
    return true;
  }

  #nextPiece(): boolean {
    if (this.#queued === this.#queue.length) {
      this.#queue = [];
      this.#queued = 0;
      return false;
    }
    this.piece = this.#queue[this.#queued++];
    return true;
  }
}
