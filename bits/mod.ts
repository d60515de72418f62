/**
 * Fixed-width words, bit sets and number helpers.
 *
 * @module
 */

export * from "./align.ts";
export * from "./arithmetic.ts";
export * from "./bit_set.ts";
export * from "./floats.ts";
export * from "./invariant.ts";
export * from "./word.ts";
export * from "./words.ts";
export * from "../internal/end_of_data_error.ts";
