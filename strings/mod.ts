/**
 * Byte strings: search, comparison, splitting, number parsing, printf and checksums.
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
