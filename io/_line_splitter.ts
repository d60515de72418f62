/** Cuts text that arrives in pieces into lines, at `\n`, `\r` and `\r\n`. */
export class LineSplitter {
  /** The number of lines given. */
  count = 0;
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

  /** The next whole line, without its end. */
  next(): string | undefined {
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
      else if (!this.afterCrLf) return this.#finish(text.slice(start, end));
    }
    return undefined;
  }

  /** The last line, if no line end follows it. */
  rest(): string | undefined {
    return this.partial === "" ? undefined : this.#finish("");
  }

  #finish(tail: string): string {
    const line = this.partial + tail;
    this.partial = "";
    this.count++;
    return line;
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
