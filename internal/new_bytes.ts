import { OutOfMemoryError } from "./out_of_memory_error.ts";

/** A zeroed, garbage-collected array, or an `OutOfMemoryError`. */
export function newBytes(size: number): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(size);
  } catch (cause) {
    throw new OutOfMemoryError(
      `Cannot allocate ${size} bytes: the platform has no array that large`,
      { cause },
    );
  }
}
