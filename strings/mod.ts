/**
 * Byte strings: search, comparison, splitting, number parsing, printf and checksums.
 * Text is given as a `Uint8Array`, or as a string that stands for its UTF-8. Indexes
 * count bytes.
 *
 * - {@linkcode indexOf}, {@linkcode count} and {@linkcode replace} search for a needle,
 *   and a {@linkcode Finder} for one or for thousands at once.
 * - {@linkcode split}, {@linkcode lines} and {@linkcode Tokenizer} cut text into fields.
 * - {@linkcode parseInteger} and {@linkcode parseDouble} parse numbers.
 * - {@linkcode sprintf} is C's printf, and {@linkcode StringBuilder} collects output.
 * - {@linkcode crc32}, {@linkcode crc32c} and {@linkcode adler32} are checksums.
 * - {@linkcode toBytes} and {@linkcode decode} convert between strings and bytes.
 *
 * ```ts
 * import { decode, Finder, replace, sprintf } from "@plinth/core/strings";
 * import { assertEquals } from "@std/assert";
 *
 * const names = new Finder(["Ada", "Grace"], { wholeWords: true });
 * assertEquals(decode(replace("Ada, not Adam", names, "***")), "***, not Adam");
 * assertEquals(sprintf("%-6s%6.2f", "pi", Math.PI), "pi      3.14");
 * ```
 *
 * @module
 */

export * from "./adler32.ts";
export * from "./build_options.ts";
export * from "./byte_length.ts";
export * from "./byte_string.ts";
export * from "./bytes_like.ts";
export * from "./c_string.ts";
export * from "./compare.ts";
export * from "./count.ts";
export * from "./crc32.ts";
export * from "./crc32c.ts";
export * from "./decode.ts";
export * from "./duplicate.ts";
export * from "./ends_with.ts";
export * from "./equals.ts";
export * from "./finder.ts";
export * from "./format_arguments.ts";
export * from "./hash_bytes.ts";
export * from "./index_of.ts";
export * from "./index_of_any.ts";
export * from "./join.ts";
export * from "./letter_case.ts";
export * from "./lines.ts";
export * from "./murmur2.ts";
export * from "./parse_double.ts";
export * from "./parse_integer.ts";
export * from "./repeat.ts";
export * from "./replace.ts";
export * from "./scanned.ts";
export * from "./snprintf.ts";
export * from "./split.ts";
export * from "./sprintf.ts";
export * from "./starts_with.ts";
export * from "./string_builder.ts";
export * from "./string_slot.ts";
export * from "./substring.ts";
export * from "./to_bytes.ts";
export * from "./tokenizer.ts";
export * from "./trim.ts";
