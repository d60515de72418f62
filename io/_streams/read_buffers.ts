import { checkAttached } from "../../internal/guards.ts";
import { newBytes } from "../../internal/new_bytes.ts";

/** The size of the first read, so that a small copy pays for no large buffer. */
export const FIRST_SIZE = 16_384;

/** The size that a copy's buffers grow to. Larger ones are no faster. */
export const COPY_BUFFER_SIZE = 2_097_152;

/** The memory that a reader is read into. */
export class ReadBuffers {
  readonly #given: Uint8Array | undefined;
  /** The size of the largest read, unless a buffer is given. */
  readonly maxSize: number;
  #size: number;
  #filled = 0;
  #current: Uint8Array | undefined;
  #other: Uint8Array | undefined;

  /**
   * Uses `given`, or else buffers of its own that grow to `maxSize` bytes while
   * reads fill them. `fixed` buffers have that size from the start.
   */
  constructor(maxSize: number, given?: Uint8Array, fixed = false) {
    this.#given = given;
    this.maxSize = maxSize;
    this.#size = fixed ? maxSize : Math.min(FIRST_SIZE, maxSize);
  }

  /** Room for a read of up to `limit` bytes. */
  room(limit: number): Uint8Array {
    if (this.#given !== undefined) {
      checkAttached(this.#given, "read", "the buffer");
    }
    const size = Math.min(this.#size, limit);
    if (this.#given === undefined && (this.#current?.length ?? 0) < size) {
      this.#current = newBytes(size);
    }
    const buffer = this.#given ?? this.#current!;
    return limit < buffer.length ? buffer.subarray(0, limit) : buffer;
  }

  /**
   * Notes that a read filled its room, so that more is likely to be ready. The
   * sizes add up to powers of two, since a file takes aligned writes faster.
   */
  grow(): void {
    const filled = this.#filled += this.#size;
    this.#size = Math.min(3 * filled, this.maxSize - filled % this.maxSize);
  }

  /** Switches to a second buffer, to keep the last chunk valid. A given one cannot. */
  swap(): boolean {
    [this.#current, this.#other] = [this.#other, this.#current];
    return this.#given === undefined;
  }
}

/** A new array of the bytes of both, either of which may be missing or detached. */
export function joinChunks(
  first?: Uint8Array | null,
  second?: Uint8Array | null,
): Uint8Array<ArrayBuffer> {
  const split = first?.byteLength ?? 0;
  const joined = new Uint8Array(split + (second?.byteLength ?? 0));
  if (split > 0) joined.set(first!);
  if (split < joined.length) joined.set(second!, split);
  return joined;
}
