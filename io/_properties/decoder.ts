import { describe } from "../../internal/describe.ts";
import { checkType } from "../../internal/guards.ts";
import { concat } from "../../strings/join.ts";
import { LINE_FEED } from "../../strings/line_end.ts";
import { StringBuilder } from "../../strings/string_builder.ts";
import type { EntryDecoder } from "./dialect.ts";
import {
  decodeMixedLines,
  decodeRawBytes,
  stringOf,
  validUtf8,
  windows1252,
} from "./eight_bit.ts";
import { sniffEncoding } from "./sniff_encoding.ts";
import { PropertiesError } from "../properties_error.ts";

/** The name that `TextDecoder` gives an encoding, checked. */
export function encodingName(label: string): string {
  checkType(label, "string", "set up properties", "encoding");
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    throw new RangeError(
      `Cannot set up properties: this platform has no encoding ${
        describe(label)
      }`,
      { cause },
    );
  }
}

/** Stands for an odd byte at the end of UTF-16. It is not a character. */
const TRUNCATED_UNIT = "\uffff";

/** Turns the bytes of a properties file into text, wherever they are cut. */
export class PropertiesDecoder implements EntryDecoder {
  readonly #given: string | undefined;
  readonly #maxHeld: number;
  /** Bytes that cannot be decoded yet. */
  readonly #held = new StringBuilder();
  /** `""` while it is guessed for each entry, and unset until the start is seen. */
  #encoding: string | undefined;
  #platform: TextDecoder | undefined;
  /** Whether UTF-16 ended in the middle of a unit. */
  #truncated = false;
  /** Set once `finishDecoding` has to examine each entry. */
  mayHoldRawBytes = false;

  constructor(encoding: string | undefined, maxLineLength: number) {
    this.#given = encoding;
    // No code unit takes more than three bytes, so such a line is too long.
    this.#maxHeld = 3 * maxLineLength + 8;
  }

  /** Whether there are bytes that wait for the rest of their line or character. */
  get holdsBytes(): boolean {
    return this.#held.length > 0;
  }

  /** The text that is complete once `chunk` is added, or all of it if `final`. */
  decode(chunk: Uint8Array, final: boolean): string {
    if (this.#encoding === undefined) {
      if (this.#held.length > 0) chunk = concat([this.#held.build(), chunk]);
      const sniffed = sniffEncoding(chunk, this.#given, final);
      if (sniffed === undefined) {
        this.#held.append(chunk);
        return "";
      }
      this.#encoding = sniffed.encoding;
      chunk = chunk.subarray(sniffed.markLength);
    }
    switch (this.#encoding) {
      case "":
      case "utf-8":
        return this.#decodeLines(chunk, final);
      case "utf-16le":
      case "utf-16be":
        return this.#decodeUtf16(chunk, final);
      case "windows-1252":
        return stringOf(chunk.length, (i) => windows1252(chunk[i]));
      case "utf-32":
        throw new PropertiesError(
          "encoding",
          1,
          "the file is UTF-32; save it as UTF-8",
        );
      default:
        this.mayHoldRawBytes = true;
        this.#platform ??= new TextDecoder(this.#encoding);
        return this.#platform.decode(new Uint8Array(chunk), { stream: !final });
    }
  }

  /** The text of any bytes that are still held. */
  flush(): string {
    const untouched = this.#encoding === undefined && this.#held.length === 0;
    return untouched ? "" : this.decode(new Uint8Array(0), true);
  }

  /**
   * Makes a truncated UTF-16 unit an error in the entries that follow. It is called
   * before the last line, since a U+FFFF on an earlier one is the file's own.
   */
  reportTruncation(): void {
    this.mayHoldRawBytes ||= this.#truncated;
  }

  /** Gives an entry's final text, or throws if its bytes were not text. */
  finishDecoding(text: string, line: number): string {
    if (!this.mayHoldRawBytes) return text;
    const encoding = this.#encoding!;
    const decoded = encoding === "" || encoding === "utf-8"
      ? decodeRawBytes(text, this.#given === "utf-8")
      : text.includes(this.#platform === undefined ? TRUNCATED_UNIT : "\ufffd")
      ? undefined
      : text;
    if (decoded !== undefined) return decoded;
    const problem = this.#given === undefined && !encoding.startsWith("utf-16")
      ? "the text is neither UTF-8 nor Western (Windows-1252)"
      : `the text is not valid ${encoding}`;
    throw new PropertiesError(
      "encoding",
      line,
      `${problem}; give its encoding in the encoding option, such as "windows-1251" or "gbk"`,
    );
  }

  #decodeLines(chunk: Uint8Array, final: boolean): string {
    const held = this.#held;
    let end = chunk.length;
    while (
      !final && end > 0 && chunk[end - 1] !== LINE_FEED &&
      chunk[end - 1] !== 0x0d
    ) end--;
    if (held.length + chunk.length - end > this.#maxHeld && end === 0) {
      end = chunk.length;
    }
    let text = "";
    if (end > 0 || final) {
      const lines = held.length === 0
        ? chunk.subarray(0, end)
        : held.append(chunk.subarray(0, end)).bytes();
      const valid = validUtf8(lines);
      this.mayHoldRawBytes ||= valid === undefined;
      text = valid ?? decodeMixedLines(lines);
      held.truncate(0);
    }
    held.append(chunk.subarray(end));
    return text;
  }

  /** Unlike `TextDecoder`, this loses no lone surrogate. */
  #decodeUtf16(chunk: Uint8Array, final: boolean): string {
    const bytes = this.#held.length === 0
      ? chunk
      : concat([this.#held.build(), chunk]);
    const low = this.#encoding === "utf-16le" ? 0 : 1;
    const text = stringOf(
      bytes.length >>> 1,
      (i) => bytes[2 * i + low] | bytes[2 * i + 1 - low] << 8,
    );
    if (bytes.length % 2 === 0) return text;
    if (!final) this.#held.appendByte(bytes[bytes.length - 1]);
    this.#truncated ||= final;
    return final ? text + TRUNCATED_UNIT : text;
  }
}
