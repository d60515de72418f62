/** One entry. */
export type Entry = [key: string, value: string];

/** A line without its end: the part of `text` from `start` to `end`. */
export interface Line {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Counted from 1. */
  readonly number: number;
}

/** Reads and writes one syntax. It holds the lines of a continued entry. */
export interface Dialect {
  /** The characters held of an entry that is not finished. */
  readonly held: number;
  /** Whether the last line was continued, even if it held nothing else. */
  readonly continued: boolean;
  /** Takes a line, and gives the entry that it finishes. */
  line(line: Line): Entry | undefined;
  /** Gives the entry that the end of input finishes. */
  end(afterCrLf: boolean): Entry | undefined;
  /** One entry as a line, without its end. */
  write(key: string, value: string): string;
}

/** Finishes decoding an entry, once it is known which text is not a comment. */
export interface EntryDecoder {
  /** Whether any text so far may hold bytes that are invalid or not yet decoded. */
  readonly mayHoldRawBytes: boolean;
  /** The final text of an entry that starts on `line`. Throws if it is not text. */
  finishDecoding(text: string, line: number): string;
}
