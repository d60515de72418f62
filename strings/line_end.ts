/** The byte that ends a line. */
export const LINE_FEED = 0x0a;

/**
 * Where the text of a line ends, given its start and the index of its line feed. A
 * carriage return before that is no part of the line.
 */
export function endOfLine(
  bytes: Uint8Array,
  start: number,
  feed: number,
): number {
  return feed > start && bytes[feed - 1] === 0x0d ? feed - 1 : feed;
}
