import type { Line } from "./_dialect.ts";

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
  #text = "";
  #at = 0;
  /** The next `\n` and `\r` in the piece, or its length; found again once passed. */
  #feed = -1;
  #return = -1;
  #afterReturn = false;

  add(text: string): void {
    if (text !== "") this.#queue.push(text);
  }

  /** Moves to the next whole line, and tells if there is one. */
  advance(): boolean {
    while (this.#at < this.#text.length || this.#nextPiece()) {
      const text = this.#text;
      const start = this.#at;
      if (this.#feed < start) this.#feed = indexOrLength(text, "\n", start);
      if (this.#return < start) this.#return = indexOrLength(text, "\r", start);
      const end = Math.min(this.#feed, this.#return);
      this.afterCrLf = this.#afterReturn && this.#feed === start;
      this.#afterReturn = end === this.#return && end < text.length;
      this.#at = end + 1;
      if (end === text.length) this.partial += text.slice(start);
      else if (!this.afterCrLf) {
        if (this.partial === "") return this.#moveTo(text, start, end);
        this.partial += text.slice(start, end);
        return this.takeRest();
      }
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
    this.#text = this.#queue[this.#queued++];
    this.#at = 0;
    this.#feed = this.#return = -1;
    return true;
  }
}

function indexOrLength(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}
