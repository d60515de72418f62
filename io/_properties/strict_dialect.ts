// UCX's syntax: `key = value`, trimmed, with no escapes.

import { isSpace } from "../../internal/ascii.ts";
import { describe } from "../../internal/describe.ts";
import { checkIterable, checkType } from "../../internal/guards.ts";
import type { Dialect, Entry, EntryDecoder, Line } from "./dialect.ts";
import { PropertiesError } from "../properties_error.ts";
import type { PropertiesSyntax } from "../properties_options.ts";

function trimAscii(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Markers are ASCII, so that they look the same in every encoding guessed. */
function checkMarker(marker: string, name: string, pattern: RegExp): void {
  checkType(marker, "string", "set up properties", name);
  if (!pattern.test(marker)) {
    throw new RangeError(
      `Cannot set up properties: ${name} must be visible ASCII, got ${
        describe(marker)
      }`,
    );
  }
}

/** Reads and writes the strict dialect. */
export class StrictDialect implements Dialect {
  readonly #decoder: EntryDecoder;
  readonly #delimiter: string;
  readonly #comments: readonly string[];
  readonly #continuation: string;
  /** The entry so far, if the last line was continued, and its first line. */
  #joined: string | undefined;
  #firstLine = 0;

  constructor(
    decoder: EntryDecoder,
    { delimiter = "=", comments = "#", continuation = "\\" }: PropertiesSyntax,
  ) {
    checkIterable(comments, "set up properties", "comments");
    this.#comments = [...comments];
    checkMarker(delimiter, "delimiter", /^[\t -~]+$/);
    checkMarker(continuation, "continuation", /^[!-~]*$/);
    for (const marker of this.#comments) {
      checkMarker(marker, "each comment marker", /^[!-~]+$/);
    }
    this.#decoder = decoder;
    this.#delimiter = delimiter;
    this.#continuation = continuation;
  }

  get continued(): boolean {
    return this.#joined !== undefined;
  }

  get held(): number {
    return this.#joined?.length ?? 0;
  }

  line({ text: piece, start, end, number }: Line): Entry | undefined {
    const text = piece.slice(start, end);
    const code = this.#withoutComment(text);
    const content = trimAscii(code);
    // A line that is only a comment does not end a continued entry.
    if (content === "" && (this.#joined === undefined || code !== text)) {
      return undefined;
    }
    if (this.#joined === undefined) this.#firstLine = number;
    const continues = this.#continuation !== "" &&
      content.endsWith(this.#continuation);
    this.#joined = (this.#joined ?? "") +
      (continues ? content.slice(0, -this.#continuation.length) : content);
    return continues ? undefined : this.end();
  }

  end(): Entry | undefined {
    const raw = this.#joined;
    this.#joined = undefined;
    if (!raw) return undefined;
    const line = this.#firstLine;
    const text = this.#decoder.finishDecoding(raw, line);
    const at = text.indexOf(this.#delimiter);
    // The text is not quoted: it may be a secret that lost its key.
    if (at < 0) {
      throw new PropertiesError(
        "missing-delimiter",
        line,
        `there is no ${describe(this.#delimiter)}`,
      );
    }
    const key = trimAscii(text.slice(0, at));
    if (key === "") {
      throw new PropertiesError("empty-key", line, "the key is empty");
    }
    return [key, trimAscii(text.slice(at + this.#delimiter.length))];
  }

  write(key: string, value: string): string {
    const text = key + this.#delimiter + value;
    if (!this.#readsBack(text, key, value)) {
      throw new RangeError(
        `Cannot write the entry ${
          describe(key)
        }: the strict dialect has no escapes, and it would read back differently`,
      );
    }
    return text;
  }

  #readsBack(text: string, key: string, value: string): boolean {
    if (/[\0\r\n\p{Surrogate}]|^\ufeff/u.test(text)) return false;
    try {
      const entry = this.line({ text, start: 0, end: text.length, number: 1 });
      return entry?.[0] === key && entry[1] === value;
    } catch {
      return false;
    }
  }

  #withoutComment(text: string): string {
    for (const marker of this.#comments) {
      let at = text.indexOf(marker);
      while (at > 0 && !isSpace(text.charCodeAt(at - 1))) {
        at = text.indexOf(marker, at + 1);
      }
      if (at >= 0) text = text.slice(0, at);
    }
    return text;
  }
}
