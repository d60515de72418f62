// UTF-8 conversion. A call into TextEncoder or TextDecoder has a fixed cost,
// so short ASCII text is converted in a loop instead. For a word, that writes
// 4 to 15 times as fast and decodes 1.6 to 3 times as fast.
//
// The platform's codecs can stop short without an error, so their results are
// checked here. On Node 26 `encodeInto` leaves out last characters that would
// fit, and on Node 20 it takes a target of 2^31 bytes for an empty one. On Node
// 20 and Bun, `decode` gives "" for 2^31 bytes.

/** Up to this many characters, the loop beats `TextEncoder`. */
const ENCODE_LOOP_MAX = 64;
/** Up to this many bytes, the loop beats `TextDecoder`. */
const DECODE_LOOP_MAX = 12;

/** No UTF-16 code unit takes more bytes than this, or stands for more. */
export const MAX_UNIT_BYTES = 3;

/** The most bytes that every platform's decoder can count. */
const MAX_DECODED_BYTES = 2 ** 31 - 1;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** The UTF-8 length of `text`. A lone surrogate counts as U+FFFD. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 0x80) continue;
    length += code < 0x800 ? 1 : 2;
    if (code >> 10 === 0x36 && text.charCodeAt(i + 1) >> 10 === 0x37) i++;
  }
  return length;
}

/** Encodes `text` into a new array. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (text.length <= ENCODE_LOOP_MAX) {
    const bytes = new Uint8Array(text.length);
    if (copyAscii(text, bytes, 0)) return bytes;
  }
  encoder ??= new TextEncoder();
  // TypeScript 5.7 does not know that the result is never shared.
  return encoder.encode(text) as Uint8Array<ArrayBuffer>;
}

/**
 * Encodes `text` into `target` at `offset`, as many whole characters as fit
 * before `end`, and returns the number of bytes written. No byte after those is touched.
 */
export function writeUtf8(
  text: string,
  target: Uint8Array,
  offset: number,
  end: number = target.length,
): number {
  if (
    text.length <= ENCODE_LOOP_MAX && offset + text.length <= end &&
    copyAscii(text, target, offset)
  ) return text.length;
  const room = target.subarray(
    offset,
    Math.min(offset + MAX_UNIT_BYTES * text.length, end),
  );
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
  if (end - start <= DECODE_LOOP_MAX) {
    let text = "";
    let i = start;
    while (i < end && bytes[i] < 0x80) text += String.fromCharCode(bytes[i++]);
    if (i === end) return text;
  }
  return decodeFully(
    end - start === bytes.length ? bytes : bytes.subarray(start, end),
  );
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

function copyAscii(text: string, target: Uint8Array, offset: number): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80) return false;
    target[offset + i] = code;
  }
  return true;
}
