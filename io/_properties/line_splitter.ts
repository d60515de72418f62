import type { Line } from "./dialect.ts";

/** The index of `character` from `from` on, or the text's length. */
function indexOrEnd(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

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
  /** The start of a line whose end has not arrived. */
  partial = "";
  /** Pieces still to be cut, and the next one's index. */
  #queue: string[] = [];
  #queued = 0;
  #afterReturn = false;
  /** The piece being cut, and where its next line starts. */
  #piece = "";
  #at = 0;
  /** Its next `\n` and `\r`. Each is kept until passed, so the piece is read once. */
  #feed = -1;
  #return = -1;

  add(text: string): void {
    if (text === "") return;
    const at = this.#afterReturn && text[0] === "\n" ? 1 : 0;
    this.afterCrLf = at === text.length || text.endsWith("\r\n");
    this.#afterReturn = text.endsWith("\r");
    if (at < text.length) this.#queue.push(text.slice(at));
  }

  /** Moves to the next whole line, and tells if there is one. */
  advance(): boolean {
    while (this.#at < this.#piece.length || this.#nextPiece()) {
      const text = this.#piece;
      const start = this.#at;
      if (this.#feed < start) this.#feed = indexOrEnd(text, "\n", start);
      if (this.#return < start) this.#return = indexOrEnd(text, "\r", start);
      const end = Math.min(this.#feed, this.#return);
      this.#at = this.#feed === end + 1 ? end + 2 : end + 1;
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
    this.#piece = this.#queue[this.#queued++];
    this.#at = 0;
    this.#feed = this.#return = -1;
    return true;
  }
}
