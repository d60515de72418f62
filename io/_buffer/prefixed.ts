// A body after its length.
//
// A function's body is written in place, after room for the prefix, which is filled
// in afterwards. A varint gets one byte, and the body moves if that was too few.
// While the function runs, the contents end with its body, the position cannot go
// before it, and nothing from the outermost prefix on is flushed.

import { holdsBytes } from "../../internal/bytes_of.ts";
import { isData, wrongType } from "../../internal/guards.ts";
import { borrowBytes } from "../../internal/scratch_text.ts";
import type { BytesLike } from "../../strings/bytes_like.ts";
import { HiddenContents } from "./hidden_contents.ts";
import { setInteger } from "./numbers.ts";
import { putRun } from "./runs.ts";
import type { BufferStore } from "./store.ts";
import { setVarint, varintSize } from "./varint.ts";

const ACTION = "write a prefixed body";

/** The width that stands for a varint. Any other is a number of bytes. */
const VARINT = 0;

/** The width of the prefix that a caller named. */
export function widthOf(prefix: string): number {
  if (prefix === "varint") return VARINT;
  if (prefix === "u8") return 1;
  if (prefix === "u16") return 2;
  if (prefix === "u24") return 3;
  if (prefix === "u32") return 4;
  const expected = '"varint", "u8", "u16", "u24" or "u32"';
  throw wrongType(ACTION, "prefix", expected, prefix);
}

/** The greatest length that a prefix can hold. */
function maxLength(width: number): number {
  return width === VARINT ? Infinity : -1 >>> 32 - 8 * width;
}

/** The bytes that the prefix takes. Throws if it cannot hold `length`. */
function prefixSize(width: number, length: number): number {
  if (width === VARINT) return varintSize(length);
  if (length > maxLength(width)) throw tooLong(width, length);
  return width;
}

function tooLong(width: number, length: number): RangeError {
  const prefix = `a u${8 * width} prefix`;
  const max = maxLength(width);
  return new RangeError(
    `Cannot ${ACTION}: ${prefix} counts up to ${max} bytes, got ${length}`,
  );
}

function setPrefix(
  bytes: Uint8Array,
  at: number,
  width: number,
  length: number,
  littleEndian: boolean,
): void {
  if (width === VARINT) setVarint(bytes, at, length);
  else setInteger(bytes, at, length, width, littleEndian);
}

/** Writes bytes or text after their length. */
export function putPrefixedData(
  store: BufferStore,
  width: number,
  data: BytesLike,
): void {
  if (typeof data !== "string" && !holdsBytes(data)) {
    const expected = "a Uint8Array, ByteString, string or function";
    throw wrongType(ACTION, "the body", expected, data);
  }
  const run = borrowBytes(data, ACTION, "the body");
  const { length } = run;
  const at = putRun(store, run, length, prefixSize(width, length));
  setPrefix(store.bytes, at, width, length, store.littleEndian);
}

/** Writes the length of what `body` writes to `buffer`, and then that. */
export function putPrefixedCall<B>(
  store: BufferStore,
  width: number,
  body: (buffer: B) => unknown,
  buffer: B,
): void {
  const { littleEndian } = store;
  const size = prefixSize(width, 0);
  if (!store.hasRoom(size)) store.makeRoom(size, 0);
  const isNested = store.inBody;
  if (!isNested) store.pinned = store.position;
  // A flush moves all bytes, so these places count from `pinned`.
  const outerOffset = store.floor - store.pinned;
  const prefixOffset = store.position - store.pinned;
  const hides = store.position < store.end;
  if (hides) hide(store, size);
  setPrefix(store.bytes, store.position, width, 0, littleEndian);
  store.floor = store.end = store.position += size;
  try {
    const result = body(buffer);
    if (result instanceof Promise) {
      throw new TypeError(
        `Cannot ${ACTION}: the function must be synchronous, and gave a promise`,
      );
    }
    if (store.end === store.floor && result !== buffer) checkNoResult(result);
    finishBody(store, width, littleEndian);
  } catch (error) {
    store.end = store.position = store.pinned + prefixOffset;
    store.littleEndian = littleEndian;
    throw error;
  } finally {
    store.floor = isNested ? store.pinned + outerOffset : store.start;
    if (hides) reveal(store);
    else if (store.overflow !== undefined) store.updateWritableEnd();
  }
}

/**
 * Refuses bytes or text from a function that wrote nothing, since they were meant as
 * the body. An array passes: `items.map(write)` gives one.
 */
function checkNoResult(result: unknown): void {
  if (!isData(result) || Array.isArray(result)) return;
  const { byteLength, length } = Object(result);
  if ((byteLength ?? length) > 0) {
    throw new TypeError(
      `Cannot ${ACTION}: the function wrote nothing and returned data; write it, or pass it as the body`,
    );
  }
}

/** Fills in the prefix of the running body, and leaves the position after that body. */
function finishBody(
  store: BufferStore,
  width: number,
  littleEndian: boolean,
): void {
  store.live();
  store.position = store.end;
  const length = store.end - store.floor;
  const reserved = prefixSize(width, 0);
  const extra = prefixSize(width, length) - reserved;
  if (extra > 0) {
    const end = store.claim(extra);
    store.bytes.copyWithin(store.floor + extra, store.floor, end);
  }
  setPrefix(store.bytes, store.floor - reserved, width, length, littleEndian);
}

/** Hides the contents from the position on, where a prefix of `size` bytes goes. */
function hide(store: BufferStore, size: number): void {
  const { position, pinned, end } = store;
  const hidden = new HiddenContents(
    position - pinned,
    end - position,
    store.hidden,
  );
  hidden.save(store.bytes, pinned, position + size);
  store.hidden = hidden;
  store.updateWritableEnd();
}

/** Brings back the hidden contents that lie beyond the end. */
function reveal(store: BufferStore): void {
  const hidden = store.hidden!;
  store.hidden = hidden.outer;
  store.end = hidden.restore(store.live(), store.pinned, store.end);
  store.updateWritableEnd();
}

/** Refuses an action that would move or remove the prefix of a running body. */
export function checkNoBody(store: BufferStore, action: string): void {
  if (store.inBody) {
    throw new TypeError(
      `Cannot ${action} within a body of writePrefixed`,
    );
  }
}
