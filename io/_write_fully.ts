import { checkProgress } from "./_calls.ts";
import { CopyError } from "./copy_error.ts";
import type { WriterSync } from "./types.ts";

/** The error for `bytes` failing at `written`, when `before` came before them. */
export function shortWrite(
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

/** Writes all of `bytes`, which come after `before` others, and returns their count. */
export function writeFully(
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
