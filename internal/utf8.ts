// UTF-8 conversion. A call into TextEncoder or TextDecoder has a fixed cost, and
// needs a view of its own, so short text is converted in a loop instead. For a
// word in any script, that writes 4 to 7 times as fast. It decodes 4 to 6 times
// as fast on V8. On Node and Bun, `Buffer` decodes what is a little longer with no
// view, which makes a Protocol Buffers decoder 20% faster. Malformed bytes always
// go to TextDecoder.
//
// The platform's codecs can stop short without an error, so their results are
// checked here. On Node 26 `encodeInto` leaves out last characters that would
// fit, and on Node 20 it takes a target of 2^31 bytes for an empty one. On Node
// 20 and Bun, `decode` gives "" for 2^31 bytes.

import { nativeBuffer, runtime } from "./platform.ts";

/** Up to this many characters, the loop beats `TextEncoder`. */
const ENCODE_LOOP_MAX = 64;
/** The same where the target needs no view of its own. */
const FILL_LOOP_MAX = 24;
/** Text of this many characters is sampled for one beyond Latin-1. */
const WIDE_SAMPLE = 1024;
/** Above this many characters, room for the longest encoding is too much to ask. */
const WIDE_MAX = 2 ** 26;
/** Up to this many bytes, the loop beats `TextDecoder`. */
const DECODE_LOOP_MAX = 32;
/** Up to this many bytes, the loop beats Bun's `Buffer`. */
const BUN_DECODE_LOOP_MAX = 4;
/** Up to this many bytes, the cost of a view is worth avoiding. */
const DECODE_SLICE_MAX = 96;

/** No UTF-16 code unit takes more bytes than this, or stands for more. */
export const MAX_UNIT_BYTES = 3;

/** The most bytes that every platform's decoder can count. */
const MAX_DECODED_BYTES = 2 ** 31 - 1;

/** How this platform decodes short text. */
interface ShortDecoding {
  /** The most bytes for the loop. */
  readonly loopMax: number;
  /** `Buffer`'s decoder of a range, where that beats `TextDecoder`. */
  readonly utf8Slice?: (this: Uint8Array, start: number, end: number) => string;
}

let shortDecoding: ShortDecoding | undefined;
let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** Scratch arguments for `String.fromCharCode`: a list of each short length. */
const unitLists: number[][] = [];

/** The UTF-8 length of `text`. A lone surrogate counts as U+FFFD. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 0x80) continue;
    length += code < 0x800 ? 1 : 2;
    if (startsPair(text, i, code)) i++;
  }
  return length;
}

/** Whether `code`, the unit at `index`, is the first of a surrogate pair. */
function startsPair(text: string, index: number, code: number): boolean {
  return code >> 10 === 0x36 && index + 1 < text.length &&
    text.charCodeAt(index + 1) >> 10 === 0x37;
}

/** Encodes `text` into a new array. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (text.length <= ENCODE_LOOP_MAX) {
    const bytes = new Uint8Array(utf8Length(text));
    encodeShort(text, bytes, 0);
    return bytes;
  }
  if (isLongAndWide(text)) {
    const room = new Uint8Array(MAX_UNIT_BYTES * text.length);
    return room.slice(0, encodeFully(text, room));
  }
  encoder ??= new TextEncoder();
  // TypeScript 5.7 does not know that the result is never shared.
  return encoder.encode(text) as Uint8Array<ArrayBuffer>;
}

/**
 * Whether `encodeInto` beats `encode`, even with a copy after it. For Russian or
 * Chinese on Deno it is 1.7 times as fast, and for ASCII several times as slow.
 */
function isLongAndWide(text: string): boolean {
  return text.length > WIDE_SAMPLE && text.length <= WIDE_MAX &&
    /[\u0100-\uffff]/.test(text.slice(0, WIDE_SAMPLE));
}

/** Encodes `text` at the start of `room`, a plain array that is sure to hold it. */
export function fillUtf8(text: string, room: Uint8Array): number {
  return text.length <= FILL_LOOP_MAX
    ? encodeShort(text, room, 0)
    : encodeFully(text, room);
}

/**
 * Encodes `text` into `target` at `offset`, as many whole characters as fit
 * before `end`, and returns the number of bytes written. No byte after those is
 * touched.
 */
export function writeUtf8(
  text: string,
  target: Uint8Array,
  offset: number,
  end: number = target.length,
): number {
  const most = offset + MAX_UNIT_BYTES * text.length;
  return text.length <= ENCODE_LOOP_MAX &&
      (most <= end || offset + utf8Length(text) <= end)
    ? encodeShort(text, target, offset) - offset
    : encodeLong(text, target.subarray(offset, Math.min(most, end)));
}

/** Encodes all of `text` from `at` on, and returns the index after it. */
function encodeShort(text: string, target: Uint8Array, at: number): number {
  for (let i = 0; i < text.length; i++) {
    let code = text.charCodeAt(i);
    if (code < 0x80) {
      target[at++] = code;
      continue;
    }
    if (code < 0x800) target[at++] = 0xc0 | code >> 6;
    else {
      if (startsPair(text, i, code)) {
        code = text.codePointAt(i++)!;
        target[at++] = 0xf0 | code >> 18;
        target[at++] = 0x80 | code >> 12 & 0x3f;
      } else {
        if (isSurrogate(code)) code = 0xfffd;
        target[at++] = 0xe0 | code >> 12;
      }
      target[at++] = 0x80 | code >> 6 & 0x3f;
    }
    target[at++] = 0x80 | code & 0x3f;
  }
  return at;
}

/** Encodes what fits of `text` into `room`, in whichever memory that lies. */
function encodeLong(text: string, room: Uint8Array): number {
  if (isPlainBuffer(room.buffer)) return encodeFully(text, room);
  const copy = new Uint8Array(room.length);
  const written = encodeFully(text, copy);
  room.set(copy.subarray(0, written));
  return written;
}

/** `encodeInto`, followed by whatever it left out that still fits. */
function encodeFully(text: string, room: Uint8Array): number {
  encoder ??= new TextEncoder();
  const { read, written } = encoder.encodeInto(text, room);
  if (read === text.length) return written;
  const free = room.length - written;
  // Each code unit takes a byte at least, so no more of them than this can fit.
  const rest = encoder.encode(text.slice(read, read + free + 1));
  let end = Math.min(rest.length, free);
  while (rest[end] >> 6 === 2) end--;
  room.set(rest.subarray(0, end), written);
  return written + end;
}

/**
 * Decodes the bytes from `start` to `end`. Malformed input becomes U+FFFD, and
 * a byte order mark is kept. Text too long for a string is a `RangeError`.
 */
export function decodeUtf8(
  bytes: Uint8Array,
  start: number,
  end: number,
): string {
  const { loopMax, utf8Slice } = shortDecoding ??= chooseShortDecoding();
  if (end - start <= loopMax) {
    const text = decodeShort(bytes, start, end);
    if (text !== undefined) return text;
  } else if (utf8Slice !== undefined && end - start <= DECODE_SLICE_MAX) {
    const text = utf8Slice.call(bytes, start, end);
    if (!text.includes("\ufffd")) return text;
  }
  return decodeFully(
    end - start === bytes.length ? bytes : bytes.subarray(start, end),
  );
}

function chooseShortDecoding(): ShortDecoding {
  // Deno's `Buffer` is no faster, and takes milliseconds to load.
  const native = runtime() === "deno" ? undefined : nativeBuffer()?.prototype;
  const utf8Slice = native?.utf8Slice;
  const onBun = utf8Slice !== undefined && runtime() === "bun";
  return { loopMax: onBun ? BUN_DECODE_LOOP_MAX : DECODE_LOOP_MAX, utf8Slice };
}

/** The text of a few bytes, or `undefined` if they are malformed. */
function decodeShort(
  bytes: Uint8Array,
  start: number,
  end: number,
): string | undefined {
  const units = unitList(end - start);
  let count = 0;
  for (let i = start; i < end;) {
    let code = bytes[i++];
    if (code >= 0x80) {
      const more = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
      if (code < 0xc2 || code > 0xf4 || i + more > end) return undefined;
      code &= 0x3f >> more;
      for (const stop = i + more; i < stop; i++) {
        if (bytes[i] >> 6 !== 2) return undefined;
        code = code << 6 | bytes[i] & 0x3f;
      }
      if (more === 2 && (code < 0x800 || isSurrogate(code))) return undefined;
      if (more === 3) {
        if (code < 0x10000 || code > 0x10ffff) return undefined;
        units[count++] = 0xd800 | code - 0x10000 >> 10;
        code = 0xdc00 | code & 0x3ff;
      }
    }
    units[count++] = code;
  }
  if (count === 1) return String.fromCharCode(units[0]);
  if (count === units.length) return String.fromCharCode.apply(null, units);
  const fewer = unitList(count);
  for (let i = 0; i < count; i++) fewer[i] = units[i];
  return String.fromCharCode.apply(null, fewer);
}

function unitList(length: number): number[] {
  while (unitLists.length <= length) unitLists.push(unitLists.map(() => 0));
  return unitLists[length];
}

function isSurrogate(code: number): boolean {
  return code >> 11 === 0x1b;
}

/** `decode`, with one error for each way in which platforms refuse long text. */
function decodeFully(bytes: Uint8Array): string {
  const { length } = bytes;
  if (length > MAX_DECODED_BYTES) throw tooLong(length);
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const plain = isPlainBuffer(bytes.buffer) ? bytes : new Uint8Array(bytes);
  let text;
  try {
    text = decoder.decode(plain);
  } catch (cause) {
    throw tooLong(length, { cause });
  }
  if (MAX_UNIT_BYTES * text.length < length) throw tooLong(length);
  return text;
}

function tooLong(length: number, options?: ErrorOptions): RangeError {
  return new RangeError(
    `Cannot decode ${length} bytes: the platform has no string that long`,
    options,
  );
}

/** Browsers' text codecs refuse shared and resizable memory. */
function isPlainBuffer(buffer: ArrayBufferLike): boolean {
  return buffer instanceof ArrayBuffer && !buffer.resizable;
}
