// Calls into a reader or writer, with their answers checked. `ByteBuffer` shares
// this file with the stream machinery, so it imports none of that.

import { checkInteger, wrongType } from "../internal/guards.ts";
import type { Reader, ReaderSync, WriterSync } from "./types.ts";

/** The size of a chunk for those who parse it or pass it on. */
export const CHUNK_SIZE = 65_536;

/**
 * The key of the method of `ByteBuffer` that counts the bytes which still await its
 * flushing target. It gives 0 unless flushing is enabled.
 */
export const UNFLUSHED: unique symbol = /* @__PURE__ */ Symbol("unflushed");

/** A reader that reads nothing this many times in a row is taken to be broken. */
const MAX_EMPTY_READS = 1000;

/** Whether `value` has a method called `name`. */
export function hasMethod(value: unknown, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | undefined)?.[name] ===
    "function";
}

/** Requires a method called `name`. */
export function checkMethod(
  value: unknown,
  name: string,
  action: string,
  role: string,
): void {
  if (!hasMethod(value, name)) {
    throw wrongType(action, role, `an object with a ${name} method`, value);
  }
}

/** Requires `readSync` or `writeSync`, and tells the owner of a stream why it has none. */
export function checkBlocking(
  value: unknown,
  name: "readSync" | "writeSync",
  action: string,
  role: string,
): void {
  if (hasMethod(value, name)) return;
  if (!["on", "getReader", "getWriter"].some((key) => hasMethod(value, key))) {
    return checkMethod(value, name, action, role);
  }
  throw new TypeError(
    `Cannot ${action}: ${role} must be an object with a ${name} method, got a ` +
      `stream, which is asynchronous. For a file descriptor, pass ` +
      `{ ${name}: (bytes) => fs.${name}(fd, bytes)${
        name === "readSync" ? " || null" : ""
      } }`,
  );
}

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
