/**
 * Reading any stream as lines of text.
 *
 * @module
 */

import { ASYNC_DISPOSE } from "../internal/dispose.ts";
import { checkLimit, checkObject } from "../internal/guards.ts";
import { lineTooLong, MAX_LINE_LENGTH } from "./_line_limit.ts";
import { LineScanner } from "./_line_scanner.ts";
import {
  ignore,
  knownStateOf,
  Lookahead,
  nextTurn,
  openSource,
  type State,
  stateOf,
  Turns,
} from "./_streams/mod.ts";
import type { ByteSource } from "./types.ts";

/** Options for {@linkcode readLines}. */
export interface ReadLinesOptions {
  /** The most bytes of input in a line, without its end. The default is 16 MiB. */
  maxLineLength?: number;
}

/**
 * Yields the lines of a text, without their `\n` or `\r\n`. The text is UTF-8,
 * unless it begins with a byte order mark of UTF-16. The mark is dropped, and
 * malformed bytes become U+FFFD. A line that is too long is a `RangeError`.
 *
 * It holds one chunk and one line at a time, but a line that you keep may keep up
 * to 64 KiB of text alive. Leaving the loop early cancels a stream, and leaves a
 * `Reader` at the next line. Do not seek or read the source within the loop.
 *
 * @example
 * ```ts
 * import { readLines } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const found = [];
 * for await (const line of readLines(new Blob(["a\r\nb"]).stream())) found.push(line);
 * assertEquals(found, ["a", "b"]);
 * ```
 */
export function readLines(
  source: ByteSource | Uint8Array,
  options: ReadLinesOptions = {},
): AsyncIterableIterator<string> {
  try {
    checkObject(options, "read lines", "options");
    const { maxLineLength = MAX_LINE_LENGTH } = options;
    checkLimit(maxLineLength, 1, "read lines", "maxLineLength");
    return new LineIterator(source, maxLineLength);
  } catch (error) {
    return failing(error);
  }
}

/** An iterator whose first step throws, as a generator reports a bad argument. */
async function* failing(error: unknown): AsyncIterableIterator<string> {
  yield await Promise.reject(error);
}

/** Written by hand, because each step of an async generator costs more than a line. */
class LineIterator implements AsyncIterableIterator<string> {
  readonly #buffer: Lookahead;
  /** Whether the buffer is this iterator's own, and not that of the source. */
  readonly #ownsBuffer: boolean;
  readonly #scanner: LineScanner;
  readonly #state: State;
  #count = 0;
  /** The steps that wait for the source. */
  readonly #steps = new Turns();
  #done = false;

  constructor(source: ByteSource | Uint8Array, maxLineLength: number) {
    const shared = knownStateOf(source)?.lookahead;
    this.#ownsBuffer = shared === undefined;
    this.#buffer = shared ??
      new Lookahead(
        openSource(source, "read lines", {
          mayGiveBack: true,
          mayGoUnread: true,
        }),
      );
    this.#state = stateOf(source);
    this.#scanner = new LineScanner(
      this.#buffer,
      maxLineLength,
      () => lineTooLong(this.#count + 1, maxLineLength),
    );
  }

  next(): Promise<IteratorResult<string>> {
    const value = this.#steps.idle && this.#buffer.idle && !this.#done
      ? this.#scanner.nextDecoded()
      : undefined;
    if (value === undefined) return this.#steps.run(() => this.#awaitLine());
    this.#count++;
    return Promise.resolve({ value, done: false });
  }

  async return(value?: unknown): Promise<IteratorResult<string>> {
    // As in a generator, earlier steps come first, but only a file is waited for.
    if (!this.#steps.idle) {
      const earlier = this.#steps.run(() => this.#done = true);
      await (this.#buffer.source.isFile ? earlier : nextTurn());
    }
    await this.#finish();
    return { value, done: true };
  }

  async throw(error?: unknown): Promise<IteratorResult<string>> {
    await this.return().catch(ignore);
    throw error;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    await this.return();
  }

  async #finish(): Promise<void> {
    this.#done = true;
    await (this.#ownsBuffer ? this.#buffer.cancel() : this.#buffer.letGo());
  }

  async #awaitLine(): Promise<IteratorResult<string>> {
    const isFirst = this.#count === 0;
    const attempt = this.#scanner.attempt(isFirst ? this.#state : undefined);
    try {
      const value = this.#done
        ? null
        : await this.#buffer.serve(() => this.#done ? null : attempt());
      if (value !== null) {
        this.#count++;
        return { value, done: false };
      }
    } catch (error) {
      if (!this.#done) {
        await this.#finish().catch(ignore);
        throw error;
      }
    }
    this.#done = true;
    return { value: undefined, done: true };
  }
}
