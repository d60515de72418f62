/**
 * The index of `character` from `from` on, or the text's length. `known` is the
 * answer for an earlier `from`, or -1. It holds until it is passed, so going
 * forwards through a text reads it once.
 */
export function nextPlace(
  text: string,
  character: string,
  from: number,
  known: number,
): number {
  if (known >= from) return known;
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

/** A piece of text, and how far its lines have been read. */
export class Piece {
  readonly text: string;
  /** Where the next line starts. */
  at: number;
  #feed = -1;
  #return = -1;

  constructor(text: string, at: number) {
    this.text = text;
    this.at = at;
  }

  /** Where the next line ends, or the text's length if its end is not here. */
  lineEnd(): number {
    const { text, at } = this;
    this.#feed = nextPlace(text, "\n", at, this.#feed);
    this.#return = nextPlace(text, "\r", at, this.#return);
    return Math.min(this.#feed, this.#return);
  }

  /** Moves past the line end that `lineEnd` found. */
  pass(): void {
    const last = this.#return + 1 < this.#feed ? this.#return : this.#feed;
    this.at = Math.min(last + 1, this.text.length);
  }
}
