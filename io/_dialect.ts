/** One entry. */
export type Entry = [key: string, value: string];

/** Reads and writes one syntax. It holds the lines of a continued entry. */
export interface Dialect {
  /** The characters held of an entry that is not finished. */
  readonly held: number;
  /** Takes a line without its end, and gives the entry that it finishes. */
  line(text: string, number: number): Entry | undefined;
  /** Gives the entry that the end of input finishes. */
  end(afterCrLf: boolean): Entry | undefined;
  /** One entry as a line, without its end. */
  write(key: string, value: string): string;
}

/** Settles the encoding of an entry's text, once comments are out of it. */
export type Settle = (text: string, line: number) => string;
