/**
 * The error for input that ends in the middle of a read.
 *
 * @module
 */

/**
 * Thrown when the input ends before a read has all that it needs. It tells a
 * truncated input from a bad argument, which is a plain `RangeError`.
 *
 * @example
 * ```ts
 * import { ByteBuffer, EndOfDataError } from "@plinth/core/io";
 * import { assertThrows } from "@std/assert";
 *
 * const header = ByteBuffer.wrap(Uint8Array.of(0xca, 0xfe));
 * assertThrows(() => header.readUint32(), EndOfDataError);
 * ```
 */
export class EndOfDataError extends RangeError {
  /** The name of the class. */
  override name = "EndOfDataError";
}
