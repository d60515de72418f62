import { bytesOf } from "../internal/bytes_of.ts";
import { checkLimit, checkObject } from "../internal/guards.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { chooseDialect } from "./_choose_dialect.ts";
import type { Dialect } from "./_dialect.ts";
import { lineTooLong, MAX_LINE_LENGTH } from "./_line_limit.ts";
import { LineSplitter } from "./_line_splitter.ts";
import { encodingName, PropertiesDecoder } from "./_properties_decoder.ts";
import type { PropertiesOptions } from "./properties_options.ts";

/** Bytes are decoded this many at a time: longer strings cost more to allocate. */
const DECODED_AT_ONCE = 65_536;

/**
 * Reads properties from chunks, with the same result wherever they are cut.
 * After a `PropertiesError` about one entry, `next` goes on with the next one.
 *
 * @example
 * ```ts
 * import { PropertiesParser } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const parser = new PropertiesParser();
 * parser.fill("host = exam");
 * assertEquals(parser.next(), undefined);
 * parser.fill("ple.org\n");
 * assertEquals(parser.next(), ["host", "example.org"]);
 * ```
 */
export class PropertiesParser {
  readonly #options: PropertiesOptions;
  readonly #maxLineLength: number;
  #decoder!: PropertiesDecoder;
  #dialect!: Dialect;
  #lines!: LineSplitter;
  #started = false;
  #ended = false;
  #tooLong: RangeError | undefined;

  /** Makes a parser that has no input yet. */
  constructor(options: PropertiesOptions = {}) {
    checkObject(options, "set up properties", "options");
    const { encoding, maxLineLength = MAX_LINE_LENGTH } = options;
    checkLimit(maxLineLength, 1, "set up properties", "maxLineLength");
    this.#options = {
      ...options,
      encoding: encoding === undefined ? undefined : encodingName(encoding),
    };
    this.#maxLineLength = maxLineLength;
    this.reset();
  }

  /** Adds input: bytes, which may be reused at once, or text. */
  fill(chunk: BytesLike): void {
    if (this.#ended) {
      throw new TypeError(
        "Cannot fill a parser: its input has ended; call reset first",
      );
    }
    if (typeof chunk === "string") {
      if (chunk === "") return;
      if (this.#started) this.#lines.add(this.#decoder.flush());
      this.#lines.add(
        !this.#started && chunk[0] === "\ufeff" ? chunk.slice(1) : chunk,
      );
      this.#started = true;
      return;
    }
    const bytes = bytesOf(chunk, "fill a parser", "the chunk");
    for (let at = 0; at < bytes.length; at += DECODED_AT_ONCE) {
      this.#started = true;
      this.#lines.add(
        this.#decoder.decode(bytes.subarray(at, at + DECODED_AT_ONCE), false),
      );
    }
  }

  /** Says that no more input comes, so that `next` can give a last, unended line. */
  end(): void {
    if (!this.#ended) this.#lines.add(this.#decoder.flush());
    this.#ended = true;
  }

  /**
   * The next `[key, value]`, or `undefined` if the input so far holds no more. A
   * line past `maxLineLength` is a `RangeError`, until `reset`.
   */
  next(): [key: string, value: string] | undefined {
    const lines = this.#lines;
    const dialect = this.#dialect;
    if (this.#tooLong !== undefined) throw this.#tooLong;
    while (lines.advance() || (this.#ended && lines.takeRest())) {
      this.#checkLength(lines.end - lines.start, lines.number);
      const entry = dialect.line(lines);
      if (entry !== undefined) return entry;
    }
    this.#checkLength(lines.partial.length, lines.number + 1);
    return this.#ended ? dialect.end(lines.afterCrLf) : undefined;
  }

  /** Forgets all input, to start on another file with the same options. */
  reset(): void {
    this.#decoder = new PropertiesDecoder(
      this.#options.encoding,
      this.#maxLineLength,
    );
    this.#dialect = chooseDialect(this.#options, this.#decoder);
    this.#lines = new LineSplitter();
    this.#started = this.#ended = false;
    this.#tooLong = undefined;
  }

  #checkLength(length: number, number: number): void {
    if (this.#dialect.held + length > this.#maxLineLength) {
      throw this.#tooLong = lineTooLong(number, this.#maxLineLength);
    }
  }
}
