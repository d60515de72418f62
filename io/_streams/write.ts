// Writing all of an array, however many calls that takes.

import { checkAttached } from "../../internal/guards.ts";
import { fullError, offerSync, type Progress } from "../_short_writes.ts";
import { CopyError } from "../copy_error.ts";
import type { WriterSync } from "../types.ts";
import type { Sink } from "./ends.ts";

/** Runs `task` when no other task is writing to the sink's destination. */
export function inTurn<T>(
  sink: Sink,
  task: () => T | Promise<T>,
): T | Promise<T> {
  return sink.turns === undefined ? task() : sink.turns.run(task);
}

/** The bytes from `index` on. Their memory may have gone since the last write. */
function restOf(bytes: Uint8Array, index: number): Uint8Array {
  checkAttached(bytes, "write", "the data");
  return index === 0 ? bytes : bytes.subarray(index);
}

/** Retries short writes until the sink has taken `length` bytes, or is `stopped`. */
export async function offer(
  sink: Sink,
  bytes: Uint8Array,
  length: number,
  progress: Progress & { stopped?: boolean },
): Promise<void> {
  while (progress.written < length && !progress.stopped) {
    const count = sink.write(restOf(bytes, progress.written));
    // A writer that blocks has no queue, so nothing may come in between.
    progress.written += typeof count === "number" ? count : await count;
  }
}

/** The error for `bytes` failing at `written`, when `before` came before them. */
function shortWrite(
  bytes: Uint8Array,
  { written }: Progress,
  before: number,
  cause: unknown,
): CopyError {
  const unwritten = new Uint8Array(
    bytes.byteLength === 0 ? [] : bytes.subarray(written),
  );
  return new CopyError({ copied: before + written, unwritten }, cause);
}

/** Writes all of `bytes` with no other write in between, and releases the sink. */
export async function writeFully(
  sink: Sink,
  bytes: Uint8Array,
): Promise<number> {
  const { length } = bytes;
  const progress = { written: 0 };
  try {
    await inTurn(
      sink,
      () => length > 0 ? offer(sink, bytes, length, progress) : sink.ready?.(),
    );
    return length;
  } catch (cause) {
    throw shortWrite(bytes, progress, 0, cause);
  } finally {
    sink.release?.(progress.written === length);
  }
}

/** Writes all of `bytes`, which come after `before` others, and returns their count. */
export function writeFullySync(
  writer: WriterSync,
  bytes: Uint8Array,
  before: number,
): number {
  const { length } = bytes;
  const progress = { written: 0 };
  try {
    offerSync(writer, length, (index) => restOf(bytes, index), progress);
    if (progress.written < length) throw fullError(length - progress.written);
    return length;
  } catch (cause) {
    throw shortWrite(bytes, progress, before, cause);
  }
}
