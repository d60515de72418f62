// Checks the counts that a writer returns, and retries short writes. `ByteBuffer`
// shares this file with the stream machinery, so it imports none of that.

import { checkInteger } from "../internal/guards.ts";
import type { WriterSync } from "./types.ts";

/** Returns what a writer gave for `offered` bytes, if it is a possible count. */
function checkWritten(count: number, offered: number): number {
  checkInteger(count, 0, offered, "write", "the count that the writer gives");
  return count;
}

/** The error for a destination that takes none of `offered` bytes. */
export function fullError(offered: number): RangeError {
  return new RangeError(
    `Cannot write ${offered} bytes: the destination accepts no more`,
  );
}

/** As `checkWritten`, where accepting nothing is a failure. */
export function checkProgress(count: number, offered: number): number {
  if (checkWritten(count, offered) === 0) throw fullError(offered);
  return count;
}

/** How many bytes a writer has taken. It stays true when a loop of writes throws. */
export interface Progress {
  written: number;
}

/**
 * Retries short writes until the writer has taken `length` bytes, takes none, or has
 * had `maxCalls` calls. `restFrom` gives the bytes to offer from an index on.
 */
export function offerSync(
  writer: WriterSync,
  length: number,
  restFrom: (index: number) => Uint8Array,
  progress: Progress,
  maxCalls = Infinity,
): void {
  for (let calls = 0; progress.written < length && calls < maxCalls; calls++) {
    const rest = restFrom(progress.written);
    const offered = rest.length;
    const count = checkWritten(writer.writeSync(rest), offered);
    if (count === 0) return;
    progress.written += count;
  }
}
