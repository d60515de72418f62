/**
 * The result of scanning a number at the start of a string.
 *
 * @module
 */

/** A number found at the start of a string. */
export interface Scanned<T> {
  /** Its value, or zero if there was no number. */
  value: T;
  /** The bytes read, leading white space included, or 0 if there was no number. */
  end: number;
}
