/**
 * Fixed-width words, bit sets, bit streams and number helpers.
 *
 * @module
 */

export * from "./align.ts";
export * from "./arithmetic.ts";
export * from "./bit_order_options.ts";
export * from "./bit_reader.ts";
export * from "./bit_set.ts";
export * from "./bit_writer.ts";
export * from "./floats.ts";
export * from "./invariant.ts";
export * from "./word.ts";
export * from "./words.ts";
export * from "../internal/end_of_data_error.ts";
