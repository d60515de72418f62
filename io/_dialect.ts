import type { Piece } from "./_piece.ts";
import type { PropertiesSink } from "./properties_options.ts";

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
  /** Takes a line, and gives the entry that it finishes. */
  line(line: Line): Entry | undefined;
  /**
   * A faster way through the next lines of `piece`, which follow line `number`.
   * It stops before any that it leaves to `line`, and gives the last one's number.
   */
  skim?(
    piece: Piece,
    number: number,
    maxLength: number,
    sink: PropertiesSink,
  ): number;
  /** Gives the entry that the end of input finishes. */
  end(afterCrLf: boolean): Entry | undefined;
  /** One entry as a line, without its end. */
  write(key: string, value: string): string;
}

/** Settles the encoding of an entry's text, once comments are out of it. */
export interface Settler {
  /** Whether `settle` may do more than hand its text back. */
  readonly suspect: boolean;
  settle(text: string, line: number): string;
}
