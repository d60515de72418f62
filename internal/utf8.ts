// UTF-8 conversion. A call into TextEncoder or TextDecoder has a fixed cost,
// so short ASCII text is converted in a loop instead.

/** Up to this many characters, the loop beats `TextEncoder`. */
const ENCODE_LOOP_MAX = 64;
/** Up to this many bytes, the loop beats `TextDecoder`. */
const DECODE_LOOP_MAX = 12;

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
  return (encoder ??= new TextEncoder()).encode(text);
}

/**
 * Encodes `text` into `target` at `offset`, as many whole characters as fit,
 * and returns the number of bytes written. No byte after those is touched.
 */
export function writeUtf8(
  text: string,
  target: Uint8Array,
  offset: number,
): number {
  if (
    text.length <= ENCODE_LOOP_MAX && offset + text.length <= target.length &&
    copyAscii(text, target, offset)
  ) return text.length;
  encoder ??= new TextEncoder();
  const room = target.subarray(offset);
  if (isPlainBuffer(room.buffer)) return encoder.encodeInto(text, room).written;
  const copy = new Uint8Array(Math.min(room.length, text.length * 3));
  const { written } = encoder.encodeInto(text, copy);
  room.set(copy.subarray(0, written));
  return written;
}

/**
 * Decodes the bytes from `start` to `end`. Malformed input becomes U+FFFD, and
 * a byte order mark is kept.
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
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const view = end - start === bytes.length
    ? bytes
    : bytes.subarray(start, end);
  return decoder.decode(
    isPlainBuffer(view.buffer) ? view : new Uint8Array(view),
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
