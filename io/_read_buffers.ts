import { checkAttached } from "../internal/guards.ts";
import { newBytes } from "../internal/new_bytes.ts";

/** A small copy must not pay for a large buffer, so buffers start here… */
const FIRST_SIZE = 16_384;

/** …and grow while reads fill them, up to where larger ones stop paying. */
export const COPY_BUFFER_SIZE = 2_097_152;

/** The size of a chunk for those who parse it or pass it on. */
export const CHUNK_SIZE = 65_536;

/** The memory that a reader is read into. */
export class ReadBuffers {
  readonly #given: Uint8Array | undefined;
  readonly #maxSize: number;
  #size: number;
  #filled = 0;
  #current: Uint8Array | undefined;
  #other: Uint8Array | undefined;

  /** Works in `given`, or else in buffers of its own of up to `maxSize` bytes. */
  constructor(maxSize: number, given?: Uint8Array, fixed = false) {
    this.#given = given;
    this.#maxSize = maxSize;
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
    this.#size = Math.min(3 * filled, this.#maxSize - filled % this.#maxSize);
  }

  /** Makes the next room leave the last one alone, and tells if it could. */
  swap(): boolean {
    [this.#current, this.#other] = [this.#other, this.#current];
    return this.#given === undefined;
  }
}
