/**
 * `bytes.subarray(start, end)`, for a `start` within it. That would run the constructor
 * of a user's subclass, which must not happen while scratch memory is in use.
 */
export function viewOf(
  bytes: Uint8Array,
  start: number,
  end: number,
): Uint8Array {
  if (bytes.constructor === Uint8Array) return bytes.subarray(start, end);
  const length = Math.min(end, bytes.length) - start;
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, length);
}
