/**
 * Reading lines, delimited parts and exact counts of bytes from any stream.
 *
 * @module
 */

import { bytesOf } from "../internal/bytes_of.ts";
import { ASYNC_DISPOSE } from "../internal/dispose.ts";
import { EndOfDataError } from "../internal/end_of_data_error.ts";
import {
  checkInteger,
  checkLimit,
  checkObject,
  checkSize,
} from "../internal/guards.ts";
import { tagClass } from "../internal/tag_class.ts";
import type { Needle } from "../strings/bytes_like.ts";
import { indexOf } from "../strings/index_of.ts";
import { CHUNK_SIZE } from "./_chunk_size.ts";
import { endOfLastRecord, partialMatcher } from "./_delimiter.ts";
import { MAX_LINE_LENGTH } from "./_line_limit.ts";
import { LineScanner } from "./_line_scanner.ts";
import {
  Lookahead,
  type Measure,
  openSource,
  partOf,
  ReadBuffers,
  stateOf,
} from "./_streams/mod.ts";
import type { ByteSource, Reader } from "./types.ts";

/** Options for a {@linkcode BufferedReader}. */
export interface BufferedReaderOptions {
  /**
   * The size of each read from a `Reader` or file. By default it grows up to
   * 64 KiB. A stream's chunks are taken as they come.
   */
  bufferSize?: number;
  /** The most bytes in one result. The default is 16 MiB. */
  maxLength?: number;
}

/**
 * Reads any source by counts, delimiters and lines. It asks the source for more
 * only when it cannot answer from what it holds, so a request-and-reply protocol
 * never waits for bytes that will not come.
 *
 * The bytes that it gives are views of blocks that it never overwrites, so they
 * can be kept; each keeps its whole block alive. Calls that overlap are served in
 * order. A call that throws consumes nothing, except `skip`. A call that loses a
 * `Promise.race` still takes its bytes, so keep its promise or cancel the reader.
 * The end of input is final: to follow a growing file, pass a `Reader` that polls.
 *
 * `readLines`, `readAll`, `copy`, `toReadableStream` and another reader take no more
 * from it, or from its iterables, than they deliver. Only a chunk that is being
 * written when a copy is aborted, or fails with `close`, is in the `CopyError` instead.
 *
 * @example
 * ```ts
 * import { BufferedReader } from "@plinth/core/io";
 * import { decode } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * await using reader = new BufferedReader(new Blob(["$5\r\nhello\r\n"]));
 * const length = Number((await reader.readLine())!.slice(1));
 * assertEquals(decode((await reader.readBytes(length))!), "hello");
 * ```
 */
export class BufferedReader implements Reader {
  static {
    tagClass(this, "BufferedReader");
  }

  readonly #buffer: Lookahead;
  readonly #maxLength: number;
  readonly #lines: LineScanner;
  /** The last string or byte that was used as a delimiter, and its bytes. */
  #delimiter: [given: string | number, bytes: Uint8Array] | undefined;

  /** Makes a reader over `source`. Nothing is read until a call needs it. */
  constructor(
    source: ByteSource | Uint8Array,
    options: BufferedReaderOptions = {},
  ) {
    const action = "make a reader";
    checkObject(options, action, "options");
    const { bufferSize = CHUNK_SIZE, maxLength = MAX_LINE_LENGTH } = options;
    checkInteger(bufferSize, 1, 0x7fff_ffff, action, "bufferSize");
    checkLimit(maxLength, 0, action, "maxLength");
    const fixed = options.bufferSize !== undefined;
    const buffers = new ReadBuffers(bufferSize, undefined, fixed);
    this.#buffer = new Lookahead(
      openSource(source, action, { buffers, mayGiveBack: true }),
    );
    stateOf(this).lookahead = this.#buffer;
    this.#maxLength = maxLength;
    this.#lines = new LineScanner(
      this.#buffer,
      maxLength,
      () => this.#tooLong("a line"),
    );
  }

  /** Copies some bytes into `target`, and gives their number, or `null` at the end. */
  read(target: Uint8Array): Promise<number | null> {
    return this.#buffer.read(target);
  }

  /**
   * A view of exactly `count` bytes. Gives `null` if none are left, and throws an
   * `EndOfDataError` if too few are. A count of 0 always gives an empty view.
   */
  readBytes(count: number): Promise<Uint8Array<ArrayBuffer> | null> {
    const buffer = this.#buffer;
    return this.#holds(count)
      ? Promise.resolve(buffer.take(count))
      : this.#awaitBytes(count);
  }

  /** A view of the next `count` bytes, or of all that are left. None is consumed. */
  peek(count: number): Promise<Uint8Array<ArrayBuffer>> {
    const buffer = this.#buffer;
    return this.#holds(count)
      ? Promise.resolve(buffer.peek(count))
      : this.#awaitPeek(count);
  }

  /**
   * A view of the bytes before `delimiter`, which is consumed too. Gives `null` if
   * none are left, and throws an `EndOfDataError` if no delimiter comes.
   */
  readUntil(delimiter: Needle): Promise<Uint8Array<ArrayBuffer> | null> {
    try {
      const buffer = this.#buffer;
      const attempt = this.#untilAttempt(this.#bytesOf(delimiter));
      const record = buffer.idle && buffer.length > 0 ? attempt() : undefined;
      return record === undefined
        ? buffer.serve(attempt)
        : Promise.resolve(record);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * The next line of UTF-8, without its `\n` or `\r\n`. A last line needs neither,
   * and after it comes `null`. A byte order mark is kept.
   */
  readLine(): Promise<string | null> {
    const line = this.#buffer.idle ? this.#lines.nextDecoded() : undefined;
    return line === undefined
      ? this.#buffer.serve(this.#lines.attempt())
      : Promise.resolve(line);
  }

  /**
   * Discards `count` bytes, in constant memory. If fewer are left, it discards
   * those and throws an `EndOfDataError`.
   */
  skip(count: number): Promise<void> {
    if (!this.#holds(count)) return this.#awaitSkip(count);
    this.#buffer.start += count;
    return Promise.resolve();
  }

  /**
   * Yields views of runs of whole records, each run ending with `delimiter`; the
   * last may lack it. A run is all the whole records that have arrived, up to
   * `maxLength` bytes. Leaving the loop early leaves the rest to be read.
   */
  batches(delimiter: Needle): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
    const bytes = this.#bytesOf(delimiter);
    return partOf(this.#buffer, () => this.#measureRun(bytes), 0);
  }

  /**
   * Yields views of the bytes before the next `delimiter`, and consumes that as the
   * loop ends. It takes constant memory, and has no limit of length. Bytes are given
   * as soon as they cannot be part of the delimiter. If the input ends first, it
   * gives what there is and then throws an `EndOfDataError`. If you stop before the
   * end, the bytes not delivered stay in the reader, and so does the delimiter.
   *
   * @example
   * ```ts
   * import { BufferedReader, ByteBuffer, copy } from "@plinth/core/io";
   * import { assertEquals } from "@std/assert";
   *
   * await using reader = new BufferedReader(new Blob(["one--two--"]));
   * assertEquals(await copy(reader.chunksUntil("--"), new ByteBuffer()), 3);
   * ```
   */
  chunksUntil(
    delimiter: Needle,
  ): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
    const bytes = this.#bytesOf(delimiter);
    const measure = this.#measureUntil(bytes);
    return partOf(this.#buffer, () => measure, bytes.length);
  }

  /**
   * Lets go of the source, and cancels a stream. A Node socket first sends what was
   * written to it, which this does not wait for. A `Reader` stays open, and gets
   * back the bytes that were not consumed. Waiting and later calls throw a
   * `TypeError`.
   */
  cancel(): Promise<void> {
    return this.#buffer.cancel();
  }

  /** As {@linkcode BufferedReader.cancel}, for `await using`. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.cancel();
  }

  /** Whether `count` is valid, and that many bytes can be given at once. */
  #holds(count: number): boolean {
    const buffer = this.#buffer;
    return Number.isInteger(count) && count >= 0 && count <= buffer.length &&
      count <= this.#maxLength && buffer.idle;
  }

  async #awaitBytes(count: number): Promise<Uint8Array<ArrayBuffer> | null> {
    this.#checkResultLength(count, "read");
    const buffer = this.#buffer;
    return await buffer.serve(() => {
      if (count <= buffer.length) return buffer.take(count);
      if (!buffer.ended) return undefined;
      if (buffer.length === 0) return null;
      throw new EndOfDataError(
        `Cannot read ${count} bytes: the input ends after ${buffer.length}`,
      );
    });
  }

  async #awaitPeek(count: number): Promise<Uint8Array<ArrayBuffer>> {
    this.#checkResultLength(count, "peek at");
    const buffer = this.#buffer;
    return await buffer.serve(() =>
      count <= buffer.length || buffer.ended
        ? buffer.peek(Math.min(count, buffer.length))
        : undefined
    );
  }

  async #awaitSkip(count: number): Promise<void> {
    checkSize(count, "skip", "the count");
    const buffer = this.#buffer;
    let skipped = 0;
    await buffer.serve(() => {
      const step = Math.min(count - skipped, buffer.length);
      buffer.start += step;
      if ((skipped += step) === count) return true;
      if (!buffer.ended) return undefined;
      throw new EndOfDataError(
        `Cannot skip ${count} bytes: the input ends after ${skipped}`,
      );
    });
  }

  #untilAttempt(
    delimiter: Uint8Array,
  ): () => Uint8Array<ArrayBuffer> | null | undefined {
    const buffer = this.#buffer;
    let searched = 0;
    return () => {
      const { bytes, start, length } = buffer;
      const found = indexOf(bytes, delimiter, start + searched);
      searched = found >= 0
        ? found - start
        : Math.max(length - delimiter.length + 1, 0);
      if (searched > this.#maxLength) throw this.#tooLong("up to a delimiter");
      if (found >= 0) {
        const record = buffer.take(searched);
        buffer.start += delimiter.length;
        return record;
      }
      if (!buffer.ended) return undefined;
      if (length === 0) return null;
      throw noDelimiter(length);
    };
  }

  /** Measures the whole records that are held, up to `maxLength` bytes. */
  #measureRun(delimiter: Uint8Array): Measure {
    const buffer = this.#buffer;
    let searched = 0;
    return () => {
      const window = buffer.peek(Math.min(buffer.length, this.#maxLength));
      const end = endOfLastRecord(window.subarray(searched), delimiter);
      if (end > 0) return searched + end;
      if (buffer.length > window.length) throw this.#tooLong("a record");
      if (buffer.ended) return window.length || null;
      searched = Math.max(window.length - delimiter.length + 1, 0);
      return 0;
    };
  }

  /** Measures the bytes held that cannot be part of the next delimiter. */
  #measureUntil(delimiter: Uint8Array): Measure {
    const partialMatch = partialMatcher(delimiter);
    return (given) => {
      const { bytes, start, length, ended } = this.#buffer;
      const found = indexOf(bytes, delimiter, start);
      if (found >= 0) return found - start || null;
      if (ended && length === 0) throw noDelimiter(given);
      return length - (ended ? 0 : partialMatch(bytes, start));
    };
  }

  /** A delimiter's bytes, in an array that the caller cannot change meanwhile. */
  #bytesOf(delimiter: Needle): Uint8Array {
    if (this.#delimiter && this.#delimiter[0] === delimiter) {
      return this.#delimiter[1];
    }
    if (typeof delimiter === "number") {
      checkInteger(delimiter, 0, 255, "read", "the delimiter");
    }
    const bytes = new Uint8Array(
      typeof delimiter === "number"
        ? [delimiter]
        : bytesOf(delimiter, "read", "the delimiter"),
    );
    if (bytes.length === 0) {
      throw new RangeError("Cannot read: the delimiter is empty");
    }
    if (typeof delimiter !== "object") this.#delimiter = [delimiter, bytes];
    return bytes;
  }

  #checkResultLength(count: number, action: string): void {
    checkSize(count, action, "the count");
    if (count > this.#maxLength) {
      throw new RangeError(
        `Cannot ${action} ${count} bytes: maxLength is ${this.#maxLength}`,
      );
    }
  }

  #tooLong(what: string): RangeError {
    return new RangeError(
      `Cannot read ${what}: it is longer than maxLength, ${this.#maxLength} bytes`,
    );
  }
}

function noDelimiter(length: number): EndOfDataError {
  return new EndOfDataError(
    `Cannot read up to a delimiter: the input ends after ${length} bytes without one`,
  );
}
