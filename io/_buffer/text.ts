// Reads of UTF-8 text: of a given length, or up to a terminator.

import { EndOfDataError } from "../../internal/end_of_data_error.ts";
import { decodeUtf8 } from "../../internal/utf8.ts";
import { endOfLine, LINE_FEED } from "../../strings/line_end.ts";
import type { BufferStore } from "./store.ts";

/**
 * For this many bytes a loop searches. With a view for `indexOf` each time, short C
 * strings take three times as long.
 */
const SEARCH_LOOP_MAX = 32;

/** The index of the first `byte` from the position on, or -1. */
function find(store: BufferStore, byte: number): number {
  const bytes = store.live();
  const near = Math.min(store.end, store.position + SEARCH_LOOP_MAX);
  for (let at = store.position; at < near; at++) {
    if (bytes[at] === byte) return at;
  }
  const index = store.view(near, store.end).indexOf(byte);
  return index < 0 ? -1 : near + index;
}

/** Reads the bytes before `end` as UTF-8, and moves to `next`. */
export function takeText(
  store: BufferStore,
  end: number,
  next: number,
): string {
  const text = decodeUtf8(store.bytes, store.position, end);
  store.position = next;
  return text;
}

/** Reads a line as UTF-8, without its ending. */
export function takeLine(store: BufferStore): string {
  store.checkData(1, "read");
  const feed = find(store, LINE_FEED);
  return feed < 0
    ? takeText(store, store.end, store.end)
    : takeText(store, endOfLine(store.bytes, store.position, feed), feed + 1);
}

/** Reads the UTF-8 before the next zero, and moves past that. */
export function takeCString(store: BufferStore): string {
  const zero = find(store, 0);
  if (zero < 0) {
    const position = store.position - store.start;
    throw new EndOfDataError(
      `Cannot read a C string at position ${position}: the data ends before a zero`,
    );
  }
  return takeText(store, zero, zero + 1);
}
