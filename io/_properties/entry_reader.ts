import { bytesOf } from "../../internal/bytes_of.ts";
import { checkLimit, checkObject } from "../../internal/guards.ts";
import type { BytesLike } from "../../strings/bytes_like.ts";
import { chooseDialect } from "./choose_dialect.ts";
import type { Dialect, Entry } from "./dialect.ts";
import { lineTooLong, MAX_LINE_LENGTH } from "../_line_limit.ts";
import { LineSplitter } from "./line_splitter.ts";
import { encodingName, PropertiesDecoder } from "./decoder.ts";
import type {
  PropertiesOptions,
  PropertiesSink,
} from "../properties_options.ts";

/** Bytes are decoded this many at a time: longer strings cost more to allocate. */
const DECODED_AT_ONCE = 65_536;

/** Turns chunks into entries. `PropertiesParser` documents the methods they share. */
export class EntryReader {
  readonly #options: PropertiesOptions;
  readonly #maxLineLength: number;
  #decoder!: PropertiesDecoder;
  #dialect!: Dialect;
  #lines!: LineSplitter;
  #started = false;
  #ended = false;
  #tooLong: RangeError | undefined;

  constructor(options: PropertiesOptions) {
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

  fill(chunk: BytesLike): void {
    if (this.#ended) {
      throw new TypeError(
        "Cannot fill a parser: its input has ended; call reset first",
      );
    }
    if (typeof chunk === "string") {
      if (chunk === "") return;
      if (this.#started) this.#lines.add(this.#decoder.flush());
      this.#decoder.reportTruncation();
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

  end(): void {
    if (!this.#ended) this.#lines.add(this.#decoder.flush());
    this.#ended = true;
  }

  next(): Entry | undefined {
    const lines = this.#lines;
    const dialect = this.#dialect;
    if (this.#tooLong !== undefined) throw this.#tooLong;
    while (lines.advance() || (this.#ended && this.#takeLastLine())) {
      this.#checkLength(lines.end - lines.start, lines.number);
      const entry = dialect.line(lines);
      if (entry !== undefined) return entry;
    }
    this.#checkLength(lines.partial.length, lines.number + 1);
    return this.#ended ? dialect.end(lines.afterCrLf) : undefined;
  }

  get incomplete(): boolean {
    return this.#dialect.continued || this.#lines.partial !== "" ||
      this.#decoder.holdsBytes;
  }

  /** Feeds `sink` what `next` would give. */
  drain(sink: PropertiesSink): void {
    for (let entry; (entry = this.next()) !== undefined;) {
      sink.set(entry[0], entry[1]);
    }
  }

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

  #takeLastLine(): boolean {
    this.#decoder.reportTruncation();
    return this.#lines.takeRest();
  }

  #checkLength(length: number, number: number): void {
    if (this.#dialect.held + length > this.#maxLineLength) {
      throw this.#tooLong = lineTooLong(number, this.#maxLineLength);
    }
  }
}
