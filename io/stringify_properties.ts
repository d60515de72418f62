/**
 * Writing entries as a properties file.
 *
 * @module
 */

import { describe } from "../internal/describe.ts";
import {
  checkIterable,
  checkObject,
  checkType,
  wrongType,
} from "../internal/guards.ts";
import { chooseDialect } from "./_properties/mod.ts";
import type { PropertiesSyntax } from "./properties_options.ts";
import type { ByteDestination } from "./types.ts";
import { writeAll } from "./write_all.ts";

/**
 * Writes entries, one a line, so that they read back the same. The Java dialect
 * comes out as ASCII, which Java reads alike in any encoding. The strict dialect
 * has no escapes, so an entry that it cannot hold is a `RangeError`.
 *
 * @example
 * ```ts
 * import { stringifyProperties } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(stringifyProperties([["my key", "café"]]), "my\\ key=caf\\u00E9\n");
 * ```
 */
export function stringifyProperties(
  entries: Iterable<readonly [string, string]>,
  options: PropertiesSyntax = {},
): string {
  const dialect = chooseDialect(options);
  checkIterable(entries, "write properties", "the entries");
  let text = "";
  for (const entry of entries) {
    checkObject(entry, "write properties", "each entry");
    const [key, value] = [entry[0], entry[1]];
    checkType(key, "string", "write properties", "each key");
    if (typeof value !== "string") {
      throw wrongType(
        "write properties",
        `the value of ${describe(key)}`,
        "a string",
        value,
      );
    }
    text += `${dialect.write(key, value)}\n`;
  }
  return text;
}

/**
 * Writes what {@linkcode stringifyProperties} gives, as UTF-8, and returns the
 * number of bytes. Nothing is written unless every entry can be.
 *
 * @example
 * ```ts
 * import { ByteBuffer, writeProperties } from "@plinth/core/io";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new ByteBuffer();
 * await writeProperties(buffer, new Map([["port", "8080"]]));
 * assertEquals(buffer.toString(), "port=8080\n");
 * ```
 */
export async function writeProperties(
  destination: ByteDestination,
  entries: Iterable<readonly [string, string]>,
  options?: PropertiesSyntax,
): Promise<number> {
  return await writeAll(destination, stringifyProperties(entries, options));
}
