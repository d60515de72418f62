import { decodeUtf8 } from "../internal/utf8.ts";
import { indexOf } from "../strings/index_of.ts";
import { endOfLine, LINE_FEED } from "../strings/line_end.ts";
import type { Lookahead, State } from "./_streams/mod.ts";

/** The most bytes of further lines that are decoded along with one. */
const MAX_RUN = 65_536;

/**
 * Takes lines from a buffer, and consumes each only as it returns it.
 *
 * A call to the decoder costs more than a short line does, so a run of lines is
 * decoded at once and then cut. If someone else consumes bytes, the rest of the run
 * is wasted. So a run starts as one line, and doubles while nobody does.
 */
export class LineScanner {
  readonly #buffer: Lookahead;
  readonly #maxLength: number;
  readonly #tooLong: () => Error;
  /** The decoded run, which ends with a line feed, and where its next line starts. */
  #text = "";
  #at = 0;
  /** Whether the run has one UTF-16 unit for each byte, so that offsets agree. */
  #oneToOne = true;
  #runLength = 0;
  /** The buffer's `bytes` and `start` after the last line, to notice other readers. */
  #bytes: Uint8Array | undefined;
  #start = 0;
  /** The decoder that a byte order mark of UTF-16 has chosen. */
  #utf16: TextDecoder | undefined;

  /** `tooLong` makes the error for a line of more than `maxLength` bytes. */
  constructor(buffer: Lookahead, maxLength: number, tooLong: () => Error) {
    this.#buffer = buffer;
    this.#maxLength = maxLength;
    this.#tooLong = tooLong;
  }

  /** The next line, if it has been decoded already. This never throws. */
  nextDecoded(): string | undefined {
    const buffer = this.#buffer;
    const text = this.#text;
    const at = this.#at;
    const { bytes, start } = buffer;
    if (at === text.length || start !== this.#start || bytes !== this.#bytes) {
      return undefined;
    }
    const feed = text.indexOf("\n", at);
    // A line has at least as many bytes as UTF-16 units.
    let end = start + feed - at;
    if (!this.#oneToOne && bytes[end] !== LINE_FEED) {
      end = bytes.indexOf(LINE_FEED, end);
    }
    const returns = end - endOfLine(bytes, start, end);
    if (end - returns - start > this.#maxLength) return undefined;
    this.#at = feed + 1;
    this.#start = buffer.start = end + 1;
    return text.slice(at, feed - returns);
  }

  /**
   * Makes an attempt for `Lookahead.serve` that gives the next line, or `null` at
   * the end. Given the source's `state`, it obeys and drops a byte order mark that
   * begins the input, and notes the encoding there for whoever reads on.
   */
  attempt(state?: State): () => string | null | undefined {
    const buffer = this.#buffer;
    let searched = 0;
    return () => {
      const decoded = this.nextDecoded();
      if (decoded !== undefined) return decoded;
      const { bytes, start, length } = buffer;
      const mayHaveMark = state !== undefined && buffer.offset <= 0;
      if (state !== undefined && length > 0) {
        if (mayHaveMark) state.utf16 = utf16DecoderFor(bytes, start);
        this.#utf16 = state.utf16;
      }
      if (this.#utf16 !== undefined) {
        const resumeAt = start + searched - searched % 2;
        searched = length;
        return this.#nextUtf16(mayHaveMark ? start + 2 : start, resumeAt);
      }
      const from = mayHaveMark && startsWithMark(bytes, start)
        ? start + 3
        : start;
      const feed = indexOf(bytes, LINE_FEED, start + searched);
      if (feed >= 0) return this.#decodeRun(from, feed);
      if (buffer.ended) return this.#lastLine(from);
      searched = length;
      // A carriage return, or the start of a mark, may yet turn out not to count.
      const spare = mayHaveMark && length < 3 ? 2 : 1;
      if (bytes.length - from > this.#maxLength + spare) throw this.#tooLong();
    };
  }

  /** Returns the line that ends at `feed`, and decodes a run of those after it. */
  #decodeRun(from: number, feed: number): string {
    const buffer = this.#buffer;
    const { bytes } = buffer;
    const line = this.#decode(from, endOfLine(bytes, from, feed));
    // A refill changes `bytes` too, so another reader shows as a run left unfinished
    // or as a jump within the same bytes.
    const disturbed = this.#at < this.#text.length ||
      (bytes === this.#bytes && buffer.start !== this.#start);
    this.#runLength = disturbed
      ? 0
      : Math.min(2 * this.#runLength + feed + 1 - from, MAX_RUN);
    const start = feed + 1;
    const end = bytes.lastIndexOf(LINE_FEED, feed + this.#runLength) + 1;
    this.#text = decodeUtf8(bytes, start, end);
    this.#at = 0;
    this.#oneToOne = this.#text.length === end - start;
    this.#bytes = bytes;
    this.#start = buffer.start = start;
    return line;
  }

  /** An attempt at the line of UTF-16 at `from`, which does not end before `feed`. */
  #nextUtf16(from: number, feed: number): string | null | undefined {
    const buffer = this.#buffer;
    const { bytes } = buffer;
    const low = this.#utf16!.encoding === "utf-16le" ? 0 : 1;
    const unitAt = (at: number) => bytes[at + low] | bytes[at + 1 - low] << 8;
    while (feed + 1 < bytes.length && unitAt(feed) !== LINE_FEED) feed += 2;
    const end = feed > from && unitAt(feed - 2) === 0x0d ? feed - 2 : feed;
    if (end - from > this.#maxLength) throw this.#tooLong();
    if (feed + 1 >= bytes.length) return this.#lastLine(from);
    buffer.start = feed + 2;
    return this.#decode(from, end);
  }

  /** Once the input has ended: the line that has no line feed, or `null` for none. */
  #lastLine(from: number): string | null | undefined {
    const buffer = this.#buffer;
    if (!buffer.ended) return undefined;
    const line = this.#decode(from, buffer.bytes.length);
    buffer.start = buffer.bytes.length;
    buffer.endReported = line === "";
    return line === "" ? null : line;
  }

  #decode(from: number, end: number): string {
    if (end - from > this.#maxLength) throw this.#tooLong();
    const { bytes } = this.#buffer;
    return this.#utf16?.decode(bytes.subarray(from, end)) ??
      decodeUtf8(bytes, from, end);
  }
}

/** A decoder, if a byte order mark of UTF-16 lies at `at`. No UTF-8 has those bytes. */
function utf16DecoderFor(bytes: Uint8Array, at: number) {
  const mark = bytes[at] << 8 | bytes[at + 1];
  if (mark !== 0xfffe && mark !== 0xfeff) return undefined;
  const encoding = mark === 0xfffe ? "utf-16le" : "utf-16be";
  return new TextDecoder(encoding, { ignoreBOM: true });
}

function startsWithMark(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
}
