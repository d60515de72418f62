// Calls a reader until it gives something, and checks the counts that it returns.

import { checkInteger } from "../../internal/guards.ts";
import type { Reader, ReaderSync } from "../types.ts";

/** A reader that reads nothing this many times in a row is taken to be broken. */
const MAX_EMPTY_READS = 1000;

/** Whether a read of up to `room` bytes, after `tries` empty ones, is final. */
function isFinal(count: number | null, room: number, tries: number): boolean {
  if (count === null) return true;
  checkInteger(count, 0, room, "read", "the count that the reader gives");
  if (count === 0 && tries === MAX_EMPTY_READS) {
    throw new RangeError(
      `Cannot read: the reader gave 0 bytes ${MAX_EMPTY_READS} times in a row`,
    );
  }
  return count > 0;
}

/** Reads at least one byte into `target`, which has room, or gives `null`. */
export async function readSome(
  reader: Reader,
  target: Uint8Array,
): Promise<number | null> {
  for (let tries = 1;; tries++) {
    const count = await reader.read(target);
    if (isFinal(count, target.length, tries)) return count;
  }
}

/** As `readSome`. */
export function readSomeSync(
  reader: ReaderSync,
  target: Uint8Array,
): number | null {
  for (let tries = 1;; tries++) {
    const count = reader.readSync(target);
    if (isFinal(count, target.length, tries)) return count;
  }
}
