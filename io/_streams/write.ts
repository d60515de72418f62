// Writing all of an array, however many calls that takes.

import { checkAttached } from "../../internal/guards.ts";
import { checkProgress } from "../_calls.ts";
import { CopyError } from "../copy_error.ts";
import type { WriterSync } from "../types.ts";
import { inTurn, type Sink } from "./sink.ts";

/** The error for `bytes` failing at `written`, when `before` came before them. */
function shortWrite(
  bytes: Uint8Array,
  written: number,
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
  let written = 0;
  try {
    await inTurn(sink, async () => {
      if (length === 0) await sink.ready?.();
      while (written < length) {
        if (bytes.byteLength === 0) checkAttached(bytes, "write", "the data");
        const count = sink.write(
          written === 0 ? bytes : bytes.subarray(written),
        );
        // A writer that blocks has no queue, so nothing may come in between.
        written += typeof count === "number" ? count : await count;
      }
    });
  } catch (cause) {
    throw shortWrite(bytes, written, 0, cause);
  } finally {
    sink.release?.(written === length);
  }
  return length;
}

/** Writes all of `bytes`, which come after `before` others, and returns their count. */
export function writeFullySync(
  writer: WriterSync,
  bytes: Uint8Array,
  before: number,
): number {
  const { length } = bytes;
  let written = 0;
  try {
    while (written < length) {
      written += checkProgress(
        writer.writeSync(written === 0 ? bytes : bytes.subarray(written)),
        length - written,
      );
    }
  } catch (cause) {
    throw shortWrite(bytes, written, before, cause);
  }
  return length;
}
