/**
 * Parsing a properties file chunk by chunk, as it arrives.
 *
 * @module
 */

import { tagClass } from "../internal/tag_class.ts";
import type { BytesLike } from "../strings/bytes_like.ts";
import { EntryReader } from "./_properties/mod.ts";
import type { PropertiesOptions } from "./properties_options.ts";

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
  static {
    tagClass(this, "PropertiesParser");
  }

  readonly #reader: EntryReader;

  /** Makes a parser that has no input yet. */
  constructor(options: PropertiesOptions = {}) {
    this.#reader = new EntryReader(options);
  }

  /** Adds input: bytes, which may be reused at once, or text. */
  fill(chunk: BytesLike): void {
    this.#reader.fill(chunk);
  }

  /** Says that no more input comes, so that `next` can give a last, unended line. */
  end(): void {
    this.#reader.end();
  }

  /**
   * The next `[key, value]`, or `undefined` if the input so far holds no more. A
   * line past `maxLineLength` is a `RangeError`, until `reset`.
   */
  next(): [key: string, value: string] | undefined {
    return this.#reader.next();
  }

  /**
   * Once `next` has given `undefined`: whether the input so far stops inside a line
   * or a continued entry, and not cleanly between two.
   */
  get incomplete(): boolean {
    return this.#reader.incomplete;
  }

  /** Forgets all input, to start on another file with the same options. */
  reset(): void {
    this.#reader.reset();
  }
}
